#include "output_models.hpp"

#include <fmt/format.h>

#include <deque>
#include <filesystem>
#include <set>

#include "core/files/cell.hpp"

namespace randlat::cli {
namespace {

/// The letters and digits of a column's name, with one `_` for whatever stands between them.
std::string file_word(std::string_view column) {
  constexpr std::size_t longest = 64;
  std::string word;
  for (const char c : column) {
    const bool is_wide = static_cast<unsigned char>(c) >= 0x80;
    const bool continues_character = (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
    if (word.size() >= longest && !continues_character) break;
    if (is_wide || files::is_letter(c) || files::is_ascii_digit(c)) {
      word += c;
    } else if (!word.empty() && word.back() != '_') {
      word += '_';
    }
  }
  if (word.ends_with('_')) word.pop_back();
  return word;
}

/// Where those words do not tell the outputs apart, each gets its place among them in front.
std::vector<std::string> file_words(std::span<const api::ModelResult> outputs) {
  std::vector<std::string> words;
  std::set<std::string> distinct;
  for (const api::ModelResult& each : outputs) {
    words.push_back(file_word(each.source.at("column")));
    distinct.insert(files::lower_case(words.back()));
  }
  if (distinct.size() == words.size() && !distinct.contains("")) return words;
  for (std::size_t i = 0; i < words.size(); ++i)
    words[i] = fmt::format("{}{}{}", i + 1, words[i].empty() ? "" : "-", words[i]);
  return words;
}

}  // namespace

std::vector<std::string> save_outputs(std::span<const api::ModelResult> outputs, const Output& output) {
  const std::filesystem::path pattern = *output.path().text();
  std::error_code missing;
  if (files::is_standard_output(pattern) || std::filesystem::is_other(pattern, missing))
    throw Error(
        "-o: several outputs need a file each: give a name such as model.json, for model-COLUMN.json");
  std::vector<std::string> paths;
  // None is replaced until all are written.
  std::deque<files::OutputFile> written;
  for (const std::string& word : file_words(outputs)) {
    const api::ModelResult& each = outputs[paths.size()];
    paths.push_back(pattern.parent_path() /
                    (pattern.stem().string() + "-" + word + pattern.extension().string()));
    output.require_no_input(paths.back());
    files::write_model(written.emplace_back(paths.back()), each.model, each.source);
  }
  for (files::OutputFile& file : written) file.commit();
  return paths;
}

}  // namespace randlat::cli

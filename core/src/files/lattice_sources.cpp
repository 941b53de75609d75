#include "files/lattice_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "files/text/rows.hpp"

namespace randlat::files {
namespace {

/// How a comment above the numbers declares what they are: by its first word, or in LatNet Builder's phrase.
struct Declaration {
  std::string_view keyword;
  std::string_view phrase;
  std::string_view meaning;
  /// Whether the keyword can open a sentence, as in `# lattice from our cluster`.
  bool is_common_word = false;
};

constexpr std::string_view polynomial_lattice = "a polynomial lattice rule, a kind of digital net";

// The first two in the order of Declared.
constexpr std::array declarations{
    Declaration{"lattice", "parameters for a lattice rule", "a rank-1 lattice", true},
    Declaration{"shiftmod1", "parameters for a shift modulo 1", "a shift"},
    Declaration{"plattice", "parameters for a polynomial lattice", polynomial_lattice},
    Declaration{"dnet", "parameters for a digital net", "a digital net"},
    Declaration{"sobol", "initial direction numbers", "a Sobol' sequence", true},
    Declaration{"soboljk", "parameters for sobol", "a Sobol' sequence"},
    Declaration{"dshift", "parameters for a digital shift", "a digital shift"},
    Declaration{"nuscramble", "parameters for a nested uniform scramble", "a scramble"},
    Declaration{"lmscramble", "parameters for a linear matrix scramble", "a scramble"},
};

bool opens_with(std::string_view comment, const Declaration& known) {
  if (comment.starts_with(known.phrase)) return true;
  if (!comment.starts_with(known.keyword)) return false;
  const std::string_view rest = comment.substr(known.keyword.size());
  if (rest.empty() || rest[0] == ',') return true;
  return known.is_common_word ? rest.starts_with(" base") || rest.starts_with(" (base") : !is_letter(rest[0]);
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

[[noreturn]] void fail_at_other_kind(const InputFile& file, std::size_t line, std::string_view found,
                                     Declared wanted) {
  file.fail(line, fmt::format("this file holds {}, where {} is expected", found,
                              declarations.at(static_cast<std::size_t>(wanted)).meaning));
}

/// The integers of a polynomial lattice or a net would pass for a list of z.
void require_no_net(const InputFile& file) {
  const std::string text = lower_case(file.contents());
  for (const std::string_view phrase :
       {"polynomial lattice", "polynomial modulus", "digital net", "direction numbers"}) {
    const std::size_t found = text.find(phrase);
    if (found == std::string::npos) continue;
    fail_at_other_kind(file, line_at(text, found), phrase[0] == 'p' ? polynomial_lattice : "a digital net",
                       Declared::lattice);
  }
}

void append_number(const InputFile& file, Table& list, std::string_view word, std::size_t line) {
  const std::optional<double> number = number_in(trimmed(word), Content::integers);
  if (!number) file.fail(line, why_no_number(trimmed(word)));
  list.start_row(list.entries.size(), line);
  list.entries.push_back(*number);
}

std::optional<Table> read_latnet_sentence(const InputFile& file) {
  constexpr std::string_view opening = "ordinary lattice - modulus =";
  constexpr std::string_view middle = "- generating";
  const std::string text = lower_case(file.contents());
  const std::size_t start = text.rfind(opening);
  if (start == std::string::npos) return std::nullopt;
  const std::size_t line = line_at(text, start);
  const std::size_t after_modulus = text.find(middle, start);
  const std::size_t open = text.find('[', after_modulus);
  const std::size_t close = text.find(']', open);
  if (close == std::string::npos)
    file.fail(line, "no generating vector in [ ] follows: is the file cut off?");
  const std::string_view sentence = std::string_view(text).substr(start, close - start);
  if (text.find(opening) != text.find(sentence))
    file.warn(
        line,
        "the file holds several lattices, and this last one was taken: remove those that are not meant");

  std::string entries = text.substr(open + 1, close - open - 1);
  std::ranges::replace_if(
      entries, [](char c) { return c == ',' || c == '\n'; }, ' ');
  const Cells z = split(entries, blanks);
  Table list;
  list.columns = 1;
  append_number(file, list, std::to_string(z.size()), line);
  append_number(file, list, sentence.substr(opening.size(), after_modulus - start - opening.size()), line);
  for (const std::string_view entry : z) append_number(file, list, entry, line);
  return list;
}

/// A line each: the construction, N, d, the base and the highest level of an embedding, z, the merit, the
/// time.
std::optional<Table> read_latnet_lines(const InputFile& file) {
  Lines lines(file.contents());
  const std::optional<Line> first = lines.next();
  const std::size_t remark = lower_case(file.contents()).find("construction method");
  if (!first || remark == std::string::npos || line_at(file.contents(), remark) != first->number)
    return std::nullopt;
  if (lower_case(trimmed(first->text)) != "ordinary") {
    file.fail(first->number,
              fmt::format("the construction is {}, which gives a digital net: only 'Ordinary' gives a "
                          "rank-1 lattice",
                          excerpt(trimmed(first->text))));
  }
  const auto next = [&] {
    const std::optional<Line> line = lines.next();
    if (!line) file.fail("the generating vector or the merit after it is missing: is the file cut off?");
    return *line;
  };
  const Line modulus = next();
  const Line dimension = next();
  Table list;
  list.columns = 1;
  append_number(file, list, dimension.text, dimension.number);
  append_number(file, list, modulus.text, modulus.number);
  next();
  next();
  while (static_cast<double>(list.entries.size() - 2) < list.entries[0]) {
    const Line entry = next();
    append_number(file, list, entry.text, entry.number);
  }
  std::size_t others = 0;
  while (lines.next()) ++others;
  if (others > 2) file.fail(dimension.number, "more entries of z follow than this dimension allows");
  return list;
}

}  // namespace

bool declares(const InputFile& file, Declared wanted) {
  if (file.is_npy()) return false;
  bool found = false;
  std::string_view rest = file.contents();
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    std::string_view line = trimmed(whole);
    if (!line.empty() && is_ascii_digit(line[0])) break;
    line = trimmed(line.substr(std::min(line.find_first_not_of("\"#%!/"), line.size())));
    const std::string comment = lower_case(line.substr(0, line.find_last_not_of("\";,") + 1));
    for (const Declaration& known : declarations) {
      // As a title or a header, `lattice` may stand above a plain list.
      if (!opens_with(comment, known) || (known.is_common_word && whole.find('#') == std::string_view::npos))
        continue;
      if (&known != &declarations.at(static_cast<std::size_t>(wanted)))
        fail_at_other_kind(file, number, known.meaning, wanted);
      found = true;
    }
  }
  if (!found && wanted == Declared::lattice) require_no_net(file);
  return found;
}

std::optional<Table> read_latnet_output(const InputFile& file) {
  if (file.is_npy()) return std::nullopt;
  if (std::optional<Table> list = read_latnet_sentence(file)) return list;
  return read_latnet_lines(file);
}

}  // namespace randlat::files

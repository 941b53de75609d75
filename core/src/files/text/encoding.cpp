#include "files/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "randlat/error.hpp"

namespace randlat::files {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  const char* meaning;
};

constexpr std::array binary_signatures{
    Signature{"PK\x03\x04", "a zip archive, such as .xlsx, .ods or .npz"},
    Signature{"\xD0\xCF\x11\xE0", "an Excel workbook"},
    Signature{"\x1F\x8B", "compressed with gzip, as .gz and .rds are"},
    Signature{"MATLAB 5.0 MAT-file", "a MATLAB .mat file"},
    Signature{"MATLAB 7.3 MAT-file", "a MATLAB .mat file"},
    Signature{"\x89HDF", "an HDF5 file"},
};

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
constexpr std::array byte_order_marks{
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"},
    Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xFF\xFE", "UTF-16LE"},
    Signature{"\xFE\xFF", "UTF-16BE"},
};

/// Nothing if the bytes are not valid in that encoding, unless such bytes may be replaced by `?`.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding, bool replace = false) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw Error(fmt::format("this system cannot convert {}: save the file as UTF-8", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);
  std::string text;
  std::array<char, 16384> block{};
  char* next = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t left = bytes.size();
  while (left > 0) {
    char* end = block.data();
    std::size_t room = block.size();
    const bool invalid = iconv(handle, &next, &left, &end, &room) == SIZE_MAX && errno != E2BIG;
    text.append(block.data(), end);
    if (!invalid) continue;
    if (!replace) return std::nullopt;
    text += '?';
    ++next;
    --left;
  }
  return text;
}

/// UTF-16 without a mark shows in the zero half of each ASCII character.
const char* unmarked_utf16(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  if (zeros[0] == 0 && 4 * zeros[1] > start.size()) return "UTF-16LE";
  if (zeros[1] == 0 && 4 * zeros[0] > start.size()) return "UTF-16BE";
  return nullptr;
}

std::string any_to_utf8(std::string bytes) {
  const auto* const mark =
      std::ranges::find_if(byte_order_marks, [&](const Signature& s) { return bytes.starts_with(s.bytes); });
  const char* encoding = mark == byte_order_marks.end() ? unmarked_utf16(bytes) : mark->meaning;
  if (encoding != nullptr) {
    std::optional<std::string> text = to_utf8(bytes, encoding);
    if (!text) throw Error(fmt::format("the file starts as {} text, but is cut off or damaged", encoding));
    return std::move(*text);
  }
  const bool ascii = std::ranges::all_of(bytes, [](unsigned char c) { return c < 0x80; });
  if (ascii || to_utf8(bytes, "UTF-8")) return bytes;
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  return *to_utf8(bytes, "CP1252", true);
}

/// CR LF, a lone CR, and the CR CR LF of Python's csv module on Windows.
void unify_line_ends(std::string& text) {
  std::size_t length = text.find('\r');
  if (length == std::string::npos) return;
  for (std::size_t i = length; i < text.size(); ++i) {
    const std::string_view rest = std::string_view(text).substr(i);
    if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) continue;
    text[length++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(length);
}

/// The ``` lines around text copied from Markdown. The line numbers stay.
void drop_code_fence(std::string& text) {
  const std::size_t last = text.find_last_not_of(" \n");
  if (!text.starts_with("```") || last < 6 || text.compare(last - 3, 4, "\n```") != 0) return;
  text.resize(last - 2);
  text.erase(0, text.find('\n'));
}

}  // namespace

std::string decode_text(std::string bytes) {
  for (const Signature& signature : binary_signatures) {
    if (bytes.starts_with(signature.bytes)) {
      throw Error(
          fmt::format("the file is {}: save it as plain text or CSV, or a table as .npy", signature.meaning));
    }
  }
  std::string text = any_to_utf8(std::move(bytes));
  if (std::ranges::find(text, '\0') != text.end()) {
    throw Error(
        "the file holds zero bytes, so it is binary or damaged: save it as plain text, or a table as .npy");
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
  unify_line_ends(text);
  drop_code_fence(text);
  return text;
}

}  // namespace randlat::files

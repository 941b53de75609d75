#include "core/files/junit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

namespace randlat::files {
namespace {

/// The bytes of the first character of `text`, or 0 if that is not UTF-8 or not allowed in XML 1.0.
std::size_t xml_character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return lead >= 0x20 || lead == '\t' || lead == '\n' || lead == '\r' ? 1 : 0;
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  unsigned code = lead & (0x7Fu >> length);
  for (const char byte : text.substr(1, length - 1)) {
    const auto bits = static_cast<unsigned char>(byte);
    if ((bits & 0xC0u) != 0x80u) return 0;
    code = code << 6 | (bits & 0x3Fu);
  }
  constexpr std::array<unsigned, 5> least_code = {0, 0, 0x80, 0x800, 0x10000};
  const bool excluded = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
  return code < least_code[length] || code > 0x10FFFF || excluded ? 0 : length;
}

std::string xml_escaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = xml_character_length(text);
    if (length == 0) {
      result += "\uFFFD";
    } else if (std::string_view("<>&\"\t\n\r").find(text.front()) != std::string_view::npos) {
      result += fmt::format("&#{};", static_cast<int>(text.front()));
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string junit_body(const JunitCase& test) {
  using enum JunitCase::Outcome;
  const std::string details = xml_escaped(test.details);
  if (test.outcome == passed) return details.empty() ? "" : "<system-out>" + details + "</system-out>";
  std::string_view element = "skipped";
  if (test.outcome == failed) element = "failure";
  if (test.outcome == error) element = "error";
  return fmt::format(R"(<{0} message="{1}">{2}</{0}>)", element, xml_escaped(test.message), details);
}

}  // namespace

std::string junit_xml(std::string_view suite, std::span<const JunitCase> cases) {
  using enum JunitCase::Outcome;
  const auto count = [&](JunitCase::Outcome outcome) {
    return std::ranges::count(cases, outcome, &JunitCase::outcome);
  };
  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n";
  xml += fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
                     xml_escaped(suite), cases.size(), count(failed), count(error), count(skipped));
  for (const JunitCase& test : cases) {
    xml += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", xml_escaped(test.group),
                       xml_escaped(test.name), junit_body(test));
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace randlat::files

#include "files/text/scale_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"

namespace randlat::files {

bool take_scale_line(const InputFile& file, const Line& line, Content content, std::optional<int>& scale) {
  const std::string_view text = trimmed(line.text);
  if (!text.ends_with('*')) return false;
  std::string spelled(trimmed(text.substr(0, text.size() - 1)));
  std::erase_if(spelled, [](char c) { return c == '(' || c == ')'; });
  if (spelled.starts_with("10^")) spelled.replace(0, 3, "1e");
  const std::optional<double> factor = cell_number(spelled);
  if (!factor) return false;
  const int power = *factor > 0 ? static_cast<int>(std::lround(std::log10(*factor))) : 0;
  if (scale || cell_number(fmt::format("1e{}", power)) != factor) {
    file.fail(line.number, "a table may have one common factor, and that a power of ten: multiply it out");
  }
  if (content == Content::integers) {
    file.fail(
        line.number,
        "a display with a common factor has lost the last digits of integers: save them with writematrix");
  }
  scale = power;
  file.warn(line.number,
            fmt::format("the numbers were multiplied by 1e{}; such a display rounds them, so save with "
                        "writematrix for all digits",
                        power));
  return true;
}

void warn_of_scale_in_title(const InputFile& file, const Line& title) {
  if (title.text.size() > 80) return;  // a header that goes up to x1000
  std::string text = lower_case(title.text);
  std::erase(text, ' ');
  const auto has_any = [&](std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts,
                               [&](std::string_view part) { return text.find(part) != std::string::npos; });
  };
  const bool has_power = has_any({"10^", "10**", "10⁻", "10³", "10⁶", "1e", "1.0e", "1000"});
  const bool multiplies =
      has_any({"*1", "x10", "x1e", "×", "/1e", "/10^", "scale", "factor", "unitsof", "times1", "multipl"});
  if ((has_power && multiplies) || has_any({"inthousands", "inmillions"})) {
    file.warn(title.number,
              fmt::format("{} was passed over as a title, and no factor was applied: multiply it out, or "
                          "put # before the line",
                          excerpt(trimmed(title.text))));
  }
}

}  // namespace randlat::files

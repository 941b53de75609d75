#include "core/files/lattice_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <utility>

#include "core/files/cell.hpp"
#include "core/files/columns.hpp"
#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "files/rows.hpp"

namespace randlat::files {
namespace {

constexpr std::string_view parameter_comment = "# From randlat, with ";

/// How a comment above the numbers declares what they are: as its only word, or in LatNet Builder's phrase.
struct Declaration {
  std::string_view keyword;
  std::string_view phrase;
  std::string_view meaning;
};

constexpr std::array declarations{
    Declaration{"lattice", "parameters for a lattice rule", "a rank-1 lattice"},
    Declaration{"shiftmod1", "parameters for a shift modulo 1", "a shift"},
    Declaration{"plattice", "parameters for a polynomial lattice",
                "a polynomial lattice rule, a kind of digital net"},
    Declaration{"dnet", "parameters for a digital net", "a digital net"},
    Declaration{"sobol", "initial direction numbers", "a Sobol' sequence"},
    Declaration{"soboljk", "parameters for sobol", "a Sobol' sequence"},
    Declaration{"dshift", "parameters for a digital shift", "a digital shift"},
};

/// Whether the file declares `wanted`. Throws if it declares anything else.
bool declares(const InputFile& file, const Declaration& wanted) {
  bool found = false;
  std::string_view rest = file.is_npy() ? "" : file.contents();
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    const std::string_view line = trimmed(whole);
    if (line.empty()) continue;
    if (!line.starts_with('#')) break;
    const std::string comment = lower_case(trimmed(line.substr(1)));
    for (const Declaration& known : declarations) {
      if (comment != known.keyword && !comment.starts_with(known.phrase)) continue;
      if (known.keyword != wanted.keyword) {
        file.fail(number,
                  fmt::format("this file holds {}, where {} is expected", known.meaning, wanted.meaning));
      }
      found = true;
    }
  }
  return found;
}

Residue integer_entry(const InputFile& file, const Table& list, std::size_t index, std::string_view name,
                      Residue least, Residue most) {
  const double entry = list.entries[index];
  if (entry != std::floor(entry) || entry < static_cast<double>(least) || entry > static_cast<double>(most)) {
    fail_at_entry(file, list, index,
                  fmt::format("{} is {}: it must be an integer from {} to {}", name, entry, least, most));
  }
  return static_cast<Residue>(entry);
}

/// Checks the d that a list starts with against the numbers after the first `header` ones.
void require_stated_dimension(const InputFile& file, const Table& list, std::size_t header,
                              std::string_view items) {
  const Residue stated = integer_entry(file, list, 0, "the dimension", 1, limits::max_dimension);
  const std::size_t found = list.entries.size() - std::min(header, list.entries.size());
  if (std::cmp_equal(stated, found)) return;
  fail_at_entry(file, list, 0,
                fmt::format("the dimension is {}, but {} {} follow{}", stated, found, items,
                            std::cmp_less(found, stated) ? ": is the file cut off?" : ""));
}

Lattice lattice_from_list(const InputFile& file, const Table& list, std::size_t first, Residue modulus) {
  std::vector<Residue> z;
  z.reserve(list.entries.size());
  for (std::size_t i = first; i < list.entries.size(); ++i) {
    z.push_back(integer_entry(file, list, i, fmt::format("z_{}", z.size() + 1), 1, modulus - 1));
  }
  if (z.size() > limits::max_dimension)
    file.fail(fmt::format("the dimension is at most {}", limits::max_dimension));
  return {modulus, std::move(z)};
}

Lattice read_text_lattice(const InputFile& file, std::optional<Residue> modulus) {
  const bool declared = declares(file, declarations[0]);
  const Table list = read_list(file, Content::integers, "entries of z");
  const std::vector<double>& numbers = list.entries;
  // Undeclared, d, N, z is told from a list of z by its length, and by N or else by z_1 = 1.
  const bool has_header =
      declared || (numbers.size() > 2 && numbers[0] + 2 == static_cast<double>(numbers.size()) &&
                   (modulus ? numbers[1] == static_cast<double>(*modulus) : numbers[2] == 1));
  if (has_header) {
    require_stated_dimension(file, list, 2, "entries of z");
    return lattice_from_list(file, list, 2,
                             integer_entry(file, list, 1, "the modulus N", 2, limits::max_modulus));
  }
  if (!modulus) {
    file.fail(
        "this is no saved design, and has no line '# lattice' before d, N and z: if it is a plain list of z, "
        "give N with --modulus");
  }
  limits::require_point_count(*modulus, "the modulus N");
  return lattice_from_list(file, list, 0, *modulus);
}

}  // namespace

LatticeFile read_lattice_file(const InputFile& file, std::optional<Residue> modulus) {
  std::optional<Design> design;
  if (file.is_json_object()) design = read_design(file);
  Lattice lattice = design ? design->lattice() : read_text_lattice(file, modulus);
  if (modulus && *modulus != lattice.modulus()) {
    file.fail(fmt::format("its modulus is {}, not the {} of --modulus: leave that option out",
                          lattice.modulus(), *modulus));
  }
  return {std::move(design), std::move(lattice)};
}

std::vector<double> read_shift(const InputFile& file) {
  const bool declared = declares(file, declarations[1]);
  const Table list = read_list(file, Content::fractions, "entries of the shift");
  // No shift is 1 or more, so an undeclared d is known by its size.
  const bool has_header = declared || (list.entries.size() > 1 &&
                                       list.entries[0] + 1 == static_cast<double>(list.entries.size()));
  if (has_header) require_stated_dimension(file, list, 1, "entries of the shift");
  std::vector<double> shift;
  shift.reserve(list.entries.size());
  for (std::size_t i = has_header ? 1 : 0; i < list.entries.size(); ++i) {
    shift.push_back(list.entries[i]);
    if (shift.back() < 0 || shift.back() >= 1) {
      fail_at_entry(file, list, i,
                    fmt::format("shift {} is {}: it must lie in [0, 1)", shift.size(), shift.back()));
    }
  }
  return shift;
}

std::string lattice_text(const Design& design) {
  const Space& space = design.space();
  std::string origin =
      fmt::format("--dim {} --alpha {} --{}weights '{}'", space.dimension(), to_string(space.alpha()),
                  space.weights().form() == Weights::Form::squared ? "squared-" : "", space.weights().text());
  if (const std::optional<Recipe>& recipe = design.recipe()) {
    const std::optional<Rational>& tau = recipe->selection.tau();
    origin +=
        fmt::format(" --{} {} --{} --criterion {} --seed {} --replicate {}",
                    recipe->points.is_random() ? "max-points" : "modulus", recipe->points.max_points(),
                    tau ? "tau " + to_string(*tau) : "greedy",
                    recipe->selection.criterion() == Criterion::integration ? "integration" : "approximation",
                    recipe->seed, recipe->replicate);
  }
  return fmt::format("# lattice\n{}{}\n{} # dimensions\n{} # points\n# The generating vector:\n{}\n",
                     parameter_comment, origin, space.dimension(), design.lattice().modulus(),
                     fmt::join(design.lattice().z(), "\n"));
}

std::optional<JsonValue> recorded_parameters(const InputFile& file) {
  // Mail and web pages turn spaces into no-break ones.
  const std::string text = boost::replace_all_copy(std::string(file.contents()), "\u00A0", " ");
  const std::size_t start = text.find(parameter_comment);
  if (start == std::string::npos) return std::nullopt;
  const std::string_view rest = std::string_view(text).substr(start + parameter_comment.size());
  JsonValue object{JsonValue::Kind::object, "", "", {}};
  for (const std::string_view word : split(rest.substr(0, rest.find('\n')), blanks)) {
    if (word.starts_with("--")) {
      std::string key(word.substr(2));
      std::ranges::replace(key, '-', '_');
      object.children.push_back({JsonValue::Kind::boolean, "true", key, {}});
    } else if (!object.children.empty() && object.children.back().kind == JsonValue::Kind::boolean) {
      object.children.back().kind = JsonValue::Kind::string;
      object.children.back().text = word;
    }
  }
  return object;
}

std::string shift_text(const Design& design) {
  return fmt::format("# shiftmod1\n{} # dimensions\n{}\n", design.shift().size(),
                     fmt::join(design.shift(), "\n"));
}

}  // namespace randlat::files

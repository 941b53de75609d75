#include "core/files/lattice_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <utility>

#include "core/files/cell.hpp"
#include "core/files/columns.hpp"
#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "files/lattice_sources.hpp"
#include "files/text/rows.hpp"

namespace randlat::files {
namespace {

constexpr std::string_view parameter_comment = "# From randlat, with ";

/// Doubles hold every integer below it.
constexpr Residue largest_entry = (Residue{1} << 53) - 1;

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

std::size_t usable_length(std::span<const Residue> z, Residue modulus) {
  return static_cast<std::size_t>(std::ranges::find(z, 0, [&](Residue entry) { return entry % modulus; }) -
                                  z.begin());
}

/// The modulus to work at.
Residue divisor_in_use(const InputFile& file, Residue stated, std::optional<Residue> modulus) {
  if (modulus && stated % *modulus != 0) {
    file.fail(
        fmt::format("its modulus is {}, which the {} of --modulus does not divide: give a divisor, or leave "
                    "that option out",
                    stated, *modulus));
  }
  return modulus.value_or(stated);
}

/// Undeclared, d, N, z is told from a list of z by its length, and by N or else by z_1 = 1.
bool opens_with_sizes(const std::vector<double>& numbers, std::optional<Residue> modulus) {
  if (numbers.size() < 3 || numbers[0] + 2 != static_cast<double>(numbers.size())) return false;
  if (modulus && std::fmod(numbers[1], static_cast<double>(*modulus)) == 0) return numbers[2] < numbers[1];
  return numbers[2] == 1 && (!modulus || numbers[0] > 1);
}

UsableLattice read_text_lattice(const InputFile& file, std::optional<Residue> modulus,
                                std::optional<std::size_t> used) {
  const bool declared = declares(file, Declared::lattice);
  const std::optional<Table> from_latnet = read_latnet_output(file);
  const Table list = from_latnet ? *from_latnet : read_list(file, Content::integers, "entries of z");
  const bool has_sizes = declared || from_latnet || opens_with_sizes(list.entries, modulus);
  if (has_sizes) {
    require_stated_dimension(file, list, 2, "entries of z");
    const Residue stated =
        integer_entry(file, list, 1, "the modulus N", 2, modulus ? largest_entry : limits::max_modulus);
    modulus = divisor_in_use(file, stated, modulus);
  } else if (!modulus) {
    file.fail(
        "this is no saved design, and has no line '# lattice' before d, N and z: if it is a plain list of z, "
        "give N with --modulus");
  } else if (list.may_have_numbered_header) {
    list.fail(file, 0, "z_1 is 0: if this is the header that pandas writes, save with header=False");
  }
  const std::size_t first = has_sizes ? 2 : 0;
  std::vector<Residue> z;
  for (std::size_t i = first; i < list.entries.size(); ++i)
    z.push_back(integer_entry(file, list, i, fmt::format("z_{}", z.size() + 1), 0, largest_entry));
  if (z.size() > limits::max_dimension)
    file.fail(fmt::format("the dimension is at most {}", limits::max_dimension));
  try {
    return reduce(z, *modulus, used);
  } catch (const Error& error) {
    fail_at_entry(file, list, first + usable_length(z, *modulus), error.what());
  }
}

}  // namespace

UsableLattice reduce(std::span<const Residue> z, Residue modulus, std::optional<std::size_t> used) {
  limits::require_point_count(modulus, "the modulus N");
  const std::size_t length = usable_length(z, modulus);
  if (length < std::min(std::max<std::size_t>(used.value_or(z.size()), 1), z.size())) {
    throw Error(fmt::format("z_{} is {}, which is 0 modulo {}, so that x{} would never change{}", length + 1,
                            z[length], modulus, length + 1,
                            length == 0 ? "" : fmt::format(": take another modulus, or --dim {}", length)));
  }
  std::vector<Residue> residues(length);
  std::ranges::transform(z.first(length), residues.begin(),
                         [&](Residue entry) { return (entry % modulus + modulus) % modulus; });
  return {Lattice(modulus, std::move(residues)), z.size()};
}

LatticeFile read_lattice_file(const InputFile& file, std::optional<Residue> modulus,
                              std::optional<std::size_t> used) {
  if (modulus) limits::require_point_count(*modulus, "the modulus N");
  if (!file.is_json_object()) {
    UsableLattice found = read_text_lattice(file, modulus, used);
    return {std::nullopt, std::move(found.lattice), found.dimension};
  }
  std::optional<FitRule> model_rule;
  Design design = read_design(file, &model_rule);
  const Residue divisor = divisor_in_use(file, design.lattice().modulus(), modulus);
  try {
    UsableLattice found = reduce(design.lattice().z(), divisor, used);
    return {std::move(design), std::move(found.lattice), found.dimension, std::move(model_rule)};
  } catch (const Error& error) {
    file.fail(error.what());
  }
}

std::vector<double> read_shift(const InputFile& file) {
  const bool declared = declares(file, Declared::shift);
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
  warn_of_numbered_header(file, list);
  return shift;
}

std::string lattice_text(const Design& design) {
  const Space& space = design.space();
  std::string origin =
      fmt::format("--dim {} --alpha {} --{}weights '{}'", space.dimension(), to_string(space.alpha()),
                  space.weights().form() == Weights::Form::squared ? "squared-" : "", space.weights().text());
  if (const std::optional<OrderWeights>& orders = space.order_weights()) {
    origin += fmt::format(" --{}order-weights '{}'",
                          orders->form() == Weights::Form::squared ? "squared-" : "", orders->text());
  }
  if (const std::optional<Recipe>& recipe = design.recipe()) {
    if (const auto least = recipe->selection.min_modulus())
      origin += fmt::format(" --min-modulus {}", *least);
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

std::optional<std::string> lost_in_export(const Design& design) {
  std::vector<std::string_view> parts;
  if (!design.domain().is_default()) parts.emplace_back("domain");
  if (design.shifts().size() > 1) parts.emplace_back("further shifts");
  if (design.test_points().count > 0) parts.emplace_back("test points");
  if (design.fit_rule()) parts.emplace_back("estimator");
  if (parts.empty()) return std::nullopt;
  const std::string_view last = parts.back();
  parts.pop_back();
  return fmt::format("this format has no place for the design's {}{}{}: save it as JSON for points and fit",
                     fmt::join(parts, ", "), parts.empty() ? "" : " and ", last);
}

std::string shift_text(const Design& design) {
  if (design.shifts().size() > 1) {
    throw Error(fmt::format("the format shiftmod1 holds one shift, and the design has {}: save it as JSON",
                            design.shifts().size()));
  }
  return fmt::format("# shiftmod1\n{} # dimensions\n{}\n", design.shift().size(),
                     fmt::join(design.shift(), "\n"));
}

}  // namespace randlat::files

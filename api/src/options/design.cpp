#include "options/design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <limits>
#include <memory>

#include "core/excerpt.hpp"
#include "core/files/design_file.hpp"
#include "core/files/lattice_file.hpp"
#include "core/files/model_file.hpp"
#include "options/domain.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::api {
namespace {

[[noreturn]] void contradicts_saved(std::string_view option, const GivenLattice& given,
                                    std::string_view saved) {
  throw Error(
      fmt::format("{} contradicts {}, which has {}: leave it out, or give the lattice by --modulus and --z",
                  option, given.source, saved));
}

const Design* held_design(const Option& input) {
  const auto* model = input.holds<std::shared_ptr<const Model>>();
  return model != nullptr ? &(*model)->design() : input.holds<Design>();
}

std::optional<FitRule> held_model_rule(const Option& input) {
  const auto* model = input.holds<std::shared_ptr<const Model>>();
  return model != nullptr ? std::optional(files::fit_rule_of(**model)) : std::nullopt;
}

bool have_same_weight(const Space& first, const Space& second, std::size_t j) {
  const Power a = first.squared_weight_as_power(j);
  const Power b = second.squared_weight_as_power(j);
  return (a.factor == b.factor && a.base == b.base && a.exponent == b.exponent) ||
         first.squared_weight(j) == second.squared_weight(j);
}

bool have_same_order_weights(const Space& first, const Space& second) {
  const std::optional<OrderWeights>& a = first.order_weights();
  const std::optional<OrderWeights>& b = second.order_weights();
  if (a && b && a->form() == b->form() && a->text() == b->text()) return true;
  for (std::size_t k = 1; k <= std::max(first.highest_order(), second.highest_order()); ++k) {
    if (first.squared_order_weight(k) != second.squared_order_weight(k)) return false;
  }
  return true;
}

std::vector<double> parse_shift_list(std::string_view text) {
  const std::vector<std::string_view> items = split_list(text);
  std::vector<double> shift;
  shift.reserve(items.size());
  for (const std::string_view item : items) {
    const Rational exact = parse_rational(item);
    // The nearest double: Boost's own conversion truncates.
    shift.push_back(exact < 0 || exact >= 1 ? 1 : to_double(reference::Interval(exact, 256)));
    if (shift.back() == 1)
      throw Error(fmt::format("entry {} is {}: it must lie in [0, 1)", shift.size(), excerpt(item)));
  }
  return shift;
}

std::vector<double> parse_shift_list_or_file(Call& call, const std::string& text) {
  try {
    return parse_shift_list(text);
  } catch (const Error&) {
    std::error_code missing;
    const bool has_name =
        std::ranges::any_of(text, [](unsigned char c) { return std::isalpha(c) != 0 && c != 'e'; });
    const bool is_file = text == "-" || std::filesystem::exists(text, missing);
    if (!is_file && (!has_name || text.find(',') != std::string::npos)) throw;
  }
  return files::read_shift(call.read(text));
}

std::vector<double> read_shift_of(Call& call, const Option& option, const GivenLattice& given,
                                  std::size_t dimension) {
  std::vector<double> saved = given.saved ? given.saved->shift() : std::vector<double>();
  saved.resize(dimension);
  std::optional<std::vector<double>> shift =
      option.parsed([&](const std::string& text) { return parse_shift_list_or_file(call, text); });
  if (!shift) return saved;
  const bool is_plain_zero = *shift == std::vector<double>{0};
  if (!is_plain_zero && shift->size() != dimension && shift->size() != given.whole_dimension) {
    throw Error(
        fmt::format("--shift has {} entries for {} coordinates: give one each", shift->size(), dimension));
  }
  shift->resize(dimension);
  if (given.saved && *shift != saved) contradicts_saved("--shift", given, "a shift of its own");
  return *shift;
}

}  // namespace

GivenLattice read_lattice(Call& call, const LatticeOptions& options, bool uses_last) {
  const std::optional<Residue> modulus = read_modulus(options.modulus);
  std::optional<std::size_t> used = read_dimension(options.space);
  if (used && !uses_last) --*used;
  if (options.file.given()) {
    if (options.z.given()) {
      throw Error(fmt::format("--z and the file {} both give a lattice: give one, and --z as 1,39,...",
                              options.file.text().value_or(std::string(options.file.name))));
    }
    const Design* held = held_design(options.file);
    const std::optional<FitRule> held_rule = held_model_rule(options.file);
    if (held != nullptr && !modulus)
      return {std::string(options.file.name), held->lattice(), *held, held->lattice().dimension(), held_rule};
    const files::InputFile file =
        held != nullptr ? files::InputFile(std::string(options.file.name), files::design_text(*held))
                        : call.read(options.file);
    files::LatticeFile found = files::read_lattice_file(file, modulus, used);
    return {file.name(), std::move(found.lattice), std::move(found.design), found.dimension,
            held != nullptr ? held_rule : found.model_rule};
  }
  if (!options.z.given()) throw Error("the lattice is missing: give a file, or --modulus N and --z LIST");
  if (!modulus) throw Error("--modulus is missing: --z needs the number of points");
  const std::vector<Residue> z = *options.z.integers(0, std::numeric_limits<Residue>::max());
  files::UsableLattice found = blame("--z", [&] { return files::reduce(z, *modulus, used); });
  return {"--z", std::move(found.lattice), std::nullopt, found.dimension};
}

Lattice read_prefix(const SpaceOptions& options, const GivenLattice& given) {
  const std::size_t all = given.lattice.dimension();
  const std::size_t dimension = read_dimension(options).value_or(all);
  if (dimension > all) {
    throw Error(fmt::format("--dim is {}, but {} has only {} coordinates", dimension, given.source, all));
  }
  return given.lattice.prefix(dimension);
}

Space read_space_to_judge(Call& call, const SpaceOptions& options, const GivenLattice& given,
                          std::size_t dimension) {
  const Space& base = given.saved ? given.saved->space() : default_space();
  const Rational alpha = read_alpha(options).value_or(base.alpha());
  const std::optional<Weights> asked = read_weights(call, options);
  const Weights weights = asked.value_or(base.weights());
  const std::optional<OrderWeights> order_weights =
      order_weights_option(options).given() ? read_order_weights(call, options) : base.order_weights();
  // A list for the whole lattice serves any prefix.
  const std::size_t all = given.whole_dimension;
  const std::size_t length = weights.length() == all ? std::max(all, dimension) : dimension;
  return blame(asked ? weights_option(options).name : given.source,
               [&] { return Space(alpha, weights, length, order_weights).prefix(dimension); });
}

Space read_space(Call& call, const SpaceOptions& options, const GivenLattice& given, std::size_t dimension) {
  Space asked = read_space_to_judge(call, options, given, dimension);
  if (!given.saved) return asked;
  Space saved = read_space_to_judge(call, SpaceOptions(), given, dimension);
  if (asked.alpha() != saved.alpha())
    contradicts_saved("--alpha", given, "alpha = " + to_string(saved.alpha()));
  if (const Option& orders = order_weights_option(options);
      orders.given() && !have_same_order_weights(asked, saved)) {
    contradicts_saved(orders.name, given, saved.order_weights() ? "other order weights" : "no order weights");
  }
  if (!any_given({&options.weights, &options.squared_weights})) return saved;
  for (std::size_t j = 0; j < dimension; ++j) {
    if (have_same_weight(asked, saved, j)) continue;
    const bool squared = saved.weights().form() == Weights::Form::squared;
    contradicts_saved(weights_option(options).name, given,
                      (squared ? "the squared weights " : "the weights ") + excerpt(saved.weights().text()));
  }
  return saved;
}

Selection saved_selection(const GivenLattice& given) {
  return given.saved && given.saved->recipe() ? given.saved->recipe()->selection : Selection::randomized();
}

Design read_design(Call& call, const SpaceOptions& options, const Option& shift, const GivenLattice& given) {
  const Lattice lattice = read_prefix(options, given);
  // At a divisor of its modulus a design is no longer what its recipe drew. Nor is a prefix of several
  // shifts, which were drawn after the last coordinate.
  const bool is_as_drawn =
      given.saved && given.saved->lattice().modulus() == lattice.modulus() &&
      (given.saved->shifts().size() == 1 || given.whole_dimension == lattice.dimension());
  if (is_as_drawn && !shift.given() && !any_given(view(options))) return *given.saved;
  const std::size_t dimension = lattice.dimension();
  Design design(read_space(call, options, given, dimension), lattice,
                read_shift_of(call, shift, given, dimension),
                is_as_drawn ? given.saved->recipe() : std::nullopt);
  if (!given.saved) return design;
  std::vector<std::vector<double>> shifts = given.saved->shifts();
  for (std::vector<double>& each : shifts) each.resize(dimension);
  return blame(given.source, [&] {
    return design.on(domain_prefix(given.saved->domain(), dimension))
        .with_shifts(shifts)
        .with_test_points(given.saved->test_points())
        .fitted_by(given.saved->fit_rule());
  });
}

}  // namespace randlat::api

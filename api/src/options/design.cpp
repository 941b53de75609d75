#include "design_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "core/excerpt.hpp"
#include "core/files/lattice_file.hpp"
#include "file_access.hpp"
#include "options.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::api {
namespace {

[[noreturn]] void contradicts_saved(std::string_view option, const GivenLattice& given,
                                    std::string_view saved) {
  throw Error(
      fmt::format("{} contradicts {}, which has {}: leave it out, or give the lattice by --modulus and --z",
                  option, given.source, saved));
}

bool have_same_weight(const Space& first, const Space& second, std::size_t j) {
  const Power a = first.squared_weight_as_power(j);
  const Power b = second.squared_weight_as_power(j);
  return (a.factor == b.factor && a.base == b.base && a.exponent == b.exponent) ||
         first.squared_weight(j) == second.squared_weight(j);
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

std::vector<double> parse_shift_list_or_file(const std::string& text) {
  try {
    return parse_shift_list(text);
  } catch (const Error&) {
    std::error_code missing;
    const bool has_name =
        std::ranges::any_of(text, [](unsigned char c) { return std::isalpha(c) != 0 && c != 'e'; });
    const bool is_file = text == "-" || std::filesystem::exists(text, missing);
    if (!is_file && (!has_name || text.find(',') != std::string::npos)) throw;
  }
  return files::read_shift(read_input(text));
}

std::vector<double> read_shift_of(const Arguments& arguments, const GivenLattice& given,
                                  std::size_t dimension) {
  std::vector<double> saved = given.saved ? given.saved->shift() : std::vector<double>();
  saved.resize(dimension);
  std::optional<std::vector<double>> shift = arguments.parsed("--shift", parse_shift_list_or_file);
  if (!shift) return saved;
  const bool is_plain_zero = *shift == std::vector<double>{0};
  if (!is_plain_zero && shift->size() != dimension && shift->size() != given.lattice.dimension()) {
    throw Error(
        fmt::format("--shift has {} entries for {} coordinates: give one each", shift->size(), dimension));
  }
  shift->resize(dimension);
  if (given.saved && *shift != saved) contradicts_saved("--shift", given, "a shift of its own");
  return *shift;
}

}  // namespace

Options lattice_options() {
  return {{"--modulus", "N", "Number of points, for --z or a file with a plain list of z"},
          {"--z", "LIST", "The generating vector, in place of a file"},
          {"--dim", "D", "Take the first D coordinates (default: all)"}};
}

GivenLattice read_lattice(const Arguments& arguments, const std::optional<std::string>& path) {
  const std::optional<Residue> modulus = read_modulus(arguments);
  if (path) {
    if (arguments.has("--z"))
      throw Error(
          fmt::format("--z and the file {} both give a lattice: give one, and --z as 1,39,...", *path));
    const files::InputFile file = read_input(*path);
    files::LatticeFile found = files::read_lattice_file(file, modulus);
    return {file.name(), std::move(found.lattice), std::move(found.design)};
  }
  if (!arguments.has("--z")) throw Error("the lattice is missing: give a file, or --modulus N and --z LIST");
  if (!modulus) throw Error("--modulus is missing: --z needs the number of points");
  const std::vector<Residue> z = *arguments.integers("--z", 1, *modulus - 1);
  return {"--z", blame("--z", [&] { return Lattice(*modulus, z); }), std::nullopt};
}

Lattice read_prefix(const Arguments& arguments, const GivenLattice& given) {
  const std::size_t all = given.lattice.dimension();
  const std::size_t dimension = read_dimension(arguments).value_or(all);
  if (dimension > all) {
    throw Error(fmt::format("--dim is {}, but {} has only {} coordinates", dimension, given.source, all));
  }
  return given.lattice.prefix(dimension);
}

Space read_space_to_judge(const Arguments& arguments, const GivenLattice& given, std::size_t dimension) {
  const Space base = given.saved ? given.saved->space() : default_space();
  const Rational alpha = read_alpha(arguments).value_or(base.alpha());
  const std::optional<Weights> asked = read_weights(arguments);
  const Weights weights = asked.value_or(base.weights());
  // A list for the whole lattice serves any prefix.
  const std::size_t all = given.lattice.dimension();
  const std::size_t length = weights.length() == all ? std::max(all, dimension) : dimension;
  return blame(asked ? weights_option_name(arguments) : given.source,
               [&] { return Space(alpha, weights, length).prefix(dimension); });
}

Space read_space(const Arguments& arguments, const GivenLattice& given, std::size_t dimension) {
  Space asked = read_space_to_judge(arguments, given, dimension);
  if (!given.saved) return asked;
  Space saved = read_space_to_judge(Arguments({}), given, dimension);
  if (asked.alpha() != saved.alpha())
    contradicts_saved("--alpha", given, "alpha = " + to_string(saved.alpha()));
  if (!arguments.has_any({"--weights", "--squared-weights"})) return saved;
  for (std::size_t j = 0; j < dimension; ++j) {
    if (have_same_weight(asked, saved, j)) continue;
    const bool squared = saved.weights().form() == Weights::Form::squared;
    contradicts_saved(weights_option_name(arguments), given,
                      (squared ? "the squared weights " : "the weights ") + excerpt(saved.weights().text()));
  }
  return saved;
}

std::optional<Selection> saved_selection(const GivenLattice& given) {
  if (!given.saved || !given.saved->recipe()) return std::nullopt;
  return given.saved->recipe()->selection;
}

Selection read_selection_to_judge(const Arguments& arguments, const GivenLattice& given) {
  return read_selection(arguments, saved_selection(given).value_or(Selection::randomized()));
}

Selection read_selection(const Arguments& arguments, const GivenLattice& given) {
  Selection asked = read_selection_to_judge(arguments, given);
  const Selection saved = saved_selection(given).value_or(asked);
  if (asked.tau() != saved.tau()) {
    contradicts_saved(asked.tau() ? "--tau" : "--greedy", given,
                      saved.tau() ? "tau = " + to_string(*saved.tau()) : "the greedy selection");
  }
  if (asked.criterion() != saved.criterion()) contradicts_saved("--criterion", given, "the other criterion");
  return asked;
}

Option shift_option() {
  return {"--shift", "LIST|FILE", "The shift, in [0, 1), for a lattice that comes without one (default 0)"};
}

Options design_options() { return join({space_options(), lattice_options(), {shift_option()}}); }

Design read_design(const Arguments& arguments, const GivenLattice& given) {
  const Lattice lattice = read_prefix(arguments, given);
  return {read_space(arguments, given, lattice.dimension()), lattice,
          read_shift_of(arguments, given, lattice.dimension()),
          given.saved ? given.saved->recipe() : std::nullopt};
}

}  // namespace randlat::api

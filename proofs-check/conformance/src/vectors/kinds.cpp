#include "conformance/kinds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "conformance/coefficients.hpp"
#include "conformance/instance.hpp"
#include "core/excerpt.hpp"
#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "core/limits.hpp"
#include "randlat/analysis.hpp"
#include "randlat/random_stream.hpp"
#include "reference/bounds/fooling.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::conformance {
namespace {

constexpr reference::Bits answer_bits = 192;

JsonValue json_double(double value) { return json_text(fmt::format("{:.16e}", value)); }

JsonValue solve_stream(const JsonNode& input) {
  const RandomStream start(input.at("seed").unsigned64(), input.at("replicate").unsigned64());
  const std::vector<char> draws(static_cast<std::size_t>(input.at("count").integer(1, 1000000)));
  const std::uint64_t bound = input.at("bound").unsigned64();
  if (bound == 0) input.at("bound").fail("it must be at least 1");
  const auto series = [&](const auto& draw) {
    RandomStream stream = start;
    return json_list(draws, [&](char /*place*/) { return draw(stream); });
  };
  return json_object(
      {{"next", series([](RandomStream& stream) { return json_text(std::to_string(stream.next())); })},
       {"below",
        series([&](RandomStream& stream) { return json_text(std::to_string(stream.below(bound))); })},
       {"unit", series([](RandomStream& stream) { return json_double(stream.unit()); })}});
}

JsonValue solve_primes(const JsonNode& input) {
  const Residue most = input.at("max_points").integer(2, 100000000);
  return json_object({{"primes", json_list(reference::primes(most), json_integer)}});
}

JsonValue solve_kernel(const JsonNode& input) {
  const Rational alpha = Space(input.at("alpha").rational(), Weights(Rational(1)), 1).alpha();
  const Residue modulus = input.at("modulus").integer(1, limits::max_modulus);
  return json_object({{"values", json_list(integers_of(input.at("k"), 0, modulus - 1), [&](Residue k) {
                         return json_real(reference::kernel(alpha, Rational(k, modulus), answer_bits));
                       })}});
}

JsonValue solve_criterion(const JsonNode& input) {
  const Lattice lattice = files::lattice_from_json(input);
  const Criterion kind = files::criterion_from_json(input);
  const reference::Enclosure value =
      reference::criterion(files::space_from_json(input, lattice.dimension()), lattice, kind);
  return json_object(
      {{kind == Criterion::integration ? "e_squared" : "r_squared", json_real(value.interval())}});
}

JsonValue solve_candidates(const JsonNode& input) {
  const Lattice prefix = files::lattice_from_json(input);
  const reference::Candidates found =
      reference::candidates(candidates_space(input), prefix, input_selection(input));
  return json_object({{"candidates", json_list(found.values, json_integer)}});
}

JsonValue solve_design(const JsonNode& input) {
  const Design design = reference::construct(input_space(input), files::recipe_from_json(input), 1).design;
  return json_object({{"modulus", json_integer(design.lattice().modulus())},
                      {"z", json_list(design.lattice().z(), json_integer)},
                      {"shift", json_list(design.shift(), json_double)}});
}

JsonValue solve_index_set(const JsonNode& input) {
  const Design design = index_set_design(input);
  const IndexSet set = reference::index_set(design, files::index_rule_from_json(input));
  return json_object(
      {{"frequencies", json_list(reference::all_frequencies(set, design.space().dimension()),
                                 [](const reference::Frequency& h) { return json_list(h, json_integer); })}});
}

JsonValue solve_coefficients(const JsonNode& input) {
  const Design design = sampling_design(input);
  const std::vector<reference::Complex> all =
      exact_coefficients(design, reals_of(input.at("values")),
                         frequencies_of(input.at("frequencies"), design.lattice().dimension()));
  return json_object({{"coefficients", json_list(all, [](const reference::Complex& c) {
                         return json_list(std::array{c.re, c.im}, json_real);
                       })}});
}

JsonValue solve_rate(const JsonNode& input) {
  const Lattice lattice = files::lattice_from_json(input);
  const std::optional<JsonNode> least = input.find("min_modulus");
  const std::vector<reference::Rating> rows = reference::rate(
      files::space_from_json(input, lattice.dimension()), lattice, files::criterion_from_json(input),
      least ? std::optional(least->integer(2, limits::max_modulus)) : std::nullopt);
  if (!rows[0].ratio) input.at("modulus").fail("it must be a power of a prime");
  return json_object({{"ratios", json_list(rows, [](const reference::Rating& row) {
                         return json_real(row.ratio->interval());
                       })}});
}

JsonValue solve_points(const JsonNode& input) {
  const Design design = sampling_design(input);
  const Lattice& lattice = design.lattice();
  const auto point = [&](Residue k) {
    std::vector<reference::Interval> x;
    for (std::size_t j = 0; j < lattice.dimension(); ++j) {
      const Rational sum =
          Rational(k * lattice.z()[j] % lattice.modulus(), lattice.modulus()) + Rational(design.shift()[j]);
      x.emplace_back(sum < 1 ? sum : sum - 1, answer_bits);
    }
    return json_list(x, json_real);
  };
  return json_object({{"points", json_list(point_indices(input), point)}});
}

JsonValue solve_model_values(const JsonNode& input) {
  const std::size_t dimension = model_dimension(input);
  const FrequencyList frequencies = frequencies_of(input.at("frequencies"), dimension);
  const std::vector<std::complex<double>> coefficients = complex_numbers_of(input.at("coefficients"));
  if (coefficients.size() != frequencies.size()) input.at("coefficients").fail("give one for each frequency");
  const auto value = [&](const std::vector<double>& point) {
    const std::vector<Rational> x(point.begin(), point.end());
    reference::Interval sum;
    for (std::size_t i = 0; i < frequencies.size(); ++i) {
      const reference::Complex c{{coefficients[i].real(), answer_bits},
                                 {coefficients[i].imag(), answer_bits}};
      sum += (c * reference::phase(reference::dot(frequencies[i], x), answer_bits)).re;
    }
    return json_real(sum);
  };
  return json_object({{"values", json_list(points_of(input.at("points"), dimension), value)}});
}

JsonValue solve_l2_error(const JsonNode& input) {
  const reference::Approximation found = reference::approximate(
      input_function(input), approximation_design(input), files::index_rule_from_json(input));
  return json_object({{"l2_error", json_real(found.l2_error.interval())}});
}

JsonValue solve_omega(const JsonNode& input) {
  const Rational omega = reference::omega(
      input_space(input), PointCount::at_most(input_max_points(input)), input_selection(input),
      integers_of(input.at("ell"), -limits::max_modulus, limits::max_modulus));
  return json_object({{"omega", json_text(to_string(omega))}});
}

JsonValue solve_h_m(const JsonNode& input) {
  const reference::Enclosure value =
      reference::h_m(input_space(input), input_selection(input).tau().value_or(0), input_max_points(input));
  return json_object({{"h_m", json_real(value.interval())}});
}

JsonValue solve_fooling(const JsonNode& input) {
  const Space space = input_space(input);
  const reference::FoolingFunction p(space, input_max_points(input));
  const auto coefficient = [&](FrequencyView h) {
    return json_real(p.coefficient(reference::to_dense(h, space.dimension()), answer_bits));
  };
  const auto value = [&](const JsonNode& point) {
    std::vector<Rational> x;
    for (const JsonNode& entry : point.items()) x.push_back(entry.rational());
    if (x.size() != space.dimension()) point.fail(fmt::format("a point has {} entries", space.dimension()));
    return json_real(p.value(x, answer_bits));
  };
  return json_object(
      {{"support_size", json_integer(p.support_size())},
       {"coefficients", json_list(frequencies_of(input.at("frequencies"), space.dimension()), coefficient)},
       {"values", json_list(input.at("points").items(), value)}});
}

}  // namespace

std::span<const CaseKind> case_kinds() {
  static const std::vector<CaseKind> kinds{
      {"stream",
       "The first `count` results of next(), of below(`bound`) and of unit(), each from a new stream of "
       "`seed` "
       "and `replicate`.",
       {"0", "1e-15"},
       solve_stream},
      {"primes", "P_M: the primes in (ceil(M/2), M], ascending, for M = `max_points`.", {}, solve_primes},
      {"kernel",
       "w(k/N) for each of `k`, where N = `modulus` and w(x) is the sum of exp(2 pi i h x)/|h|^(2 alpha) "
       "over "
       "h != 0.",
       {"1e-12", "1e-12"},
       solve_kernel},
      {"criterion",
       "R^2 of the lattice of `modulus` and `z` (Remark 2.5), or e^2 if `criterion` is integration.",
       {"1e-6", "0"},
       solve_criterion},
      {"candidates",
       "Z_s after the prefix `z`: the ceil(tau (N - 1)) values with the least criterion, or the best one if "
       "`greedy`. Ties go to the smaller value.",
       {},
       solve_candidates},
      {"design",
       "N, z and the shift that the stream of `seed` and `replicate` gives. N is drawn for `max_points`, or "
       "is `modulus`.",
       {"0", "1e-15"},
       solve_design},
      {"index_set",
       "The h with r(h)^2 <= T, where T is `index_set`, or M^(2 alpha (2 alpha + 1)/(4 alpha + 1)) for "
       "paper; "
       "or the set distinct of a lattice. Any order passes.",
       {},
       solve_index_set},
      {"coefficients",
       "[re, im] of (1/N) sum_k values[k] exp(-2 pi i h.(k z/N + shift)) for each h of `frequencies`. Values "
       "and shift stand for their nearest doubles.",
       {"1e-10", "1e-10"},
       solve_coefficients},
      {"rate",
       "For each power n of p from `min_modulus` to N = `modulus`, or for N alone: the criterion of `z` mod "
       "n, divided by that of the greedy vector for n.",
       {"1e-6", "0"},
       solve_rate},
      {"points",
       "The points k z/N + shift, reduced to [0, 1), for each of `k`, where N = `modulus`. The shift stands "
       "for its nearest doubles.",
       {"0", "1e-9"},
       solve_points},
      {"model_values",
       "The real part of the sum of c exp(2 pi i h.x) over the h of `frequencies` and the [re, im] of "
       "`coefficients`, at each x of `points`.",
       {"1e-10", "1e-10"},
       solve_model_values},
      {"l2_error",
       "Sample `function` at the points of `modulus`, `z` and `shift`, and estimate c_h on the `index_set`, "
       "with M = `max_points`, or else N. The error is the root of ||f||^2 - sum |F(h)|^2 + sum |F(h) - "
       "c_h|^2, where F are the Fourier coefficients of f. f is a product of one factor for each coordinate. "
       "For f1 that is g(x) = c max(a^2 - (x - 1/2)^2, 0), with a = 5/11 and c = 121 sqrt(33)/100; its norm "
       "is 1, and its coefficients are 4 c a^3/3 at 0 and else 4 c (-1)^h (sin(w a) - w a cos(w a))/w^3, "
       "with w = 2 pi h. "
       "For f2 it is (x - 1/2)^2 sin(2 pi x - pi); its squared norm is 1/160 - 1/(32 pi^2) + 3/(64 pi^4), "
       "and its coefficients are i h (1/24 - 1/(16 pi^2)) at h = 1 and -1 and else i h/(pi^2 (h^2 - 1)^2).",
       {"1e-6", "0"},
       solve_l2_error},
      {"omega",
       "The probability that `ell`.z = 0 mod N, over all draws of Algorithm 3.1. A decimal passes too.",
       {"1e-12", "0"},
       solve_omega},
      {"h_m",
       "H_M: the infimum over 1/2 <= lambda < alpha of (2/((1 - tau) M) prod_j (1 + 2^(2 alpha + 2) "
       "gamma_j^(1/lambda) zeta(alpha/lambda))^2)^lambda.",
       {"1e-9", "0"},
       solve_h_m},
      {"fooling",
       "The function of Section 5 with the coefficients 1/(r(h) sqrt(|P|)) on P = {|h_1|, |h_2| <= sqrt(M), "
       "the rest 0}: |P|, the coefficients at `frequencies`, and the values at `points`.",
       {"1e-12", "1e-14"},
       solve_fooling},
  };
  return kinds;
}

const CaseKind& find_kind(std::string_view name) {
  std::vector<std::string_view> names;
  for (const CaseKind& kind : case_kinds()) {
    if (kind.name == name) return kind;
    names.push_back(kind.name);
  }
  throw Error(fmt::format("{} is no kind of case: the kinds are {}", excerpt(name), fmt::join(names, ", ")));
}

std::vector<const CaseKind*> parse_kinds(std::string_view name) {
  if (name != "algorithm") return {&find_kind(name)};
  constexpr std::array beyond{"stream", "design", "rate", "omega", "h_m", "fooling"};
  std::vector<const CaseKind*> kinds;
  for (const CaseKind& kind : case_kinds()) {
    if (std::ranges::count(beyond, kind.name) == 0) kinds.push_back(&kind);
  }
  return kinds;
}

}  // namespace randlat::conformance

#include "diagnosis/imitations.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "conformance/design_checks.hpp"
#include "conformance/instance.hpp"
#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "core/limits.hpp"
#include "diagnosis/mistaken_approximation.hpp"
#include "diagnosis/mistaken_construction.hpp"
#include "diagnosis/mistaken_draws.hpp"
#include "reference/approximation/test_function.hpp"
#include "reference/lattice/kernel.hpp"

namespace randlat::conformance {
namespace {

/// Of a real's size: a port that prints seven digits is recognised.
constexpr double closeness = 2e-6;

/// Below this N, sets of candidates are so few that different causes often give the same one.
constexpr Residue telling_modulus = 30;

Fit fit_if(bool agrees, bool is_telling = true) {
  if (!agrees) return Fit::no;
  return is_telling ? Fit::strong : Fit::weak;
}

std::vector<Residue> any_integers(const JsonNode& node) {
  return integers_of(node, -limits::max_modulus, limits::max_modulus);
}

Fit fit_reals(const std::vector<double>& given, const std::vector<double>& imitated, double scale) {
  const auto are_close = [&](double x, double y) { return std::abs(x - y) <= closeness * scale; };
  return fit_if(std::ranges::equal(given, imitated, are_close), scale > 0);
}

Imitation imitate_stream(const AnsweredCase& seen) {
  return [=](const Slips& slips) {
    MistakenStream stream(seen.input.at("seed").unsigned64(), seen.input.at("replicate").unsigned64(), slips);
    const std::uint64_t bound = seen.input.at("bound").unsigned64();
    const std::vector<JsonNode> given = items_of(seen.answer.at("below"));
    return fit_if(
        given.size() == seen.expected.at("below").items().size() &&
        !first_difference(seen.expected.at("next").value(), seen.answer.at("next").value(), {}) &&
        std::ranges::all_of(given, [&](const JsonNode& x) { return x.unsigned64() == stream.below(bound); }));
  };
}

Imitation imitate_primes(const AnsweredCase& seen) {
  return [=](const Slips& slips) {
    const Residue most = input_max_points(seen.input);
    if (most == 2 && slips.size() > 0) leave_open();  // a port may take 1 for a prime, or find none
    return fit_if(any_integers(seen.answer.at("primes")) == mistaken_primes(most, slips));
  };
}

Imitation imitate_kernel(const AnsweredCase& seen) {
  const auto tables = std::make_shared<std::map<Rational, std::vector<double>>>();
  return [=](const Slips& slips) {
    const Rational alpha = mistaken_alpha(seen.input.at("alpha").rational(), slips);
    const double factor = mistaken_kernel_factor(alpha, slips);
    if (!tables->contains(alpha)) {
      std::vector<double> table;
      for (const Residue k : any_integers(seen.input.at("k"))) {
        table.push_back(to_double(reference::kernel(alpha, k / seen.input.at("modulus").rational(), 64)));
      }
      tables->emplace(alpha, table);
    }
    std::vector<double> values = tables->at(alpha);
    for (double& value : values) value *= factor;
    return fit_reals(reals_of(seen.answer.at("values")), values, std::abs(factor));
  };
}

Imitation imitate_criterion(const AnsweredCase& seen) {
  const Lattice lattice = files::lattice_from_json(seen.input);
  const auto port =
      std::make_shared<MistakenConstruction>(files::space_from_json(seen.input, lattice.dimension()));
  return [=](const Slips& slips) {
    const Criterion kind = files::criterion_from_json(seen.input);
    const Rounded imitated = port->criterion(lattice, kind, slips);
    if (slips.has(Slip::root_taken) && imitated.value < imitated.rounding) leave_open();
    // A port that computes the other criterion may also use its key.
    const std::optional<JsonNode> r_squared = seen.answer.find("r_squared");
    double given = (r_squared ? *r_squared : seen.answer.at("e_squared")).real();
    if (slips.has(Slip::root_taken)) given *= given;
    const double size = std::abs(imitated.value);
    const bool shows_in_constant = kind == Criterion::approximation && slips.size() == 1 &&
                                   !slips.has(Slip::weights_unsquared_in_product);
    return fit_if(std::abs(given - imitated.value) <= closeness * size + imitated.rounding,
                  imitated.rounding < 1e-3 * size && (shows_in_constant || !port->could_be_a_factor(slips)));
  };
}

CutOf mistaken_cuts(MistakenConstruction& port, const Selection& selection, const Slips& slips) {
  return [&](Residue modulus, const std::vector<Residue>& prefix) {
    return port.cut(modulus, prefix, selection, slips);
  };
}

Imitation imitate_candidates(const AnsweredCase& seen) {
  const Lattice prefix = files::lattice_from_json(seen.input);
  const auto port = std::make_shared<MistakenConstruction>(candidates_space(seen.input));
  const std::vector<Residue> right = any_integers(seen.expected.at("candidates"));
  return [=](const Slips& slips) {
    const Cut cut = port->cut(prefix.modulus(), prefix.z(), input_selection(seen.input), slips);
    const std::vector<Residue> given = any_integers(seen.answer.at("candidates"));
    // Any small change of the criterion swaps the two pairs next to the cut.
    const auto is_stranger = [&](Residue z) { return !std::ranges::binary_search(right, z); };
    const bool stands_out = std::ranges::count(given, 0) > 0 ||
                            (cut.tied.size() <= 8 &&
                             (given.size() != right.size() || std::ranges::count_if(given, is_stranger) > 4));
    return fit_if(cut.allows(given),
                  stands_out && prefix.modulus() >= telling_modulus && !port->could_be_a_factor(slips));
  };
}

Imitation imitate_design(const AnsweredCase& seen) {
  const Space space = input_space(seen.input);
  const auto port = std::make_shared<MistakenConstruction>(space);
  const Recipe recipe = files::recipe_from_json(seen.input);
  const Draw given = draw_of(seen.answer);
  return [=](const Slips& slips) {
    const bool agrees =
        given.z.size() == space.dimension() &&
        stream_gives(recipe, mistaken_cuts(*port, recipe.selection, slips), given, 1e-7, slips);
    // Many wrong sets admit the same first value of the stream, so only the best values tell much.
    return fit_if(agrees, !recipe.selection.tau() && given.modulus >= telling_modulus && given.z.size() > 3 &&
                              !port->could_be_a_factor(slips));
  };
}

Imitation imitate_points(const AnsweredCase& seen) {
  const Design design = sampling_design(seen.input);
  const std::vector<Residue> indices = point_indices(seen.input);
  const std::vector<std::vector<double>> given =
      points_of(seen.answer.at("points"), design.space().dimension());
  return [=](const Slips& slips) {
    if (given.size() != indices.size()) return Fit::no;
    const auto modulus = static_cast<double>(design.lattice().modulus());
    for (std::size_t i = 0; i < given.size(); ++i) {
      for (std::size_t j = 0; j < given[i].size(); ++j) {
        const double x = given[i][j];
        const auto product = static_cast<double>((indices[i] + 1) * design.lattice().z()[j]);
        const bool is_rounded = slips.has(Slip::rounded_product) || x >= 2;
        const double error = std::remainder(x - mistaken_coordinate(design, indices[i], j, slips), 1.0);
        if (std::abs(error) > 1e-9 + (is_rounded ? 0x1p-51 * product / modulus : 0)) return Fit::no;
        if (x < 0 || (x >= 1 && !slips.has(Slip::unreduced))) return Fit::no;
      }
    }
    return fit_if(true, modulus > 4);
  };
}

Imitation imitate_index_set(const AnsweredCase& seen) {
  const Design design = index_set_design(seen.input);
  const FrequencyList given = frequencies_of(seen.answer.at("frequencies"), design.space().dimension());
  const IndexRule rule = files::index_rule_from_json(seen.input);
  return [=](const Slips& slips) { return fit_index_set(design, rule, given, slips); };
}

Imitation imitate_coefficients(const AnsweredCase& seen) {
  const Design design = sampling_design(seen.input);
  const std::vector<double> values = reals_of(seen.input.at("values"));
  const FrequencyList frequencies = frequencies_of(seen.input.at("frequencies"), design.space().dimension());
  const std::vector<std::complex<double>> right = complex_numbers_of(seen.expected.at("coefficients"));
  const std::vector<std::complex<double>> given = complex_numbers_of(seen.answer.at("coefficients"));
  return [=](const Slips& slips) {
    if (given.size() != right.size()) return Fit::no;
    ValueTransform transform(values);
    return fit_coefficients(design, transform, frequencies, right, given, slips);
  };
}

Imitation imitate_model_values(const AnsweredCase& seen) {
  const std::size_t dimension = model_dimension(seen.input);
  const FrequencyList frequencies = frequencies_of(seen.input.at("frequencies"), dimension);
  const std::vector<std::complex<double>> coefficients = complex_numbers_of(seen.input.at("coefficients"));
  const std::vector<std::vector<double>> points = points_of(seen.input.at("points"), dimension);
  return [=](const Slips& slips) {
    std::vector<double> values(points.size());
    double scale = 0;
    for (std::size_t i = 0; i < frequencies.size(); ++i) {
      const FrequencyView h = frequencies[i];
      if (slips.has(Slip::one_term_a_pair) && !h.empty() && h[0].value < 0) continue;
      const std::complex<double> c =
          slips.has(Slip::model_sign_reversed) ? std::conj(coefficients[i]) : coefficients[i];
      scale += std::abs(c);
      for (std::size_t k = 0; k < points.size(); ++k) values[k] += (c * wave(h, points[k])).real();
    }
    return fit_reals(reals_of(seen.answer.at("values")), values, scale);
  };
}

/// The way from a function to its error, which keeps the values at the points that it has met.
class MistakenPipeline {
 public:
  explicit MistakenPipeline(const JsonNode& input)
      : design_(approximation_design(input)),
        rule_(files::index_rule_from_json(input)),
        f_(input_function(input), design_.space(), 64),
        set_size_(mistaken_index_set(design_, rule_, 100000, {}).size()) {}

  double error(const Slips& slips) {
    if (slips.size() > 1) leave_open();            // hundreds of pairs would each cost an index set
    if (slips.has(Slip::unreduced)) leave_open();  // a port's f need not be periodic
    const FrequencyList frequencies = mistaken_index_set(design_, rule_, 4 * set_size_, slips);
    require_cheap(
        10 * static_cast<double>(frequencies.size()) * static_cast<double>(design_.lattice().modulus()),
        slips);
    const std::vector<double>& values = samples(slips);
    ValueTransform transform(values);
    double aliasing = 0;
    double truncation = to_double(f_.squared_norm());
    for (const FrequencyView h : frequencies) {
      const reference::Complex exact = f_.coefficient(h);
      const std::complex<double> right(to_double(exact.re), to_double(exact.im));
      truncation -= std::norm(right);
      aliasing += std::norm(
          right - mistaken_coefficient(design_, transform, h, summed_coefficient(design_, values, h), slips));
    }
    const double squared = aliasing + (slips.has(Slip::no_truncation_error) ? 0 : truncation);
    return slips.has(Slip::error_squared) ? squared : std::sqrt(squared);
  }

 private:
  const std::vector<double>& samples(const Slips& slips) {
    std::vector<double>& values = samples_[{slips.has(Slip::points_from_one), slips.has(Slip::unshifted)}];
    std::vector<Rational> x(design_.space().dimension());
    for (Residue k = std::ssize(values); k < design_.lattice().modulus(); ++k) {
      for (std::size_t j = 0; j < x.size(); ++j) x[j] = Rational(mistaken_coordinate(design_, k, j, slips));
      values.push_back(to_double(f_.value(x)));
    }
    return values;
  }

  Design design_;
  IndexRule rule_;
  reference::ProductFunction f_;
  std::size_t set_size_;
  std::map<std::pair<bool, bool>, std::vector<double>> samples_;
};

Imitation imitate_l2_error(const AnsweredCase& seen) {
  const auto port = std::make_shared<MistakenPipeline>(seen.input);
  return [=](const Slips& slips) {
    const double error = port->error(slips);
    // Many slips change the error so little, or so alike, that one case does not tell them apart.
    return fit_if(std::abs(seen.answer.at("l2_error").real() - error) <= closeness * error, false);
  };
}

Imitation imitate_omega(const AnsweredCase& seen) {
  const auto port = std::make_shared<MistakenConstruction>(input_space(seen.input));
  const Selection selection = input_selection(seen.input);
  return [=](const Slips& slips) {
    const std::vector<Residue> ell = any_integers(seen.input.at("ell"));
    const Residue most = input_max_points(seen.input);
    require_cheap(std::pow(static_cast<double>(most), static_cast<double>(ell.size() + 1)), slips);
    const auto [least, largest] =
        omega_range(mistaken_primes(most, slips), mistaken_cuts(*port, selection, slips), ell);
    const Rational given = seen.answer.at("omega").rational();
    return fit_if(seen.kind.tolerance.admits_between(given, least, largest), false);
  };
}

/// For the kinds in which only α and the weights are imitated.
Imitation imitate_by_reference(const AnsweredCase& seen) {
  return [=](const Slips& slips) {
    const JsonValue input = with_space(seen.input.value(), mistaken_space(input_space(seen.input), slips));
    return fit_if(!first_difference(seen.kind.solve(seen.input.with_value(input)), seen.answer.value(),
                                    seen.kind.tolerance));
  };
}

}  // namespace

std::span<const PipelineStep> pipeline() {
  using enum Part;
  static const std::vector<PipelineStep> steps{
      {"stream", {}, {stream}, imitate_stream},
      {"primes", {}, {primes}, imitate_primes},
      {"kernel", {}, {alpha, kernel}, imitate_kernel},
      {"criterion",
       {"kernel"},
       {alpha, weights, kernel, product, criterion, sum, residues},
       imitate_criterion},
      {"candidates", {"kernel"}, {alpha, weights, kernel, product, set}, imitate_candidates},
      {"design",
       {"stream", "primes", "kernel", "candidates"},
       {stream, primes, alpha, weights, kernel, product, set, draw},
       imitate_design},
      {"rate", {"kernel", "criterion", "candidates"}, {alpha, weights}, imitate_by_reference},
      {"points", {}, {residues, points}, imitate_points},
      {"index_set", {}, index_set_parts, imitate_index_set},
      {"coefficients", {}, coefficient_parts, imitate_coefficients},
      {"model_values", {}, {evaluation}, imitate_model_values},
      {"l2_error",
       {"points", "index_set", "coefficients"},
       {alpha, weights, points, index_set, sum, transform, error},
       imitate_l2_error},
      {"omega",
       {"primes", "kernel", "candidates"},
       {primes, alpha, weights, kernel, product, set},
       imitate_omega},
      {"h_m", {}, {alpha, weights}, imitate_by_reference},
      {"fooling", {}, {alpha, weights}, imitate_by_reference},
  };
  return steps;
}

}  // namespace randlat::conformance

#include "claims/judging/instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "randlat/reference.hpp"
#include "reference/approximation/index_set.hpp"

namespace randlat::proofs {
namespace {

/// A rule such as 2*0.5^j has characters that a shell would expand. It never has a quote.
std::string shell_word(const std::string& word) {
  return word.find_first_not_of("0123456789/,.") == std::string::npos ? word : "'" + word + "'";
}

}  // namespace

Instance instance_of(const Design& design) {
  Instance instance{.space = design.space(),
                    .max_points = design.max_points(),
                    .random_modulus = false,
                    .lattice = design.lattice()};
  if (const std::optional<Recipe>& recipe = design.recipe()) {
    instance.random_modulus = recipe->points.is_random();
    instance.selection = recipe->selection;
    instance.seed = recipe->seed;
    instance.replicate = recipe->replicate;
  }
  return instance;
}

PointCount point_count(const Instance& instance) {
  return instance.random_modulus ? PointCount::at_most(instance.max_points)
                                 : PointCount::exactly(instance.max_points);
}

Lattice lattice_of(const Instance& instance, const Execution& execution) {
  if (instance.lattice) return *instance.lattice;
  const Recipe recipe{point_count(instance), instance.selection, instance.seed, instance.replicate};
  return reference::construct(instance.space, recipe, 1, execution).design.lattice();
}

Power threshold_of(const Instance& instance) {
  return reference::threshold(instance.rule, instance.space.alpha(), instance.max_points);
}

Rational tau_of(const Instance& instance) { return instance.selection.tau().value_or(0); }

RandomStream side_stream(const Instance& instance) { return {~instance.seed, instance.replicate}; }

std::string instance_arguments(const Instance& instance) {
  const Space& space = instance.space;
  const bool squared = space.weights().form() == Weights::Form::squared;
  std::string line =
      fmt::format("--dim {} --alpha {} --{}weights {} --{} {}", space.dimension(), to_string(space.alpha()),
                  squared ? "squared-" : "", shell_word(space.weights().text()),
                  instance.random_modulus ? "max-points" : "modulus", instance.max_points);
  if (const std::optional<OrderWeights>& orders = space.order_weights()) {
    line += fmt::format(" --{}order-weights {}", orders->form() == Weights::Form::squared ? "squared-" : "",
                        shell_word(orders->text()));
  }
  if (instance.lattice && !instance.random_modulus) {
    line += fmt::format(" --z {}", fmt::join(instance.lattice->z(), ","));
  }
  const std::optional<Rational>& tau = instance.selection.tau();
  line += tau ? " --tau " + to_string(*tau) : " --greedy";
  if (instance.selection.criterion() == Criterion::integration) line += " --criterion integration";
  if (instance.rule.kind() == IndexRule::Kind::distinct) line += " --index-set distinct";
  if (instance.rule.kind() == IndexRule::Kind::threshold) {
    line += " --index-set " + to_string(instance.rule.threshold());
  }
  if (instance.lambda) line += " --lambda " + to_string(*instance.lambda);
  if (instance.beta) line += " --beta " + to_string(*instance.beta);
  if (instance.ell) line += fmt::format(" --ell={}", fmt::join(*instance.ell, ","));
  line += fmt::format(" --seed {}", instance.seed);
  if (instance.replicate != 0) line += fmt::format(" --replicate {}", instance.replicate);
  return line;
}

std::string command_line(std::string_view claim, const Instance& instance) {
  return fmt::format("randlat check {} {}", claim, instance_arguments(instance));
}

}  // namespace randlat::proofs

#include "survey/generator.hpp"

#include <algorithm>
#include <cmath>

#include "reference/approximation/index_set.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::proofs {
namespace {

/// A drawn A(T) has fewer pairs ±h than this.
constexpr std::size_t drawn_pair_limit = 24;

const char* draw_one_of(RandomStream& stream, std::initializer_list<const char*> choices) {
  return *std::next(choices.begin(), draw_between(stream, 0, std::ssize(choices) - 1));
}

/// An edge, or as often a multiple of 1/parts in (0, 1).
Rational draw_share(RandomStream& stream, std::initializer_list<const char*> edges, std::int64_t parts) {
  if (one_in(stream, 2)) return parse_rational(draw_one_of(stream, edges));
  return {draw_between(stream, 1, parts - 1), parts};
}

Rational draw_alpha(RandomStream& stream) {
  if (one_in(stream, 4)) return {draw_between(stream, 7, 48), 12};
  return parse_rational(draw_one_of(stream, {"0.51", "3/4", "1", "1", "3/2", "2", "2", "5/2", "3"}));
}

Rational draw_weight(RandomStream& stream) {
  return draw_share(stream, {"0", "1e-6", "1/10", "1/3", "1/2", "1", "1"}, 16);
}

/// Then the space holds constants alone, and every check is empty.
bool are_all_zero(const std::vector<Rational>& weights) {
  return std::ranges::all_of(weights, [](const Rational& weight) { return weight == 0; });
}

Weights draw_weights(RandomStream& stream, std::size_t dimension) {
  if (one_in(stream, 6)) return Weights::parse(draw_one_of(stream, {"j^-1", "j^-2", "0.5*j^-3", "0.9^j"}));
  std::vector<Rational> values(one_in(stream, 3) ? 1 : dimension);
  while (are_all_zero(values)) {
    for (Rational& value : values) value = draw_weight(stream);
  }
  return Weights(std::move(values), one_in(stream, 8) ? Weights::Form::squared : Weights::Form::plain);
}

Rational draw_tau(RandomStream& stream) { return draw_share(stream, {"0.01", "1/2", "2/3", "0.99"}, 12); }

Rational draw_lambda(RandomStream& stream, const Rational& alpha) {
  return Rational(1, 2) + (alpha - Rational(1, 2)) * draw_share(stream, {"0", "0", "0.99"}, 8);
}

Rational draw_beta(RandomStream& stream) { return draw_share(stream, {"1", "1", "0.01"}, 8); }

Lattice draw_lattice(RandomStream& stream, Residue modulus, std::size_t dimension) {
  std::vector<Residue> z(dimension);
  for (Residue& entry : z) entry = draw_between(stream, 1, modulus - 1);
  return {modulus, std::move(z)};
}

/// The numbers that give the weights, in their form.
std::vector<Rational> listed_weights(const Space& space) {
  std::vector<Rational> values(space.dimension());
  for (std::size_t j = 0; j < values.size(); ++j) {
    const Rational square = space.squared_weight(j);
    const bool plain = space.weights().form() == Weights::Form::plain;
    values[j] = plain ? Rational(sqrt(numerator(square)), sqrt(denominator(square))) : square;
  }
  return values;
}

Space with_weights(const Space& space, std::vector<Rational> values) {
  return {space.alpha(), Weights(std::move(values), space.weights().form()), space.dimension()};
}

bool has_small_index_set(const Instance& instance) {
  if (instance.rule.kind() == IndexRule::Kind::distinct) return true;
  const IndexSet first = reference::first_pairs(instance.space, drawn_pair_limit);
  return first.pair_count() == 0 ||
         reference::compare(reference::r_squared(instance.space, first.pair(drawn_pair_limit - 1)),
                            threshold_of(instance)) > 0;
}

/// A whole T at or just below the r² of one of the first pairs, where the bounds on A(T) are tightest.
void draw_threshold(Instance& instance, RandomStream& stream) {
  const IndexSet first = reference::first_pairs(instance.space, drawn_pair_limit);
  if (first.pair_count() == 0) return;
  const Power edge = reference::r_squared(instance.space, first.pair(stream.below(drawn_pair_limit)));
  const Rational above = upper_rational(reference::Interval(edge, 128));
  const Integer whole = numerator(above) / denominator(above) - draw_between(stream, 0, 1);
  instance.rule = IndexRule::up_to(Rational(std::max(whole, Integer(1))));
}

void limit_index_set(Instance& instance, RandomStream& stream) {
  // Where too many frequencies have r = 1, no T will do.
  for (int attempt = 0; attempt < 8 && !has_small_index_set(instance); ++attempt) {
    draw_threshold(instance, stream);
  }
}

Residue prime_at_most(Residue bound) {
  while (!reference::is_prime(bound)) --bound;
  return bound;
}

/// value·(1 ± 2^−k) for a random k, to six bits or so, which keeps command lines short.
Rational nudged(const Rational& value, RandomStream& stream) {
  const double sign = one_in(stream, 2) ? 1 : -1;
  const double factor = 1 + std::ldexp(sign, -static_cast<int>(draw_between(stream, 1, 4)));
  const WideDouble moved = to_wide_double(reference::Interval(value * Rational(factor), 64));
  return lower_rational(
      reference::Interval(WideDouble(std::round(moved.mantissa() * 64), moved.exponent() - 6), 64));
}

void move_weights(Instance& instance, RandomStream& stream) {
  std::vector<Rational> values = listed_weights(instance.space);
  Rational& chosen = values[stream.below(values.size())];
  chosen = one_in(stream, 3) ? draw_weight(stream) : std::min(nudged(chosen, stream), Rational(1));
  if (!are_all_zero(values)) instance.space = with_weights(instance.space, std::move(values));
}

void move_threshold(Instance& instance, RandomStream& stream) {
  if (instance.rule.kind() != IndexRule::Kind::threshold || one_in(stream, 3)) {
    draw_threshold(instance, stream);
    return;
  }
  instance.rule = IndexRule::up_to(std::max(nudged(instance.rule.threshold(), stream), Rational(1)));
}

void move_points(const Domain& domain, Instance& instance, RandomStream& stream) {
  const std::size_t dimension = instance.space.dimension();
  const std::size_t place = dimension - std::min(dimension, domain.least_dimension);
  const Residue cap = place < domain.max_points.size() ? domain.max_points[place] : 2;
  const Residue reach = std::max<Residue>(2, instance.max_points / 2);
  instance.max_points = std::clamp<Residue>(instance.max_points + draw_between(stream, -reach, reach), 2,
                                            std::max(cap, instance.max_points));
  if (instance.lattice && domain.any_lattice && !instance.random_modulus) {
    instance.lattice = draw_lattice(stream, instance.max_points, dimension);
    return;
  }
  instance.lattice.reset();
  if (!instance.random_modulus) instance.max_points = prime_at_most(instance.max_points);
}

}  // namespace

std::int64_t draw_between(RandomStream& stream, std::int64_t least, std::int64_t most) {
  return least + static_cast<std::int64_t>(stream.below(static_cast<std::uint64_t>(most - least) + 1));
}

bool one_in(RandomStream& stream, std::uint64_t times) { return stream.below(times) == 0; }

std::vector<std::int64_t> draw_frequency(RandomStream& stream, std::size_t dimension, std::int64_t radius) {
  std::vector<std::int64_t> h(dimension);
  for (std::int64_t& entry : h) entry = draw_between(stream, -radius, radius);
  return h;
}

std::vector<std::int64_t> draw_dual_vector(RandomStream& stream, const Lattice& lattice) {
  const std::vector<Residue>& z = lattice.z();
  std::vector<std::int64_t> ell(z.size());
  ell[stream.below(z.size())] = lattice.modulus() * draw_between(stream, z.size() == 1 ? 1 : 0, 2);
  for (std::size_t j = 1; j < z.size(); ++j) {
    const std::int64_t times = draw_between(stream, 1, 2);
    ell[j - 1] -= times * z[j];
    ell[j] += times * z[j - 1];
  }
  return ell;
}

Instance draw_instance(const Claim& claim, RandomStream& stream) {
  const Domain& domain = claim.domain;
  const std::size_t place = stream.below(domain.max_points.size());
  const std::size_t dimension = domain.least_dimension + place;
  Instance instance{.space = {draw_alpha(stream), draw_weights(stream, dimension), dimension}};
  const Residue cap = domain.max_points[place];
  instance.max_points = draw_between(stream, 2, one_in(stream, 3) ? std::min<Residue>(cap, 12) : cap);
  instance.selection = one_in(stream, 10) ? Selection::greedy() : Selection::randomized(draw_tau(stream));
  instance.seed = stream.below(1000000);
  if (domain.any_lattice && one_in(stream, 2)) {
    instance.random_modulus = false;
    instance.lattice = draw_lattice(stream, instance.max_points, dimension);
  } else if (one_in(stream, 10)) {
    instance.random_modulus = false;
    instance.max_points = prime_at_most(instance.max_points);
  }
  if (claim.aim != nullptr) claim.aim(instance, stream);
  if (domain.uses_lambda && one_in(stream, 2)) instance.lambda = draw_lambda(stream, instance.space.alpha());
  if (domain.uses_beta && one_in(stream, 2)) instance.beta = draw_beta(stream);
  if (domain.uses_index_set) {
    if (one_in(stream, 2)) draw_threshold(instance, stream);
    limit_index_set(instance, stream);
  }
  return instance;
}

Instance draw_neighbour(const Claim& claim, Instance instance, RandomStream& stream) {
  const Domain& domain = claim.domain;
  const std::size_t dimension = instance.space.dimension();
  const std::uint64_t move = stream.below(10);
  if (move == 0) {
    const Rational highest = std::max(instance.space.alpha(), Rational(8));
    const Rational alpha = std::clamp(nudged(instance.space.alpha(), stream), Rational(51, 100), highest);
    instance.space = {alpha, instance.space.weights(), dimension};
  } else if (move == 1 && instance.selection.tau()) {
    const Rational tau = one_in(stream, 3) ? draw_tau(stream) : nudged(tau_of(instance), stream);
    instance.selection =
        Selection::randomized(std::min(tau, Rational(99, 100)), instance.selection.criterion());
  } else if (move == 2 && dimension > domain.least_dimension && instance.space.squared_weight(0) != 0) {
    std::vector<Rational> values = listed_weights(instance.space);
    values.pop_back();
    instance.space = with_weights(instance.space.prefix(dimension - 1), std::move(values));
    if (instance.lattice) instance.lattice = instance.lattice->prefix(dimension - 1);
    instance.ell.reset();
  } else if (move == 3 && domain.uses_index_set) {
    move_threshold(instance, stream);
  } else if (move == 4 && domain.uses_lambda) {
    instance.lambda.reset();
    instance.beta.reset();
  } else if (move <= 6) {
    move_points(domain, instance, stream);
    instance.seed = stream.below(1000000);
  } else {
    move_weights(instance, stream);
  }
  if (domain.uses_index_set) limit_index_set(instance, stream);
  return instance;
}

void aim_at_size_assumption(Instance& instance, RandomStream& stream) {
  if (!instance.random_modulus || !instance.selection.tau()) return;
  instance.max_points = std::max<Residue>(instance.max_points, 8);
  while ((1 - tau_of(instance)) * instance.max_points <= 3) {
    instance.selection = Selection::randomized(draw_tau(stream));
  }
  while (!reference::meets_size_assumption(instance.space, tau_of(instance), instance.max_points)) {
    std::vector<Rational> values = listed_weights(instance.space);
    *std::ranges::max_element(values) /= 2;
    instance.space = with_weights(instance.space, std::move(values));
  }
}

}  // namespace randlat::proofs

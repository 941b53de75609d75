// Order weights, powers of a prime and embedded lattices.

#include <fmt/format.h>

#include "vectors/case_builder.hpp"

namespace randlat::conformance {
namespace {

/// `orders` is a list without its brackets.
std::string ordered_space(std::string_view alpha, std::string_view weights, std::size_t dimension,
                          std::string_view orders, bool squared = false) {
  return fmt::format(R"({}, "{}order_weights": [{}])", space_members(alpha, weights, dimension),
                     squared ? "squared_" : "", orders);
}

constexpr std::string_view factorials = R"("1", "2", "6", "24")";

std::string from_size(Residue least) { return fmt::format(R"(, "min_modulus": {})", least); }

std::string of_lattice(const std::string& space, Residue modulus, const std::vector<Residue>& z,
                       std::string_view more = "") {
  return fmt::format("{}, {}{}", space, lattice_members(modulus, z), more);
}

void add_ordered_criteria(CatalogueBuilder& all) {
  const std::string pod = ordered_space("1", "j^-1", 4, factorials, true);
  all.add("criterion/factorials", of_lattice(pod, 127, {1, 35, 48, 12}), {"order-weights"});
  all.add("criterion/integration", of_lattice(pod, 127, {1, 35, 48, 12}, by_integration), {"order-weights"});
  all.add("criterion/finite-order",
          of_lattice(ordered_space("2", "1", 4, R"("1/2", "1/3")"), 61, {1, 17, 24, 7}), {"order-weights"});
  all.add("criterion/zero-order",
          of_lattice(ordered_space("1", "1,0,1/2,1/3", 4, R"("0", "3", "0", "5")"), 31, {1, 5, 12, 7}),
          {"order-weights", "zero-weight"});
  all.add("criterion/all-ones", of_lattice(ordered_space("2", "1/2", 2, R"("1", "1")"), 101, {1, 39}),
          {"order-weights"});
  all.add("criterion/power-of-two",
          of_lattice(ordered_space("3/2", "j^-1", 4, factorials), 128, {1, 47, 19, 53}),
          {"order-weights", "prime-power", "fractional-alpha", "odd-2-alpha"});
}

void add_extended_candidates(CatalogueBuilder& all) {
  const auto after = [](const std::string& space, Residue modulus, const std::vector<Residue>& z,
                        std::string_view tau, std::string_view more = "") {
    return of_lattice(space, modulus, z, fmt::format(", {}{}", tau_member(tau), more));
  };
  const std::string three = space_members("1", "j^-1", 3);
  all.add("candidates/order-weights", after(ordered_space("1", "j^-1", 3, factorials), 103, {1, 37}, "2/3"),
          {"order-weights"});
  all.add("candidates/later-weights",
          after(ordered_space("1", "0.9^j", 5, R"("1", "1/4", "3", "9")"), 127, {1, 35}, "1/3"),
          {"order-weights"});
  all.add("candidates/integration",
          after(ordered_space("1", "j^-1", 4, factorials, true), 101, {1, 39, 18}, "1/5", by_integration),
          {"order-weights"});
  all.add("candidates/four-points", after(space_members("2", "1,1/2", 2), 4, {1}, "2/3"),
          {"prime-power", "smallest"});
  all.add("candidates/power-of-two", after(three, 256, {1, 75}, "1/4"), {"prime-power"});
  all.add("candidates/power-of-three", after(three, 243, {1, 71}, "1/3"), {"prime-power"});
  all.add("candidates/power-of-five", after(three, 125, {1, 37}, "greedy"), {"prime-power", "mirror-tie"});
  all.add("candidates/embedded", after(three, 256, {1, 75}, "1/4", from_size(32)),
          {"prime-power", "embedded"});
  all.add("candidates/embedded-orders",
          after(ordered_space("1", "j^-1", 4, factorials, true), 243, {1, 71}, "1/3", from_size(27)),
          {"prime-power", "embedded", "order-weights"});
}

void add_extended_designs(CatalogueBuilder& all) {
  const auto drawn = [](const std::string& space, std::string_view points, std::string_view tau, int seed,
                        std::string_view more = "") {
    return fmt::format(R"({}, {}, {}, "seed": "{}", "replicate": "0"{})", space, points, tau_member(tau),
                       seed, more);
  };
  const std::string plain = space_members("1", "j^-1", 5);
  const std::string pod = ordered_space("1", "j^-1", 4, factorials, true);
  all.add("design/order-weights", drawn(pod, R"("max_points": 200)", "1/5", 1), {"order-weights"});
  all.add("design/order-weights-greedy", drawn(pod, R"("modulus": 127)", "greedy", 2),
          {"order-weights", "mirror-tie"});
  all.add("design/four-points", drawn(space_members("2", "1,1/2,1/3", 3), R"("modulus": 4)", "2/3", 3),
          {"prime-power", "smallest"});
  all.add("design/power-of-two", drawn(plain, R"("modulus": 256)", "1/4", 4), {"prime-power"});
  all.add("design/power-of-three", drawn(plain, R"("modulus": 243)", "1/3", 5, by_integration),
          {"prime-power"});
  all.add("design/embedded", drawn(plain, R"("modulus": 256)", "greedy", 6, from_size(32)),
          {"prime-power", "embedded", "mirror-tie"});
  all.add("design/embedded-orders", drawn(pod, R"("modulus": 243)", "1/3", 7, from_size(27)),
          {"prime-power", "embedded", "order-weights"});
}

void add_ratings(CatalogueBuilder& all) {
  all.add("rate/one-size", of_lattice(space_members("2", "j^-1", 3), 101, {1, 39, 18}));
  all.add("rate/powers-of-two",
          of_lattice(space_members("1", "j^-1", 4), 256, {1, 75, 97, 47}, from_size(32)), {"prime-power"});
  all.add("rate/order-weights",
          of_lattice(ordered_space("1", "j^-1", 3, factorials, true), 243, {1, 71, 94}, from_size(27)),
          {"prime-power", "order-weights"});
}

void add_extended_approximations(CatalogueBuilder& all) {
  const auto listed = [](Residue modulus, const std::vector<Residue>& z, std::string_view k) {
    return fmt::format(R"({}, "order": "radical-inverse", "k": [{}])",
                       shifted_members(modulus, z, R"("0.3", "0.85")"), k);
  };
  all.add("points/base-two", listed(16, {1, 7}, "0, 1, 2, 3, 4, 5, 8, 11, 15"), {"radical-inverse"});
  all.add("points/base-three", listed(243, {1, 71}, "0, 1, 2, 3, 5, 9, 80, 81, 242"), {"radical-inverse"});

  const auto set = [](const std::string& space, std::string_view rule, std::string_view more = "") {
    return fmt::format(R"({}, "index_set": "{}"{})", space, rule, more);
  };
  all.add("index_set/factorials", set(ordered_space("2", "j^-1", 3, factorials), "50"),
          {"order-weights", "below-one"});
  all.add("index_set/finite-order", set(ordered_space("1", "1", 4, R"("1", "1/2")"), "30"),
          {"order-weights"});
  all.add("index_set/no-first-order", set(ordered_space("1", "1/2", 3, R"("0", "8", "0")"), "5"),
          {"order-weights", "below-one"});
  all.add("index_set/distinct",
          set(ordered_space("1", "j^-1", 3, factorials), "distinct", ", " + lattice_members(32, {1, 7, 13})),
          {"order-weights", "below-one", "prime-power", "equal-r"});
}

}  // namespace

void add_extended_cases(CatalogueBuilder& all) {
  add_ordered_criteria(all);
  add_extended_candidates(all);
  add_extended_designs(all);
  add_ratings(all);
  add_extended_approximations(all);
}

}  // namespace randlat::conformance

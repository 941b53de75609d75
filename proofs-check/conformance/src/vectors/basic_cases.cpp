// The cases of version 1.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "randlat/lattice.hpp"
#include "randlat/random_stream.hpp"
#include "vectors/case_builder.hpp"

namespace randlat::conformance {
namespace {

/// 1, a, a², … mod N.
std::vector<Residue> powers_of(Residue a, Residue modulus, std::size_t count) {
  std::vector<Residue> z{1};
  while (z.size() < count) z.push_back(z.back() * a % modulus);
  return z;
}

void add_streams_and_primes(CatalogueBuilder& all) {
  const auto stream = [](std::string_view seed, std::string_view replicate, std::string_view bound) {
    return fmt::format(R"("seed": "{}", "replicate": "{}", "bound": "{}", "count": 8)", seed, replicate,
                       bound);
  };
  all.add("stream/zero", stream("0", "0", "100"), {"64-bit"});
  all.add("stream/replicate", stream("2024", "7", "1048572"), {"64-bit"});
  all.add("stream/largest", stream("18446744073709551615", "18446744073709551615", "1"), {"64-bit"});
  all.add("stream/rejection", stream("1", "0", "9223372036854775809"), {"64-bit", "rejection"});

  all.add("primes/2", R"("max_points": 2)", {"smallest", "interval-end"});
  all.add("primes/4", R"("max_points": 4)", {"smallest", "interval-end"});
  all.add("primes/13", R"("max_points": 13)", {"interval-end"});
  all.add("primes/122", R"("max_points": 122)", {"interval-end"});
  all.add("primes/4096", R"("max_points": 4096)");
}

void add_kernels(CatalogueBuilder& all) {
  const auto kernel = [](std::string_view alpha) {
    return fmt::format(R"("alpha": "{}", "modulus": 1021, "k": [0, 1, 2, 100, 255, 510, 511, 1020])", alpha);
  };
  all.add("kernel/alpha-1", kernel("1"));
  all.add("kernel/alpha-2", kernel("2"));
  all.add("kernel/alpha-8", kernel("8"));
  all.add("kernel/alpha-0.51", kernel("51/100"), {"fractional-alpha"});
  all.add("kernel/alpha-1.25", kernel("5/4"), {"fractional-alpha"});
  all.add("kernel/alpha-1.5", kernel("3/2"), {"fractional-alpha", "odd-2-alpha"});
  all.add("kernel/alpha-2.5", kernel("5/2"), {"fractional-alpha", "odd-2-alpha"});
  all.add("kernel/near-1.5", kernel("1500000001/1000000000"), {"fractional-alpha", "odd-2-alpha"});
}

void add_criteria(CatalogueBuilder& all) {
  const auto of = [](std::string_view alpha, std::string_view weights, Residue modulus,
                     const std::vector<Residue>& z, std::string_view more = "") {
    return fmt::format("{}, {}{}", space_members(alpha, weights, z.size()), lattice_members(modulus, z),
                       more);
  };
  all.add("criterion/plain", of("2", "1/2", 101, {1, 39}));
  all.add("criterion/alpha-1", of("1", "j^-1", 251, {1, 70, 95, 31, 112}));
  all.add("criterion/integration", of("2", "1,1/2,1/4", 101, {1, 39, 18}, by_integration));
  all.add("criterion/two-points", of("2", "1/3", 2, {1}), {"smallest"});
  all.add("criterion/zero-weight", of("2", "1,0,1/2", 61, {1, 5, 17}), {"zero-weight"});
  all.add("criterion/composite", of("1", "1/2", 256, {1, 75, 32}), {"composite"});
  all.add("criterion/alpha-0.75", of("3/4", "1/3", 127, {1, 35, 48}), {"fractional-alpha"});
  all.add("criterion/alpha-1.5", of("3/2", "1/3", 127, {1, 35, 48}), {"fractional-alpha", "odd-2-alpha"});
  all.add("criterion/large-products", of("1", "1", 70001, {1, 68001, 43263}), {"32-bit"});
  all.add("criterion/alpha-4", of("4", "1/3", 1021, {1, 374}), {"cancellation"});
  all.add("criterion/alpha-2.5", of("5/2", "1/3", 4093, {1, 1715}),
          {"fractional-alpha", "odd-2-alpha", "cancellation"});
  all.add("criterion/underflow", of("64", "1/3", 1021, {1}), {"cancellation", "range"});
  all.add("criterion/overflow", of("2", "1", 101, powers_of(39, 101, 320)), {"range"});
}

void add_candidates(CatalogueBuilder& all) {
  const auto after = [](std::string_view alpha, std::string_view weights, Residue modulus,
                        const std::vector<Residue>& z, std::string_view tau, std::string_view more = "") {
    return fmt::format("{}, {}, {}{}", space_members(alpha, weights, z.size() + 1),
                       lattice_members(modulus, z), tau_member(tau), more);
  };
  all.add("candidates/plain", after("2", "1,1/2,1/3", 103, {1, 37}, "2/3"));
  all.add("candidates/alpha-1", after("1", "0.9^j", 509, {1, 209, 151}, "1/2"));
  all.add("candidates/integration", after("1", "j^-1", 257, {1, 76}, "1/4", by_integration));
  all.add("candidates/greedy", after("2", "j^-1", 127, {1, 35}, "greedy"), {"mirror-tie"});
  all.add("candidates/odd-size", after("2", "1,1/2,1/3", 101, {1, 37}, "2/3"), {"mirror-tie"});
  all.add("candidates/tau-0.07", after("2", "1,1/2,1/3", 101, {1, 37}, "7/100"), {"exact-tau", "mirror-tie"});
  all.add("candidates/three-points", after("2", "1/3", 3, {1}, "1/2"), {"smallest", "mirror-tie"});
  all.add("candidates/zero-weight", after("2", "1,1/2,0", 31, {1, 12}, "2/3"), {"zero-weight"});
  all.add("candidates/alpha-1.5", after("3/2", "j^-1", 211, {1, 64}, "2/3"),
          {"fractional-alpha", "odd-2-alpha"});
  all.add("candidates/inverse-tie", after("2", "1/3", 101, {1}, "29/50"), {"hidden-tie"});
  all.add("candidates/6-and-44", after("2", "1/2", 101, {1, 39}, "11/100"), {"hidden-tie"});
  all.add("candidates/alpha-5", after("5", "1/2,1/3", 1021, {1}, "2/3"), {"cancellation"});
  all.add("candidates/alpha-3", after("3", "1/2,1/3", 8191, {1}, "1/10"), {"cancellation"});
  all.add("candidates/tiny-weight", after("2", "1/2,1e-45,1/2", 101, {1, 37}, "29/50"), {"tiny-weight"});
  all.add("candidates/swamped", after("2", "1", 101, powers_of(2, 101, 89), "1/2"), {"swamped"});
}

void add_designs(CatalogueBuilder& all) {
  const auto drawn = [](const std::string& space, std::string_view points, std::string_view tau,
                        std::string_view seed, int replicate = 0, std::string_view more = "") {
    return fmt::format(R"({}, {}, {}, "seed": "{}", "replicate": "{}"{})", space, points, tau_member(tau),
                       seed, replicate, more);
  };
  all.add("design/plain", drawn(space_members("2", "j^-1", 6), R"("max_points": 256)", "2/3", "1"));
  all.add("design/replicate", drawn(space_members("2", "j^-1", 6), R"("max_points": 256)", "2/3", "1", 1));
  all.add("design/fixed-modulus", drawn(space_members("1", "0.9^j", 20), R"("modulus": 509)", "1/10", "2"));
  all.add("design/large-seed",
          drawn(space_members("1", "j^-2", 4), R"("max_points": 1001)", "1/2", "18446744073709551557"),
          {"64-bit"});
  all.add("design/integration",
          drawn(space_members("1", "j^-1", 5), R"("max_points": 200)", "2/3", "3", 0, by_integration));
  all.add("design/greedy", drawn(space_members("2", "0.9^j", 6), R"("max_points": 200)", "greedy", "4"),
          {"mirror-tie"});
  all.add("design/alpha-1.5", drawn(space_members("3/2", "j^-1", 4), R"("max_points": 300)", "1/3", "5"),
          {"fractional-alpha", "odd-2-alpha"});
  all.add("design/one-dimension", drawn(space_members("2", "1/3", 1), R"("max_points": 100)", "2/3", "6"),
          {"smallest"});
  all.add("design/two-points", drawn(space_members("2", "1/3", 3), R"("max_points": 2)", "2/3", "7"),
          {"smallest"});
  all.add("design/zero-weight",
          drawn(space_members("2", "1,0,1/2,1/3", 4), R"("max_points": 64)", "1/4", "8"), {"zero-weight"});
  all.add("design/alpha-6", drawn(space_members("6", "j^-2", 4), R"("max_points": 2048)", "1/20", "9"),
          {"cancellation"});
}

void add_index_sets(CatalogueBuilder& all) {
  const auto set = [](const std::string& space, std::string_view rule, std::string_view more = "") {
    return fmt::format(R"({}, "index_set": "{}"{}{})", space, rule, more.empty() ? "" : ", ", more);
  };
  all.add("index_set/plain", set(space_members("2", "1/3", 2), "paper", R"("max_points": 128)"));
  all.add("index_set/threshold", set(space_members("1", "j^-1", 5), "150"));
  all.add("index_set/only-zero", set(space_members("2", "1/3", 1), "8"), {"smallest"});
  all.add("index_set/zero-weight", set(space_members("2", "1,0,1/2", 3), "1000"), {"zero-weight"});
  all.add("index_set/alpha-1.5", set(space_members("3/2", "j^-2", 4), "paper", R"("max_points": 100)"),
          {"fractional-alpha"});
  all.add("index_set/paper-boundary", set(space_members("2", "1/2", 2), "paper", R"("max_points": 512)"),
          {"boundary"});
  all.add("index_set/decimal-boundary", set(space_members("1", "0.7,0.3", 2), "100"), {"boundary"});
  all.add("index_set/distinct",
          set(space_members("2", "1/3", 3), "distinct", lattice_members(61, {1, 17, 24})), {"equal-r"});
  all.add("index_set/distinct-composite",
          set(space_members("1", "1,1/2", 2), "distinct", lattice_members(64, {1, 19})),
          {"equal-r", "composite"});
}

void add_coefficients(CatalogueBuilder& all) {
  const auto fit = [](Residue modulus, const std::vector<Residue>& z, std::string_view shift,
                      std::string_view frequencies) {
    RandomStream stream(static_cast<std::uint64_t>(modulus), 0);
    std::vector<double> values(static_cast<std::size_t>(modulus));
    for (double& value : values) value = static_cast<double>(stream.below(256)) / 64 - 1;
    return fmt::format(R"({}, "shift": [{}], "frequencies": [{}], "values": ["{}"])",
                       lattice_members(modulus, z), shift, frequencies, fmt::join(values, R"(", ")"));
  };
  constexpr std::string_view near_zero = "[0, 0], [1, 0], [-1, 0], [0, 1], [1, -1], [-2, 3]";
  all.add("coefficients/unshifted", fit(31, {1, 12}, R"("0", "0")", near_zero));
  all.add("coefficients/shifted", fit(101, {1, 39}, R"("0.3", "0.85")", near_zero));
  all.add("coefficients/two-points", fit(2, {1}, R"("0.1")", "[0], [1], [-1], [2]"),
          {"smallest", "collision"});
  all.add("coefficients/composite", fit(64, {1, 19}, R"("0.7", "0.2")", near_zero), {"composite"});
  all.add("coefficients/collision",
          fit(13, {1, 5, 3}, R"("0.15", "0.4", "0.9")",
              "[0, 0, 0], [-5, 1, 0], [13, 0, 0], [0, 0, 1], [3, 0, 0]"),
          {"collision"});
  all.add("coefficients/large-frequency",
          fit(1021, {1, 1000}, R"("0", "0")", "[0, 0], [0, 5000000], [7, -2000000000]"), {"32-bit"});
}

void add_analysis(CatalogueBuilder& all) {
  const auto law = [](const std::string& space, Residue most, std::string_view tau,
                      std::string_view ell = "") {
    return fmt::format(R"({}, "max_points": {}, {}{})", space, most, tau_member(tau),
                       ell.empty() ? "" : fmt::format(R"(, "ell": [{}])", ell));
  };
  const std::string plane = space_members("1", "1,1/2", 2);
  all.add("omega/plain", law(plane, 40, "2/3", "7, -2"));
  all.add("omega/zero", law(plane, 40, "2/3", "0, 0"));
  all.add("omega/short", law(plane, 40, "2/3", "1, 1"));
  all.add("omega/multiple-of-a-prime", law(plane, 40, "2/3", "31, 0"));
  all.add("omega/three-dimensions", law(space_members("2", "j^-1", 3), 24, "1/2", "2, -3, 1"));

  all.add("h_m/large", law(space_members("2", "1/3", 2), 1024, "2/3"));
  all.add("h_m/small", law(space_members("2", "1/100", 2), 1048576, "1/2"));
  all.add("h_m/alpha-1.5", law(space_members("3/2", "0.1^j", 5), 1000000, "1/4"), {"fractional-alpha"});

  const auto fooling = [](const std::string& space, Residue most, std::string_view frequencies,
                          std::string_view points) {
    return fmt::format(R"({}, "max_points": {}, "frequencies": [{}], "points": [{}])", space, most,
                       frequencies, points);
  };
  all.add("fooling/plain", fooling(space_members("2", "1/3", 2), 50, "[0, 0], [1, 0], [-7, 7], [8, 0]",
                                   R"(["0", "0"], ["1/2", "1/3"], ["0.1", "0.9"])"));
  all.add("fooling/square",
          fooling(space_members("3/2", "1,1/2,1/4", 3), 64, "[8, -8, 0], [2, 3, 0], [1, 0, 1], [0, 9, 0]",
                  R"(["1/7", "2/7", "3/7"])"),
          {"fractional-alpha"});
}

}  // namespace

void add_basic_cases(CatalogueBuilder& all) {
  for (const auto add : {add_streams_and_primes, add_kernels, add_criteria, add_candidates, add_designs,
                         add_index_sets, add_coefficients, add_analysis}) {
    add(all);
  }
}

}  // namespace randlat::conformance

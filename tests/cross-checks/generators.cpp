// The one file that includes RapidCheck, which is slow to compile.

#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <array>
#include <sstream>

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "support/catch.hpp"
#include "support/effort.hpp"

namespace randlat::testing {
namespace {

/// Uniform on 0 … count−1, shrinking towards 0.
rc::Gen<std::size_t> any_below(std::size_t count) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, count));
}

/// Inside a generator: one of the choices, shrinking towards the first.
std::string pick_one(const std::vector<std::string>& choices) { return choices[*any_below(choices.size())]; }

/// One of 0 … most: uniform half of the time, and else small.
Residue pick_size(Residue most) {
  const std::size_t halvings = *any_below(16);  // first, since picks shrink in their order
  const std::size_t uniform = *any_below(static_cast<std::size_t>(most + 1));
  return static_cast<Residue>(halvings < 8 ? uniform : uniform >> (halvings - 8));
}

std::string pick_alpha(bool is_extreme) {
  const std::size_t kind = *any_below(is_extreme ? 6 : 4);
  if (kind < 2) return pick_one({"2", "1", "3", "4", "3/2", "5/2"});
  if (kind == 2)
    return pick_one({"3/4", "0.51", "0.500001", "1.000001", "1.4999999999", "2.50000000000000000001", "7/2"});
  if (kind == 3) return fmt::format("{}/97", 49 + *any_below(400));
  if (kind == 4) return pick_one({"8", "16", "64", "63.5", "31.9", "0.50000000000000000001"});
  return fmt::format("{}/4", 3 + *any_below(60));
}

std::string pick_weight(bool is_extreme) {
  const std::size_t kind = *any_below(is_extreme ? 5 : 3);
  if (kind == 0) return pick_one({"1", "1/2", "1/3", "1/4"});
  if (kind == 1)
    return pick_one({"1", "0", "0.7", "1e-3", "1e-9", "0.99999999999999999999", "0.50000000000000000001"});
  if (kind == 2) return fmt::format("{}/100", 100 - *any_below(100));
  return pick_one({"1e-20", "1e-45", "2e-45", "1e-80", "1e-160", "1e-300"});
}

std::string pick_order_weights(bool is_extreme) {
  std::string list;
  for (int k = 0; k < 5; ++k) {
    const std::string usual = pick_one({"1", "2", "0", "1/2", "4", "1/3", "9", "1.00000000000000000001"});
    const std::string far = pick_one({"1e-40", "1e40", "1e-150", "1e9"});
    list += (k == 0 ? "" : ",") + (*any_below(3) == 2 && is_extreme ? far : usual);
  }
  return pick_one({"k!", list, list, "1,1", "1", "0,1", "k!^2", "k!^0.5", "k!^-1", "1/2,1/4,1/8", list, ""});
}

// The number of picks before the coordinates is fixed, so shrinking one leaves the others as they were.
Instance pick_instance(const Range& range) {
  Instance instance;
  instance.alpha = pick_alpha(range.is_extreme);
  instance.size = range.least_points + pick_size(range.most_points - range.least_points);
  const std::string common = pick_weight(range.is_extreme);  // equal weights make ties
  const std::string rule = pick_one({"j^-1", "j^-2", "0.9^j", "2*0.5^j", "0.5*j^-3", "j^-0.5", "0.0001*j^1"});
  instance.weight_rule = pick_one({common, common, rule, "", ""});
  instance.z_is_geometric = *any_below(4) == 3;
  instance.weights_are_squared = *any_below(4) == 3;
  instance.tau =
      pick_one({"2/3", "1/2", "", "0.07", "1e-9", "0.999999", fmt::format("{}/101", 1 + *any_below(100))});
  instance.criterion = *any_below(3) == 2 ? Criterion::integration : Criterion::approximation;
  instance.has_random_modulus = *any_below(2) == 1;
  instance.index_rule = pick_one({"paper", "distinct", "paper", "1", "64", "729", "2^20", "1e100", "35/3"});
  instance.function = static_cast<TestFunction>(*any_below(3));
  instance.seed = *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>());
  if (range.has_order_weights) {
    instance.order_weights = pick_order_weights(range.is_extreme);
    instance.order_weights_are_squared = *any_below(2) == 1;
  }
  if (range.has_prime_powers) {
    instance.prime = std::array<Residue, 8>{2, 3, 2, 5, 2, 3, 7, 0}[*any_below(range.is_embedded ? 7 : 8)];
    instance.embedded_moduli = range.is_embedded ? 1 + *any_below(8) : 0;
  }
  instance.coordinates.resize(range.least_dimension +
                              *any_below(range.most_dimension - range.least_dimension + 1));
  for (Instance::Coordinate& coordinate : instance.coordinates) {
    coordinate = {pick_weight(range.is_extreme), pick_size(range.most_points)};
  }
  return instance;
}

}  // namespace

std::string find_counterexample(int cases, const Range& range, const Property& property) {
  rc::detail::TestParams parameters;
  parameters.seed = static_cast<std::uint64_t>(effort());
  for (const char letter : Catch::getResultCapture().getCurrentTestName()) {
    parameters.seed = 31 * parameters.seed + static_cast<unsigned char>(letter);
  }
  parameters.maxSuccess = cases * effort();
  const rc::Gen<Instance> instances = rc::gen::exec([range] { return pick_instance(range); });
  rc::detail::TestListenerAdapter quiet;
  const rc::detail::TestResult result =
      rc::detail::checkTestable([&] { property(*instances); }, rc::detail::TestMetadata(), parameters, quiet);
  if (result.is<rc::detail::SuccessResult>()) return {};
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  return report.str();
}

void check_property(int cases, const Range& range, const Property& property) {
  const std::string counterexample = find_counterexample(cases, range, property);
  INFO(counterexample);
  CHECK(counterexample.empty());
}

TEST_CASE("A false property is found, and shrunk to its smallest valid instance") {
  const std::string report = find_counterexample(100, {.is_extreme = true}, [](const Instance& instance) {
    const Design design = instance.design();
    expect(design.lattice().modulus() < 40 || design.space().dimension() < 3, "the design is small");
  });
  CHECK_THAT(report, mentions("not true: the design is small"));
  CHECK_THAT(report, mentions("--dim 3 --alpha 2 --weights 1 --tau 2/3"));
  CHECK_THAT(report, mentions("--modulus 40 --z 1,1,1"));
}

}  // namespace randlat::testing

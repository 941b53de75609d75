#include "core/stop.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <string>

#include "randlat/analysis.hpp"
#include "randlat/fast.hpp"
#include "support/catch.hpp"

namespace randlat {
namespace {

struct Stopped {};

TEST_CASE("Long work ends when a poll throws") {
  const Space space(2, Weights(Rational(1, 2)), 2);
  const Space wide(Rational(3, 2), Weights(Rational(1, 2)), 20000);
  const Design design(space, Lattice(20011, {1, 77}), {0, 0});
  const auto with_gap = [](Residue modulus) {
    std::vector<double> values(static_cast<std::size_t>(modulus), 1);
    std::fill_n(values.begin(), modulus / 100, std::numeric_limits<double>::quiet_NaN());
    return values;
  };
  const Design line(space.prefix(1), Lattice(300007, {1}), {0});
  const auto squares = [](int power) {
    return FitRule::least_squares(IndexRule::up_to(Rational(Integer(1) << power)));
  };
  const Execution two{2};
  const std::map<std::string, std::function<void()>> works{
      {"fast construct", [&] { fast::construct(wide, {PointCount::exactly(100003)}, two); }},
      {"fast criterion",
       [&] { fast::criterion(wide, Lattice(4000037, std::vector<Residue>(20000, 3)), {}, two); }},
      {"construct", [&] { reference::construct(wide.prefix(2000), {PointCount::exactly(10007)}, 10, two); }},
      {"fit", [&] { reference::fit(line, std::vector<double>(300007, 1), IndexRule::distinct(), two); }},
      {"fast least squares", [&] { fast::fit(line, with_gap(300007), squares(50), two); }},
      {"fast kernel",
       [&] {
         fast::fit(Design(wide, Lattice(100003, std::vector<Residue>(20000, 3)), std::vector<double>(20000)),
                   std::vector<double>(100003, 1), FitRule::kernel(), two);
       }},
      {"least squares", [&] { reference::fit(design, with_gap(20011), squares(16), two); }},
      {"worst case",
       [&] { reference::worst_case_error(space, design.lattice(), IndexRule::paper(), 10, two); }}};
  for (const auto& [name, work] : works) {
    INFO(name);
    int polls = 0;
    const StopScope scope([&] {
      if (++polls == 3) throw Stopped{};
    });
    CHECK_THROWS_AS(work(), Stopped);
    CHECK(polls == 3);
  }
}

TEST_CASE("A workspace serves again after its call was ended") {
  const Space space(2, Weights(Rational(1, 2)), 4);
  const Recipe recipe{PointCount::exactly(10007)};
  fast::Workspace workspace;
  const Execution ended{1, [](double share) {
                          if (share > 0.3) throw Stopped{};
                        }};
  CHECK_THROWS_AS(fast::construct(space, recipe, workspace, ended), Stopped);
  CHECK(fast::construct(space, recipe, workspace).design.lattice() ==
        fast::construct(space, recipe).design.lattice());
}

}  // namespace
}  // namespace randlat

// The expected designs come from an independent implementation in big integers.

#include <thread>

#include "fast/instances.hpp"
#include "randlat/random_stream.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;
using Components = std::vector<Residue>;

TEST_CASE("a seed gives its design") {
  const auto drawn =
      fast::construct(space_of("1", "j^-1", 6), {PointCount::at_most(1024), tau_of("1/2"), 2, 7});
  CHECK(drawn.design.lattice() == Lattice(727, {1, 124, 306, 681, 207, 379}));
  CHECK(drawn.design.shift().front() == 0.19791155005885963);
  CHECK(drawn.design.shift().back() == 0.7339224115381691);
  CHECK(within_promise(drawn.criterion, 1.3891851249766483e-1));
  CHECK(drawn.effort.precision_bits <= 106);
}

TEST_CASE("designs at the edges of the parameters") {
  const auto smallest = fast::construct(space_of("2", "1/3", 2), {PointCount::at_most(4), tau_of("2/3"), 1});
  CHECK(smallest.design.lattice() == Lattice(3, {1, 2}));
  CHECK(within_promise(smallest.criterion, 1.4666240749842466e-1));

  const auto zero_weight =
      fast::construct(space_of("3/2", "1,1/2,0,1/4", 4), {PointCount::exactly(251), tau_of("0.07"), 3});
  CHECK(zero_weight.design.lattice().z() == Components{1, 106, 10, 194});
  CHECK(within_promise(zero_weight.criterion, 1.7115138177833437e-3));

  const auto rough = fast::construct(space_of("0.6", "1/2", 3), {PointCount::at_most(300), tau_of("0.9"), 4});
  CHECK(rough.design.lattice() == Lattice(281, {1, 19, 42}));
  CHECK(within_promise(rough.criterion, 1.0398326048826348e+1));

  CHECK(fast::construct(space_of("2", "1", 3), {PointCount::at_most(2)}).design.lattice() ==
        Lattice(2, {1, 1, 1}));
}

TEST_CASE("the point k = 0 does not swamp the ranking in many dimensions") {
  const auto drawn = fast::construct(space_of("2", "1", 100), {PointCount::exactly(101), tau_of("2/3"), 1});
  const Components& z = drawn.design.lattice().z();
  CHECK(Components(z.end() - 10, z.end()) == Components{23, 10, 84, 66, 82, 16, 21, 88, 33, 62});
  CHECK(within_promise(drawn.criterion, 1.1500553939644532e+98));
}

TEST_CASE("the greedy construction") {
  const auto greedy = [](const Space& space, Residue modulus) {
    return fast::construct(space, {PointCount::exactly(modulus), Selection::greedy()}).design.lattice().z();
  };
  CHECK(greedy(space_of("1", "j^-1", 8), 1021) == Components{1, 390, 280, 323, 124, 439, 467, 222});
  CHECK(greedy(space_of("2", "1e-45,1/2", 2), 101) == Components{1, 30});
  CHECK(greedy(space_of("3", "j^-1", 4), 65521) == Components{1, 24876, 3491, 7556});
}

TEST_CASE("designs where doubles fail") {
  const auto smooth =
      fast::construct(space_of("3", "1/3", 2), {PointCount::exactly(262139), tau_of("2/3"), 1});
  CHECK(smooth.design.lattice().z() == Components{1, 181983});
  CHECK(within_promise(smooth.criterion, 1.5475751775991716e-28));
  CHECK(smooth.effort.precision_bits > 53);

  const auto longer =
      fast::construct(space_of("2", "j^-1", 6), {PointCount::at_most(131072), tau_of("1/2"), 5});
  CHECK(longer.design.lattice() == Lattice(89767, {1, 24138, 67536, 26144, 7249, 22291}));
  CHECK(within_promise(longer.criterion, 1.2987119582192219e-7));
}

TEST_CASE("designs for prime powers, order weights and embedded lattices") {
  const auto squared = [](const char* orders) {
    constexpr auto form = Weights::Form::squared;
    return Space(1, Weights::parse("j^-2", form), 6, OrderWeights::parse(orders, form));
  };
  const Selection greedy = Selection::greedy(Criterion::integration);
  const auto power_of_two = fast::construct(squared("k!"), {PointCount::exactly(1024), greedy});
  CHECK(power_of_two.design.lattice().z() == Components{1, 275, 167, 71, 361, 329});
  CHECK(within_promise(power_of_two.criterion, 1.9608364743485061e-2));

  const auto embedded = fast::construct(squared("k!"), {PointCount::exactly(243), greedy.embedded_from(9)});
  CHECK(embedded.design.lattice().z() == Components{1, 92, 52, 22, 59, 85});
  CHECK(within_promise(embedded.criterion, 1.3628974291539697e-1));

  const auto drawn =
      fast::construct(space_of("3/2", "j^-1", 5, "k!"), {PointCount::exactly(125), tau_of("1/2"), 3});
  CHECK(drawn.design.lattice().z() == Components{1, 48, 13, 39, 12});
  CHECK(within_promise(drawn.criterion, 3.0665758471921542e+2));
}

TEST_CASE("a draw takes the first unit of the stream that is in Z_s") {
  for (const char* weights : {"j^-1", "1,0,0,1"}) {
    for (const Selection& selection : {tau_of("1/4"), tau_of("1/4").embedded_from(9)}) {
      const Space space = space_of("2", weights, 4, "2,1,3");
      const Lattice lattice =
          fast::construct(space, {PointCount::exactly(81), selection, 5}).design.lattice();
      RandomStream stream(5, 0);
      for (std::size_t s = 1; s < 4; ++s) {
        const Components members = fast::candidates(space, lattice.prefix(s), selection).values;
        stream.unit();
        Residue z = 0;
        while (!std::ranges::binary_search(members, z)) z = 1 + static_cast<Residue>(stream.below(80));
        CHECK(lattice.z()[s] == z);
      }
    }
  }
}

TEST_CASE("dropping orders changes no design") {
  // Order weights c^k are the product weights c·γ_j. Of these 60 orders, fewer than 30 are kept.
  std::string powers = "2";
  for (int k = 2; k <= 60; ++k) powers += ",2^" + std::to_string(k);
  for (const Criterion criterion : {Criterion::approximation, Criterion::integration}) {
    for (const char* alpha : {"1", "8"}) {
      const Recipe recipe{PointCount::exactly(256), Selection::greedy(criterion)};
      const auto ordered = fast::construct(space_of(alpha, "0.25*j^-1", 60, powers), recipe);
      const auto product = fast::construct(space_of(alpha, "0.5*j^-1", 60), recipe);
      CHECK(ordered.design.lattice() == product.design.lattice());
      CHECK(std::abs(ordered.criterion.to_double() / product.criterion.to_double() - 1) < 2e-9);
    }
  }
}

TEST_CASE("a workspace changes no result") {
  fast::Workspace workspace;
  for (const char* alpha : {"2", "5", "5/2", "2"}) {
    for (std::uint64_t replicate = 0; replicate < 6; ++replicate) {
      const Space space = space_of(alpha, replicate % 2 == 0 ? "j^-2" : "1", 4);
      const Recipe recipe{PointCount::exactly(replicate < 4 ? 2053 : 509), tau_of("1/2"), 9, replicate};
      const auto fresh = fast::construct(space, recipe);
      const auto reused = fast::construct(space, recipe, workspace);
      CHECK(reused.design.lattice() == fresh.design.lattice());
      CHECK(reused.criterion == fresh.criterion);
      CHECK(reused.effort.precision_bits == fresh.effort.precision_bits);
    }
  }
}

TEST_CASE("constructions on several threads do not disturb each other") {
  const auto draw = [](std::size_t i) {
    return fast::construct(space_of(i % 2 == 0 ? "7/2" : "6", "1/2", 3),
                           {PointCount::at_most(Residue{300} << i), tau_of("1/3"), i});
  };
  std::vector<WideDouble> concurrent(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(concurrent.size());
    for (std::size_t i = 0; i < concurrent.size(); ++i)
      threads.emplace_back([&, i] { concurrent[i] = draw(i).criterion; });
  }
  for (std::size_t i = 0; i < concurrent.size(); ++i) CHECK(concurrent[i] == draw(i).criterion);
}

TEST_CASE("progress rises to 1, and its callback can abandon the work") {
  std::vector<double> shares;
  const Space space = space_of("2", "1/2", 5);
  fast::construct(space, {PointCount::exactly(101)}, {1, [&](double share) { shares.push_back(share); }});
  CHECK(shares.size() >= 4);
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.back() == 1);
  CHECK_THROWS_WITH(
      fast::construct(space, {PointCount::exactly(101)}, {1, [](double /*share*/) { throw Error("stop"); }}),
      "stop");
}

TEST_CASE("a construction that no machine holds is refused") {
  CHECK_THROWS_WITH(fast::construct(space_of("64", "1", 2), {PointCount::exactly(2147483647)}),
                    mentions("GiB"));
  CHECK_THROWS_WITH(
      fast::construct(space_of("1", "1", 3000, "k!"),
                      {PointCount::exactly(1 << 28), Selection::greedy(Criterion::integration)}, {64}),
      mentions("days"));  // since the orders cannot be stored
}

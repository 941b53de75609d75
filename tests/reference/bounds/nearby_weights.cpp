#include "bounds/nearby_weights.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("the series over nearby weights holds the sum, with any number of terms and bits") {
  // Nearly all of the weight lies at the lower end, where every term of the series has one sign.
  const std::vector<std::pair<Rational, long>> exact = {{{3, 8}, 1000}, {{1, 2}, 3}, {{5, 8}, 1}};
  for (const Rational& v : {Rational(1), Rational(2, 3), Rational(1, 100)}) {
    for (const char* scale : {"1e-3", "2", "1e9"}) {
      Interval truth;
      for (const auto& [w, count] : exact)
        truth += count * log(1 + parse_rational(scale) * pow(Interval(w, 200), v));
      for (const Bits bits : {4, 10, 100}) {
        std::vector<RepeatedWeight> weights;
        weights.reserve(exact.size());
        for (const auto& [w, count] : exact) weights.push_back({Interval(w, bits), count});
        const NearbyWeights nearby(weights, 40);
        for (const std::size_t terms : {0U, 1U, 2U, 3U, 8U, 40U}) {
          const Interval sum = nearby.log_product(Interval(parse_rational(scale), bits), v, terms);
          CAPTURE(v, scale, bits, terms, sum, truth);
          CHECK(contains(sum, truth));
          if (bits == 100 && terms == 40)
            CHECK(log2_magnitude(sum.width()) < -68);  // the tail is 1004·4^−41/0.75
        }
      }
    }
  }
}

}  // namespace randlat::reference

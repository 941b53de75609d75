#include "numbers/zeta.hpp"

#include "support/catch.hpp"

using namespace randlat;

TEST_CASE("a progression of zeta values keeps its bound, with no guard bits") {
  for (const int bits : {16, 24, 53, 150}) {
    for (const char* first : {"1/2", "1.001", "3/2", "2", "37/3"}) {
      const std::vector<fast::BigFloat> found = fast::zeta_progression(parse_rational(first), 12, bits);
      for (std::size_t k = 0; k < found.size(); ++k) {
        const fast::BigFloat known =
            fast::BigFloat(parse_rational(first) + 2 * k, bits + 60).apply(mpfr_zeta);
        CAPTURE(bits, first, k);
        CHECK(magnitude(found[k] - known) < magnitude(known) * fast::Magnitude(bits * bits, -bits));
      }
    }
  }
}

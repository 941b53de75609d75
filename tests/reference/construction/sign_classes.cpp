#include "construction/sign_classes.hpp"

#include <set>

#include "support/catch.hpp"

namespace randlat::reference {

TEST_CASE("The sign classes hold every unit once, and multiply as their indices add") {
  const Residue modulus = GENERATE(2, 3, 4, 8, 9, 16, 25, 27, 29, 49, 64, 125);
  CAPTURE(modulus);
  const SignClasses classes(modulus);
  std::set<Residue> units;
  for (Residue z = 1; 2 * z <= modulus; ++z) {
    if (z % classes.prime != 0) units.insert(z);
  }
  CHECK(std::set(classes.least.begin(), classes.least.end()) == units);
  REQUIRE(classes.size() == units.size());
  for (const Residue a : units) {
    CHECK(classes.of(a * classes.least.back()) == (classes.of(a) + classes.size() - 1) % classes.size());
  }
}

}  // namespace randlat::reference

#include <iostream>
#include <randlat/reference.hpp>

// NOLINTNEXTLINE(bugprone-exception-escape): the test then fails, as it should
int main() {
  const randlat::Space space(2, randlat::Weights::parse("1/3"), 2);
  std::cout << randlat::reference::criterion(space, randlat::Lattice(101, {1, 39})).lower() << '\n';
}

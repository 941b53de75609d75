#include <iostream>
#include <randlat/files.hpp>

// NOLINTNEXTLINE(bugprone-exception-escape): the test then fails, as it should
int main() {
  using namespace randlat;
  save(Design(Space(2, Weights::parse("1/3"), 2), Lattice(8, {1, 3}), {0, 0.5}), "design.json");
  std::cout << points(load_design("design.json"), 1, 2).back() << '\n';
}

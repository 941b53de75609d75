#include "core/files/lattice_file.hpp"
#include "core/files/samples.hpp"

namespace randlat::files {
namespace {

Lattice lattice_in(const std::string& text, std::optional<Residue> modulus = {}) {
  return read_lattice_file({"f", text}, modulus).lattice;
}

}  // namespace

TEST_CASE("a lattice is read from the lattice format, LatNet Builder's output and a plain list") {
  const Lattice expected(64, {1, 19, 27});
  for (const char* text :
       {"# lattice\n3 # d\n64 # n\n1\n19\n27\n", "# lattice\r\n\r\n3\r\n2^6\r\n1\r\n19\r\n27",
        "# Merit: 1.5e+07\n# Parameters for a lattice rule, embedded from 2 to 6\n3  # 3 "
        "dimensions\n64  # modulus = n = 64 points\n# from j=1\n1\n19\n27",
        "3\n64\n1\n19\n27\n"}) {
    INFO(text);
    CHECK(lattice_in(text) == expected);
    CHECK(lattice_in(text, 64) == expected);
    CHECK_THROWS(lattice_in(text, 61));
  }
  for (const char* text : {"1\n19\n27\n", "1,19,27", "[1, 19, 27]", "1 1\n2 19\n3 27\n",
                           "j,z\n1,1\n2,19\n3,27\n", "1.0e+00 1.9e+01 2.7e+01", "1,00\n19,00\n27,00\n"}) {
    INFO(text);
    CHECK(lattice_in(text, 64) == expected);
    CHECK_THROWS_WITH(lattice_in(text), mentions("--modulus"));
  }
}

TEST_CASE("what only looks like a lattice is refused") {
  CHECK_THROWS_WITH(lattice_in("# Parameters for a polynomial lattice rule\n2\n4\n19\n1\n7\n"),
                    mentions("polynomial"));
  CHECK_THROWS_WITH(lattice_in("# shiftmod1\n1\n0.5\n", 7), mentions("a shift"));
  CHECK_THROWS_WITH(lattice_in("# lattice\n3\n64\n1\n19\n"), mentions("cut off"));
  CHECK_THROWS_WITH(lattice_in("# lattice\n3\n"), mentions("cut off"));
  CHECK_THROWS_WITH(lattice_in("# lattice\n2\n64\n1\n64\n"), mentions("line 5") && mentions("1 to 63"));
  CHECK_THROWS_WITH(lattice_in("# lattice\n1\n2147483648\n1\n"), mentions("the modulus N"));
  CHECK_THROWS_WITH(lattice_in("1\n2.5\n", 7), mentions("integer"));
  CHECK_THROWS_WITH(lattice_in("about 1\n3\n", 7), mentions("line 1"));
  CHECK_THROWS_WITH(lattice_in(",3,2\n", 7), mentions("empty"));
  CHECK_THROWS_WITH(lattice_in("j\n1\n2\n3\n", 7), mentions("only the index"));
  CHECK_THROWS_WITH(lattice_in("j,z\n1,\n2,\n3,\n", 7), mentions("only the index"));
}

TEST_CASE("a shift is read from shiftmod1 or a plain list") {
  for (const char* text :
       {"# shiftmod1\n2 # d\n0.25\n0\n", "2\n0.25\n0\n", "0.25 0", "1/4, 0", "0,25\n0\n"}) {
    INFO(text);
    CHECK(read_shift({"f", text}) == Reals{0.25, 0});
  }
  CHECK_THROWS_WITH(read_shift({"f", "0.5\n1\n"}), mentions("line 2") && mentions("[0, 1)"));
  CHECK_THROWS_WITH(read_shift({"f", "# shiftmod1\n3\n0.5\n"}), mentions("cut off"));
  CHECK_THROWS_WITH(read_shift({"f", "# lattice\n1\n7\n1\n"}), mentions("a rank-1 lattice"));
}

}  // namespace randlat::files

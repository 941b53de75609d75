#include "core/files/design_file.hpp"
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
        "3\n64\n1\n19\n27\n", "# lattice, base 2\n3\n64\n65\n19\n27\n",
        "Result\nOrdinary Lattice - Modulus = 2^6 - Generating vector = [1, 19, 27]\nMerit: 0.5\n",
        "Ordinary  // Construction method\n64  // Number of points\n3  // Dimension of points\n2  // Base\n6 "
        " // Maximum level\n1\n19\n27\n0.5  // Merit\n0.1  // Time\n"}) {
    INFO(text);
    CHECK(lattice_in(text) == expected);
    CHECK(lattice_in(text, 64) == expected);
    CHECK(lattice_in(text, 16) == Lattice(16, {1, 3, 11}));
    for (const Residue other : {61, 128})
      CHECK_THROWS_WITH(lattice_in(text, other), mentions("does not divide"));
  }
  for (const char* text : {"1\n19\n27\n", "1,19,27", "[1, 19, 27]", "1 1\n2 19\n3 27\n",
                           "j,z\n1,1\n2,19\n3,27\n", "1.0e+00 1.9e+01 2.7e+01", "1,00\n19,00\n27,00\n"}) {
    INFO(text);
    CHECK(lattice_in(text, 64) == expected);
    CHECK_THROWS_WITH(lattice_in(text), mentions("--modulus"));
  }
}

TEST_CASE("z is taken modulo N, and only the coordinates in use are judged") {
  CHECK(lattice_in("1\n11\n", 8) == Lattice(8, {1, 3}));
  CHECK(lattice_in("# lattice\n2\n4294967296\n1\n4294967295\n", 8) == Lattice(8, {1, 7}));
  const std::string saved =
      design_text({Space(2, Weights(Rational(1)), 4), Lattice(16, {1, 11, 8, 5}), Reals(4, 0.5)});
  for (const std::string& text :
       {saved, std::string("# lattice\n4\n16\n1\n11\n8\n5\n"), std::string("1 11 8 5")}) {
    INFO(text);
    const LatticeFile found = read_lattice_file({"f", text}, 8, 2);
    CHECK(found.lattice == Lattice(8, {1, 3}));
    CHECK(found.dimension == 4);
    CHECK_THROWS_WITH(read_lattice_file({"f", text}, 8, 3), mentions("z_3 is 8") && mentions("--dim 2"));
    CHECK_THROWS_WITH(lattice_in(text, 8), mentions("z_3 is 8"));
  }
}

TEST_CASE("what only looks like a lattice is refused") {
  for (const char* opening : {"# plattice, base 2\n", "# plattice base 2\n", "% plattice\n",
                              "My rule\n#PLATTICE\n", "# dnet, base 2\n", "# a polynomial lattice rule\n",
                              "Polynomial  // Construction method\n", "Sobol  // Construction method\n"}) {
    INFO(opening);
    for (const std::optional<Residue> modulus : {std::optional<Residue>(), std::optional<Residue>(16)})
      CHECK_THROWS_WITH(lattice_in(opening + std::string("2\n16\n1\n7\n"), modulus), mentions("digital net"));
  }
  CHECK_THROWS_WITH(lattice_in("Polynomial Lattice - Modulus = [1 1 1] - Generating vector = [1, 2]"),
                    mentions("polynomial"));
  CHECK_THROWS_WITH(lattice_in("Ordinary Lattice - Modulus = 16 - Generating vector = [1, 7"),
                    mentions("cut off"));
  CHECK_THROWS_WITH(lattice_in("Ordinary // Construction method\n16\n3\n0\n0\n1\n7\n0.5\n0.1\n"),
                    mentions("z_3 is 0.5"));
  CHECK_THROWS_WITH(lattice_in("1.0e+05 *\n0.0000\n3.6498\n", 1024), mentions("last digits"));
  CHECK_THROWS_WITH(lattice_in("# Parameters for a polynomial lattice rule\n2\n4\n19\n1\n7\n"),
                    mentions("polynomial"));
  CHECK_THROWS_WITH(lattice_in("# shiftmod1\n1\n0.5\n", 7), mentions("a shift"));
  CHECK_THROWS_WITH(lattice_in("# lattice\n3\n64\n1\n19\n"), mentions("cut off"));
  CHECK_THROWS_WITH(lattice_in("# lattice\n3\n"), mentions("cut off"));
  CHECK_THROWS_WITH(lattice_in("# lattice\n2\n64\n1\n64\n"), mentions("line 5") && mentions("0 modulo 64"));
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

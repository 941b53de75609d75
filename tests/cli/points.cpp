#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("points lists k·z/N + shift modulo 1") {
  const Scratch scratch;
  const std::string command = "points --modulus 4 --z 1,3 --shift 1/8,0.5";
  CHECK(scratch.text(command) == "0.125,0.5\n0.375,0.25\n0.625,0\n0.875,0.75\n");
  CHECK(scratch.text(command + " --range 1:3") == "0.375,0.25\n0.625,0\n");
  CHECK(scratch.text(command + " --range 3: --dim 1") == "0.875\n");
  CHECK(scratch.text(command + " --range :0").empty());
  CHECK(scratch.json(command + " --range :2").at("points") == nlohmann::json{{0.125, 0.5}, {0.375, 0.25}});
  CHECK(scratch.text("points --modulus 4 --z '[1 3]' --shift 0 --range 1:2") == "0.25,0.75\n");
  CHECK(scratch.text("points --modulus 4 --z 1 --shift 0.1 --range :1") == "0.1\n");
  CHECK(scratch.text("points - --modulus 4 --range 1:2", "1\n3\n") == "0.25,0.75\n");
}

TEST_CASE("points reaches the end of the largest lattice without the points before") {
  CHECK(Scratch().json("points --modulus 2147483647 --z 2147483646 --range 2147483646:").at("points") ==
        nlohmann::json{{1.0 / 2147483647}});
}

TEST_CASE("NumPy reads the same points from .npy and from CSV") {
  const Scratch scratch;
  scratch.text("construct --modulus 10007 --dim 3 -o design.json");
  CHECK(scratch.text("points design.json -o points.npy").empty());
  scratch.text("points design.json -o points.csv");
  CHECK(scratch.text("points design.json --format npy") == scratch.read("points.npy"));
  const Outcome numpy = scratch.run_program({python_path(), "-c",
                                             "import numpy as np; a = np.load('points.npy'); print(a.shape, "
                                             "(a == np.loadtxt('points.csv', delimiter=',')).all())"});
  CHECK(numpy.out == "(10007, 3) True\n");
}

TEST_CASE("points refuses a bad lattice, shift or range") {
  const Scratch scratch;
  scratch.refuses("points", {"--modulus", "--z"});
  scratch.refuses("points --z 1,3", {"--modulus"});
  scratch.refuses("points --modulus 4 --z 1,4", {"--z", "z_2 is 4", "0 modulo 4"});
  scratch.refuses("points --modulus 4 --z 1,,3", {"--z"});
  scratch.refuses("points absent.json", {"absent.json"});
  const std::string command = "points --modulus 4 --z 1,3 ";
  scratch.refuses(command + "lattice.txt", {"--z", "lattice.txt"});
  scratch.refuses(command + "--dim 3", {"--dim", "only 2"});
  scratch.refuses(command + "--shift 0.5", {"--shift", "2 coordinates"});
  scratch.refuses(command + "--shift 0.5,1", {"--shift", "[0, 1)"});
  scratch.refuses(command + "--shift -0.5,0", {"--shift", "[0, 1)"});
  scratch.refuses(command + "--shift absent.txt", {"--shift", "absent.txt"});
  scratch.refuses(command + "--range 0:5", {"--range", "4"});
  scratch.refuses(command + "--range 3:2", {"--range"});
  scratch.refuses(command + "--range 3", {"--range", "0:100"});
  scratch.refuses(command + "--json --format npy", {"--format"});
  scratch.refuses(command + "--alpha 3", {"--alpha"});
}

}  // namespace randlat::testing

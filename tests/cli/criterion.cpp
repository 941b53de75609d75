#include "cli/tool.hpp"
#include "randlat/rational.hpp"

namespace randlat::testing {

// The values in this file are from an independent implementation in big integers.

TEST_CASE("criterion takes a composite modulus, and a lattice in every form") {
  const Scratch scratch;
  scratch.write("lattice.txt", "# lattice\n4 # dimensions\n256\n1\n75\n28\n99\n");
  scratch.write("z.txt", "1 75 28\n");
  const std::string lattice = GENERATE("--modulus 256 --z 1,75,28", "--modulus 256 --z 1,75,28,99 --dim 3",
                                       "lattice.txt --dim 3", "z.txt --modulus 256");
  const auto result = scratch.json("criterion --alpha 1 --weights 1,1/2,1/4 " + lattice);
  // The fast engine promises 1e-9.
  CHECK_THAT(result.at("r_squared").get<double>(), Catch::Matchers::WithinRel(6.6050004176636748e-2, 1e-9));
}

TEST_CASE("each method of the reference encloses the criterion, and prints only certain digits") {
  const std::string method = GENERATE("kernel", "residue-classes", "dual-sum");
  const std::string command =
      "criterion --modulus 3 --z 1 --alpha 1 --weights 1 --engine reference --digits 40 --method " + method;
  const Rational truth = parse_rational("2.97590036629638725787278477800213721577827600451593659566938");
  const auto ends = Scratch().json(command).at("r_squared_enclosure");
  const Rational low = parse_rational(ends.at(0).get<std::string>());
  const Rational high = parse_rational(ends.at(1).get<std::string>());
  CHECK((low <= truth && truth <= high));
  CHECK((high - low <= truth * parse_rational("1e-40")) == (method != "dual-sum"));
  CHECK(Scratch().run(command).err.empty() == (method != "dual-sum"));
  CHECK_THAT(Scratch().text(command),
             mentions(method == "dual-sum" ? " [" : " 2.975900366296387257872784778002137215778e+00\n"));
}

TEST_CASE("a saved design brings its parameters, which options replace only to judge the lattice") {
  const Scratch scratch;
  const auto drawn =
      scratch.json("construct --modulus 101 --alpha 3 --weights 1,1/2,1/4 --criterion integration -o d.json");
  const auto judged = scratch.json("criterion d.json");
  CHECK_THAT(judged.at("e_squared").get<double>(),
             Catch::Matchers::WithinRel(drawn.at("e_squared").get<double>(), 2e-9));  // 1e-9 each
  CHECK(scratch.json("criterion d.json --criterion approximation --dim 2").at("weights") == "1,1/2");

  const std::string bare = " --modulus 101 --z " + drawn.at("z").dump() + " --criterion integration";
  CHECK(scratch.json("criterion d.json --alpha 2") == scratch.json("criterion --weights 1,1/2,1/4" + bare));
  CHECK(scratch.json("criterion d.json --weights 1") ==
        scratch.json("criterion --alpha 3 --weights 1" + bare));
  CHECK(scratch.json("candidates d.json --dim 3 --greedy") ==
        scratch.json("candidates --dim 3 --greedy --alpha 3 --weights 1,1/2,1/4" + bare));

  std::string values;
  for (int k = 0; k < 101; ++k) values += "1\n";
  scratch.write("v.txt", values);
  scratch.text("fit d.json v.txt --alpha 3.0 --squared-weights 4*0.25^j --modulus 101");
  scratch.refuses("fit d.json v.txt --alpha 2", {"--alpha contradicts d.json", "alpha = 3"});
  scratch.refuses("fit d.json v.txt --weights 1,1/2,1/3", {"--weights contradicts d.json"});
  scratch.refuses("criterion d.json --modulus 103", {"d.json", "101"});
  scratch.refuses("criterion d.json --dim 4", {"--dim", "d.json"});
  scratch.refuses("points d.json --shift 0", {"--shift contradicts d.json"});
}

TEST_CASE("criterion refuses options that do not fit") {
  const Scratch scratch;
  scratch.refuses("criterion --modulus 7 --z 1,2 --method kernel", {"--method", "--engine reference"});
  scratch.refuses("criterion --modulus 7 --z 1,2 --engine reference --method fft", {"--method", "dual-sum"});
  scratch.refuses("criterion --modulus 7 --z 1,2 --weights 1,1,1", {"--weights", "3 weights for 2"});
}

}  // namespace randlat::testing

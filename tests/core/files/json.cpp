#include <array>

#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "core/files/samples.hpp"
#include "core/stop.hpp"

namespace randlat::files {
namespace {

constexpr std::string_view sample_model = R"({"format": "randlat-model", "version": 1, "alpha": 2,
  "weights": [0.1, "1/3"], "tau": "2/3", "seed": 18446744073709551615, "modulus": 7, "z": [1, 3],
  "shift": [0.5, 0], "index_set": "paper", "frequencies": [[], [[1,1],[2,-2]], [[1,-1],[2,2]]],
  "coefficients": [[3,0], [1,2], [1,-2]]})";

Model model_with(std::string_view old_text, std::string_view new_text) {
  std::string text(sample_model);
  return read_model({"f", text.replace(text.find(old_text), old_text.size(), new_text)});
}

}  // namespace

TEST_CASE("a model from another program is read exactly") {
  const Model model = model_with("{", "\xEF\xBB\xBF// mine\r\n{\"note\": {\"by\": [null]},");
  CHECK(model.design().space().squared_weight(0) == Rational(1, 100));
  CHECK(model.design().recipe()->seed == 18446744073709551615U);
  CHECK(model.mean() == 3);
  CHECK(model.coefficients() == std::vector<std::complex<double>>{{1, 2}});
  CHECK(model.index_set().pair(0)[1] == FrequencyEntry{1, -2});
  CHECK(read_design({"f", as_utf16(std::string(sample_model), false)}).lattice() == Lattice(7, {1, 3}));
}

TEST_CASE("a damaged model gets a message with the key") {
  const std::vector<std::array<std::string, 3>> cases{
      {R"("version": 1)", R"("version": 4)", "newer randlat"},
      {"randlat-model", "randlat-design", "fit -o"},
      {R"("alpha": 2)", R"("alpha": 0.5)", "key 'alpha'"},
      {R"("alpha": 2)", R"("alpha": 2, "alpha": 3)", "twice"},
      {R"("alpha": 2)", R"("alpha": )" + std::string(100000, '['), "nested"},
      {R"("alpha": 2)", R"("alpha": 2, "dim": 3)", "key 'dim'"},
      {"0.1,", "1.1,", "key 'weights'"},
      {"18446744073709551615", "1.8446744073709552e19", "key 'seed'"},
      {"18446744073709551615", "1.234567890123456e18", "lost digits"},
      {"[1, 3]", "[1, 7]", "key 'z[1]'"},
      {"[0.5, 0]", "[0.5]", "key 'shift'"},
      {"[0.5, 0]", "[NaN, 0]", "line 3"},
      {"[[1,1],[2,-2]]", "[[2,-2],[1,1]]", "ascend"},
      {"[[1,1],[2,-2]]", "[[1,1],[3,-2]]", "dimension is 2"},
      {"[[1,1],[2,-2]]", "[[1,1],[2,2]]", "no pair"},
      {"[[1,1],[2,-2]]", "[1,-2]", "[coordinate, value]"},
      {"[1,-2]]}", "[1,2]]}", "not conjugate"},
      {", [1,-2]]}", "]}", "2 for 3"},
      {"[3,0]", "[3,1]", "imaginary"},
  };
  for (const auto& [old_text, new_text, phrase] : cases) {
    INFO(phrase);
    CHECK_THROWS_WITH(model_with(old_text, new_text), mentions(phrase));
  }
}

TEST_CASE("a JSON file that is cut off anywhere is said to be") {
  for (std::size_t size = 1; size < sample_model.size(); ++size) {
    CHECK_THROWS_WITH(read_model({"f", std::string(sample_model.substr(0, size))}), mentions("cut off"));
  }
}

TEST_CASE("a stop ends the reading of a long model") {
  struct Stopped {};
  std::string text = R"({"coefficients": [)";
  for (int i = 0; i < 10000; ++i) text += "[1,0],";
  const files::InputFile file("model.json", text + "[1,0]]}");
  files::ModelTerms terms;
  const StopScope scope([] { throw Stopped{}; });
  CHECK_THROWS_AS(files::parse_with_terms(file, terms), Stopped);
  CHECK(terms.coefficients.size() < 1024);
}

}  // namespace randlat::files

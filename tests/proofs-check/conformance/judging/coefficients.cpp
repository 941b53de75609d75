#include "conformance/coefficients.hpp"

#include <catch2/catch.hpp>
#include <cstdint>

#include "diagnosis/value_transform.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::conformance {

TEST_CASE("An overflow is named in a model that has too many coefficients to sum each") {
  const Residue modulus = GENERATE(1031, 1000);
  const Design design(Space(2, Weights(Rational(1)), 1), Lattice(modulus, {379}), {0.0});
  RandomStream stream(1, 0);
  std::vector<double> values(static_cast<std::size_t>(modulus));
  for (double& value : values) value = stream.unit();

  FrequencyList frequencies;
  std::vector<std::complex<double>> right;
  std::vector<std::complex<double>> overflowed;
  for (std::int32_t h = 20000000; h < 20000600; ++h) {
    const Residue product = Residue{h} * 379;
    const Residue wrapped = static_cast<std::int32_t>(product);
    frequencies.push_back({{0, h}});
    right.push_back(ValueTransform(values).at(product % modulus));
    overflowed.push_back(ValueTransform(values).at((wrapped % modulus + modulus) % modulus));
  }
  CHECK(check_coefficients(design, values, frequencies, right, default_coefficient_tolerance).result ==
        Result::holds);
  const Check found =
      check_coefficients(design, values, frequencies, overflowed, default_coefficient_tolerance);
  REQUIRE(found.mistake);
  CHECK(found.mistake->name == "overflow-32");
}

}  // namespace randlat::conformance

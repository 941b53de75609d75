// libFuzzer targets, one for each reader, chosen by RANDLAT_READER (see scripts/fuzz). A reader may throw an
// Error and nothing else, and what it returns must be valid.

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>

#include "conformance/vectors.hpp"
#include "core/files/columns.hpp"
#include "core/files/design_file.hpp"
#include "core/files/lattice_file.hpp"
#include "core/files/model_file.hpp"

namespace randlat::files {
namespace {

bool are_finite(const std::vector<double>& numbers) {
  return std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); });
}

/// Each returns whether what it read is valid. `size` varies what is asked for.
bool fuzz_values(const InputFile& file, std::size_t size) {
  const Design design(Space(2, Weights(Rational(1)), 1), Lattice(static_cast<Residue>(size) + 1, {1}), {0});
  const std::vector<double> values =
      read_values(file, design,
                  {size == 2 && file.contents().size() % 2 == 0 ? "2" : "",
                   size == 3 ? PointOrder::radical_inverse : PointOrder::natural});
  return values.size() == size + 1 && are_finite(values);
}

bool fuzz_points(const InputFile& file, std::size_t size) {
  const std::vector<double> x = read_points(file, size);
  return !x.empty() && x.size() % size == 0 && are_finite(x);
}

bool fuzz_weights(const InputFile& file, std::size_t /*size*/) {
  return !read_weights(file, Weights::Form::plain).text().empty();
}

bool fuzz_shift(const InputFile& file, std::size_t /*size*/) {
  const std::vector<double> shift = read_shift(file);
  return !shift.empty() && std::ranges::all_of(shift, [](double x) { return x >= 0 && x < 1; });
}

bool fuzz_lattice(const InputFile& file, std::size_t size) {
  const Lattice lattice =
      read_lattice_file(file, size == 1 ? std::nullopt : std::optional<Residue>(64)).lattice;
  recorded_parameters(file);
  return size == 1 || lattice.modulus() == 64;
}

bool fuzz_design(const InputFile& file, std::size_t /*size*/) {
  const std::string text = design_text(read_design(file));
  try {
    return design_text(read_design({"saved", text})) == text;
  } catch (const Error&) {
    return false;
  }
}

bool fuzz_model(const InputFile& file, std::size_t /*size*/) {
  return std::isfinite(read_model(file).mean());
}

bool fuzz_answers(const InputFile& file, std::size_t size) {
  if (size > 1) return true;
  // The kinds that are quick to solve on any input.
  const conformance::Scope scope{conformance::Level::doubles,
                                 {&conformance::find_kind("coefficients"), &conformance::find_kind("kernel"),
                                  &conformance::find_kind("stream")}};
  return !check_answers(JsonFile(file), scope, {1}).checks.empty();
}

auto chosen_reader() {
  const std::map<std::string, bool (*)(const InputFile&, std::size_t)> readers{
      {"values", fuzz_values}, {"points", fuzz_points},   {"weights", fuzz_weights},
      {"shift", fuzz_shift},   {"lattice", fuzz_lattice}, {"design", fuzz_design},
      {"model", fuzz_model},   {"answers", fuzz_answers}};
  const char* name = std::getenv("RANDLAT_READER");
  return readers.at(name == nullptr ? "values" : name);
}

}  // namespace
}  // namespace randlat::files

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t length) {
  static const auto reader = randlat::files::chosen_reader();
  for (std::size_t size = 1; size <= 3; ++size) {
    try {
      randlat::files::InputFile file("fuzzed", std::string(data, data + length));
      file.on_warning([](const std::string& /*warning*/) {});
      if (!reader(file, size)) std::abort();
    } catch (const randlat::Error&) {
      continue;
    }
  }
  return 0;
}

// libFuzzer targets, one for each reader, chosen by RANDLAT_READER (see scripts/fuzz). A reader may throw an
// Error and nothing else, and what it returns must be valid.

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>

#include "conformance/vectors.hpp"
#include "core/files/columns.hpp"
#include "core/files/design_file.hpp"
#include "core/files/domain_file.hpp"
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

Domain named_box() {
  return Domain({{-1, 2, Basis::chebyshev, "span"}, {0, 1, Basis::fourier, "wing area"}});
}

/// All outputs, on a box with names, of which runs may have failed.
bool fuzz_campaign(const InputFile& file, std::size_t size) {
  Design design = Design(Space(2, Weights(Rational(1)), 2), Lattice(3, {1, 2}), {0, 0.5}).on(named_box());
  if (size > 1) design = design.with_test_points({2});
  if (size > 2) design = design.with_shifts({design.shift(), {0.25, 0.25}});
  const bool may_fail = size != 2;
  const OutputColumns found = read_outputs(
      file, design,
      {size == 1 ? "" : "all", size == 3 ? PointOrder::radical_inverse : PointOrder::natural, may_fail});
  const auto is_valid = [&](const OutputValues& output) {
    const std::vector<double>& values = output.values;
    return std::ssize(values) == design.point_count() &&
           std::ranges::none_of(values, [](double x) { return std::isinf(x); }) &&
           (may_fail || are_finite({values.begin(), values.begin() + 3}));
  };
  return !found.outputs.empty() && std::ranges::all_of(found.outputs, is_valid);
}

bool fuzz_domain(const InputFile& file, std::size_t size) {
  if (size > 1) return true;
  const std::vector<DomainRow> rows = read_domain_rows(file);
  return !rows.empty() &&
         std::ranges::none_of(rows, [](const DomainRow& row) { return row.low.empty() || row.high.empty(); });
}

bool fuzz_points(const InputFile& file, std::size_t size) {
  const std::vector<double> x =
      read_points(file, size, size == 2 && file.contents().size() % 2 == 0 ? named_box() : Domain());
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
  const Model model = read_model(file);
  const std::string text = model_text(model);
  try {
    return std::isfinite(model.mean()) && model_text(read_model({"saved", text})) == text;
  } catch (const Error&) {
    return false;
  }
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
      {"model", fuzz_model},   {"answers", fuzz_answers}, {"campaign", fuzz_campaign},
      {"domain", fuzz_domain}};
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

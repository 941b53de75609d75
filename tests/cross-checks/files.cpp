#include <bit>
#include <filesystem>
#include <random>

#include "core/files/lattice_file.hpp"
#include "core/files/table_writer.hpp"
#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/files.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

/// A fresh name in the temporary folder; the file goes with it.
struct RoundTripFile {
  RoundTripFile() = default;
  RoundTripFile(const RoundTripFile&) = delete;
  RoundTripFile& operator=(const RoundTripFile&) = delete;
  ~RoundTripFile() {
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
  }

  std::filesystem::path path =
      std::filesystem::temp_directory_path() / fmt::format("randlat-round-trip-{}", std::random_device()());
};

void expect_same_bits(const std::vector<double>& found, const std::vector<double>& known,
                      std::string_view what) {
  expect_equal(found, known, what);
  const auto bits = [](double x) { return std::bit_cast<std::uint64_t>(x); };
  expect(std::ranges::equal(found, known, {}, bits, bits), "the zeros keep their signs");
}

void expect_same_saved_design(const Design& found, const Design& known) {
  expect(found.lattice() == known.lattice(), "the lattices are equal");
  expect(found.recipe() == known.recipe(), "the recipes are equal");
  expect(found.space().alpha() == known.space().alpha(), "the alphas are equal");
  for (std::size_t j = 0; j < known.space().dimension(); ++j) {
    expect(found.space().squared_weight(j) == known.space().squared_weight(j), "the weights are equal");
  }
  expect_same_bits(found.shift(), known.shift(), "the shift");
}

}  // namespace

TEST_CASE("A drawn design comes back from its file to the bit") {
  const RoundTripFile file;
  check_property(30, {}, [&](const Instance& instance) {
    const Design design = fast::construct(instance.space(), instance.recipe()).design;
    save(design, file.path);
    expect_same_saved_design(load_design(file.path), design);
  });
}

TEST_CASE("A model comes back from its file to the bit") {
  const RoundTripFile file;
  check_property(30, {.most_points = 100, .is_extreme = true}, [&](const Instance& instance) {
    const Model model = fast::fit(instance.design(), instance.values(static_cast<std::size_t>(instance.size)),
                                  instance.rule(100));
    save(model, file.path);
    const Model loaded = load_model(file.path);
    expect_same_saved_design(loaded.design(), model.design());
    expect(loaded.rule() == model.rule() && loaded.index_set() == model.index_set(),
           "the index sets are equal");
    expect_same_bits(flat_coefficients(loaded), flat_coefficients(model), "the coefficients");
  });
}

TEST_CASE("A lattice, its shift and its points come back from the plain formats to the bit") {
  const RoundTripFile file;
  check_property(30, {.most_points = 100}, [&](const Instance& instance) {
    const Design design = instance.design();
    expect(files::read_lattice_file({"lattice", files::lattice_text(design)}).lattice == design.lattice(),
           "the lattices are equal");
    expect_same_bits(files::read_shift({"shift", files::shift_text(design)}), design.shift(), "the shift");
    const std::vector<double> all = points(design, 0, instance.size);
    for (const auto format : {files::TableWriter::Format::csv, files::TableWriter::Format::npy}) {
      files::OutputFile output(file.path);
      files::TableWriter(output, format, static_cast<std::size_t>(instance.size), instance.dimension())
          .append(all);
      output.commit();
      expect_same_bits(read_points(file.path, instance.dimension()), all, "the points");
    }
  });
}

}  // namespace randlat::testing

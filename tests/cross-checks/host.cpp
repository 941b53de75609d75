// The public calls, in whatever state a host program leaves the process.

#include "support/host.hpp"

#include <fftw3.h>
#include <fmt/format.h>
#include <sys/resource.h>

#include <bit>
#include <clocale>
#include <cstdlib>
#include <deque>
#include <filesystem>
#include <fstream>
#include <limits>
#include <locale>

#include "randlat/analysis.hpp"
#include "randlat/fast.hpp"
#include "randlat/files.hpp"
#include "randlat/proofs.hpp"
#include "reference/numbers/interval.hpp"
#include "support/catch.hpp"

namespace randlat {
namespace {

/// Results, bit for bit. It does no arithmetic, which the host's mode would change.
class Transcript {
 public:
  template <class Value>
  void add(const std::string& name, const Value& value) {
    lines.push_back(name + ": " + text(value));
  }

  std::vector<std::string> lines;

 private:
  static std::string text(const std::string& value) { return value; }
  static std::string text(std::integral auto value) { return std::to_string(value); }
  static std::string text(double value) { return std::to_string(std::bit_cast<std::uint64_t>(value)); }
  static std::string text(const std::complex<double>& c) { return text(c.real()) + "," + text(c.imag()); }
  static std::string text(const WideDouble& value) {
    return value.to_decimal() + "," + text(value.to_double());
  }
  static std::string text(const reference::Enclosure& x) { return x.lower() + x.upper() + text(x.value()); }
  static std::string text(const Design& design) { return text(design.lattice().z()) + text(design.shift()); }
  static std::string text(const Model& model) { return text(model.mean()) + text(model.coefficients()); }
  template <class Value>
  static std::string text(const std::vector<Value>& values) {
    std::string all;
    for (const Value& value : values) all += text(value) + " ";
    return all;
  }
};

std::filesystem::path scratch_path(const std::string& name) {
  return std::filesystem::temp_directory_path() / fmt::format("randlat-host-{}-{}", getpid(), name);
}

void add_values_and_files(Transcript& all, const Model& model) {
  constexpr double tiny = 0x1p-1070;
  all.add("rational", to_string(Rational(tiny) + parse_rational("1234.5e-3")));
  all.add("to double", std::vector{static_cast<double>(Rational(1, 3)), static_cast<double>(Rational(tiny))});
  all.add("rule", to_string(Space(2, Weights::parse("j^-660.5"), 3).squared_weight(2)));
  all.add("wide", std::vector{WideDouble(tiny), WideDouble(0.7, -1060), WideDouble(0.7, 123456)});
  all.add("points", points(model.design(), 0, 9));
  const std::filesystem::path path = scratch_path("file");
  save(model, path);
  all.add("model file", load_model(path));
  save(model.design(), path);
  all.add("design file", load_design(path));
  std::ofstream(path) << "0.1 1234.7\n1e-320 0.3\n";
  all.add("point file", read_points(path, 2));
  std::ofstream(path) << "0.1\n1e-320\n1234.7\n";
  all.add("value file", read_values(path, Design(model.design().space(), Lattice(3, {1, 2}), {0, 0})));
  std::filesystem::remove(path);
}

void add_fits_on_a_box(Transcript& all) {
  const Design design = Design(Space(1, Weights(Rational(1)), 2), Lattice(13, {1, 5}), {0.1, 0.7})
                            .on(Domain({{-0.3, 0.9, Basis::chebyshev}, {1e-310, 3, Basis::cosine}}))
                            .with_test_points({3, 1});
  const Design twice = design.with_shifts({{0.1, 0.7}, {0.35, 0.2}});
  const IndexRule terms = IndexRule::up_to(4);
  const std::vector<double> x{0.1, 0.7, 1.1, -0.2};
  std::vector<double> values = fast::sample(TestFunction::f1, twice);
  all.add("points of a box", points(twice, 0, twice.point_count()));
  all.add("samples on a box", std::vector{values, reference::sample(TestFunction::f1, twice)});
  const std::span<const double> first = std::span(values).first(16);
  all.add("folded", std::vector{fast::fit(design, first, terms), reference::fit(design, first, terms)});
  values[4] = std::numeric_limits<double>::quiet_NaN();
  for (const Model& model : {fast::fit(twice, values, FitRule::least_squares(terms)),
                             reference::fit(twice, values, FitRule::least_squares(terms))}) {
    const ErrorEstimate error = model.diagnostics().error.value();
    all.add("least squares", model);
    all.add("estimate", std::vector{error.l2_error, error.standard_error, error.relative_error});
    all.add("from its mean", Model(design, terms, model.index_set(), 0.1, model.coefficients()).constant());
    all.add("fast values on a box", fast::evaluate(model, x));
    all.add("fast moments", fast::statistics(model).sobol_first);
    all.add("values on a box", reference::evaluate(model, x, 8));
    all.add("moments", reference::statistics(model, 8).sobol_first);
  }
}

std::vector<std::string> results_of_public_calls() {
  Transcript all;
  const Space space(Rational(3, 2), Weights::parse("j^-1.5"), 2);
  const Recipe recipe{PointCount::at_most(16), Selection::randomized(), 5};
  const IndexRule rule = IndexRule::up_to(30);
  const TestFunction f = TestFunction::fading;
  const std::vector<double> x{0.1, 0.7};

  const auto [design, value, effort] = fast::construct(space, recipe);
  const Lattice& lattice = design.lattice();
  const std::vector<double> values = fast::sample(f, design);
  const Model model = fast::fit(design, values, rule);
  add_values_and_files(all, model);
  add_fits_on_a_box(all);
  all.add("fast construct", design);
  all.add("fast criterion", std::vector{value, fast::criterion(space, lattice)});
  all.add("fast candidates", fast::candidates(space, lattice.prefix(1), recipe.selection).values);
  all.add("fast index set", fast::collisions(lattice, fast::index_set(design, rule)));
  all.add("fast sample", values);
  all.add("fast fit", model);
  all.add("fast tiny fit", fast::fit(design, std::vector(values.size(), 0x1p-1060), rule));
  all.add("fast evaluate", fast::evaluate(model, x));
  all.add("fast statistics", fast::statistics(model).sobol_total);
  all.add("fast error", fast::l2_error(f, model));
  all.add("fast approximate", fast::approximate([](auto point) { return point[1]; }, space, recipe, rule));

  constexpr int digits = 8;
  const reference::Construction made = reference::construct(space, recipe, digits);
  all.add("construct", made.design);
  all.add("criterion", std::vector{made.criterion, reference::criterion(space, lattice)});
  all.add("candidates", reference::candidates(space, lattice.prefix(1), recipe.selection).values);
  all.add("index set", reference::collisions(lattice, reference::index_set(design, rule)));
  all.add("sample", reference::sample(f, design));
  all.add("coefficients", reference::coefficients(design, values, model.index_set(), digits).pairs[0].im);
  all.add("fit", reference::fit(design, values, rule));
  all.add("evaluate", reference::evaluate(model, x, digits));
  all.add("statistics", reference::statistics(model, digits).sobol_total);
  all.add("error", reference::l2_error(f, model, digits));
  all.add("approximate", reference::approximate(f, design, rule, digits).l2_error);
  all.add("omega", to_string(reference::omega(space, recipe.points, recipe.selection, {2, 1})));
  all.add("worst case", reference::worst_case_error(space, lattice, rule, digits));
  all.add("worst RMSE", reference::worst_case_rmse(space, recipe.points, recipe.selection, rule, digits));
  all.add("RMSE", reference::rmse(f, space, recipe.points, recipe.selection, rule, digits));
  all.add("H_M", reference::h_m(space, Rational(1, 2), 100, digits));
  all.add("least M", reference::min_points(space, Rational(1, 2)).value().str());
  all.add("claim", proofs::check("lemma-2.4", design).ratio.value());
  return all.lines;
}

void check_same_lines(const std::vector<std::string>& found, const std::vector<std::string>& expected) {
  REQUIRE(found.size() == expected.size());
  for (std::size_t i = 0; i < found.size(); ++i) CHECK(found[i] == expected[i]);
}

/// Large enough to be shared among threads.
std::vector<Residue> large_lattice(const Execution& execution) {
  return fast::construct(Space(4, Weights(Rational(1, 2)), 3), {PointCount::exactly(65537)}, execution)
      .design.lattice()
      .z();
}

TEST_CASE("Every public call gives the same bits in every mode of the host, and leaves the mode as it was") {
  const std::vector<std::string> expected = results_of_public_calls();
  for (const test::HostMode& mode : test::host_modes()) {
    INFO(mode.name);
    std::vector<std::string> found;
    std::vector<long> before;
    std::vector<long> after;
    test::in_mode(mode, [&] {
      before = test::observed_state();
      found = results_of_public_calls();
      after = test::observed_state();
    });
    check_same_lines(found, expected);
    CHECK(after == before);
  }
}

TEST_CASE(
    "A design that rests on error-free arithmetic is the same in every mode, and callbacks see the mode") {
  const std::vector<Residue> large = large_lattice({1});
  for (const test::HostMode& mode : test::host_modes()) {
    INFO(mode.name);
    std::vector<Residue> small_found;
    std::vector<Residue> large_found;
    int calls = 0;
    int strange_calls = 0;
    test::in_mode(mode, [&] {
      const std::vector<long> own = test::observed_state();
      const auto look = [&](auto /*argument*/) {
        ++calls;
        strange_calls += test::observed_state() != own;
        return 1.0;
      };
      const Recipe recipe{PointCount::exactly(1021), Selection::greedy()};
      small_found = fast::approximate(look, Space(8, Weights(Rational(1, 2)), 3), recipe, IndexRule::up_to(4),
                                      {1, look})
                        .design()
                        .lattice()
                        .z();
      large_found = large_lattice({3, look});
    });
    CHECK(small_found == std::vector<Residue>{1, 233, 169});
    CHECK(large_found == large);
    CHECK(calls > 1021);
    CHECK(strange_calls == 0);
  }
}

TEST_CASE("No result depends on the locale of C++") {
  struct Commas : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\1"; }
  };
  const std::vector<std::string> expected = results_of_public_calls();
  CHECK(test::holds_in_child([&] {
    std::locale::global(std::locale(std::locale::classic(), new Commas));
    return results_of_public_calls() == expected;
  }));
}

#ifdef __GLIBC__
TEST_CASE("No result depends on the locale of C") {
  // Turkish has a decimal comma, and its capital of i is not I.
  const std::filesystem::path folder = scratch_path("locales");
  std::filesystem::create_directory(folder);
  REQUIRE(std::system(fmt::format("localedef -i tr_TR -f ISO-8859-9 '{}/tr_TR'", folder.string()).c_str()) ==
          0);
  const std::vector<std::string> expected = results_of_public_calls();
  CHECK(test::holds_in_child([&] {
    setenv("LOCPATH", folder.c_str(), 1);
    return std::setlocale(LC_ALL, "tr_TR") != nullptr && results_of_public_calls() == expected &&
           *std::localeconv()->decimal_point == ',';
  }));
  std::filesystem::remove_all(folder);
}
#endif

TEST_CASE("A child made by fork constructs as its parent does") {
  const std::vector<Residue> z = large_lattice({3});
  CHECK(test::holds_in_child([&] { return large_lattice({3}) == z; }));
}

TEST_CASE("The host may clean up FFTW between calls") {
  const std::vector<Residue> z = large_lattice({1});
  fftw_cleanup();
  CHECK(large_lattice({1}) == z);
}

#if defined(__linux__) && !RANDLAT_SANITIZED
/// Whether the work ends with `true` or with an Error about memory, when the process may grow by so many MiB.
bool is_right_or_refused(rlim_t mebibytes, const std::function<bool()>& work) {
  return test::holds_in_child([&] {
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlim_t bytes = pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + (mebibytes << 20U);
    const rlimit limit{bytes, bytes};
    try {
      return setrlimit(RLIMIT_AS, &limit) == 0 && work();
    } catch (const Error& error) {
      return std::string_view(error.what()).find("memory") != std::string_view::npos;
    }
  });
}

TEST_CASE("Under a limit on memory a call is right or throws an Error") {
  const std::vector<Residue> z = large_lattice({1});
  const Space space(2, Weights(Rational(1, 2)), 2);
  const auto r_squared = [&] { return reference::criterion(space, Lattice(40009, {1, 77})).lower(); };
  const std::string expected = r_squared();
  for (const rlim_t mebibytes : {0U, 1U, 2U, 5U, 8U, 12U, 20U, 40U}) {
    INFO(mebibytes);
    CHECK(is_right_or_refused(mebibytes, [&] { return large_lattice({8}) == z; }));
    CHECK(is_right_or_refused(mebibytes, [&] { return r_squared() == expected; }));
  }
  // Far more intervals than fit, which no estimate has foreseen.
  CHECK(is_right_or_refused(10, [] {
    return guarded([] {
      std::deque<reference::Interval> many;
      while (many.size() < 1000000) many.emplace_back(1, 100000);
      return false;
    });
  }));
}
#endif

}  // namespace
}  // namespace randlat

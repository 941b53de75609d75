// Values of real campaigns: on a box, with names, with runs that failed, and with several outputs.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "core/files/npy.hpp"
#include "core/files/samples.hpp"
#include "core/files/table_writer.hpp"

namespace randlat::files {
namespace {

/// NaN equals nothing, so results are compared as text.
std::string shown(const Reals& values) { return fmt::format("{}", fmt::join(values, " ")); }

Reading reading_with_gaps(const std::string& text, const std::string& column = "") {
  return reading_of(text, {.column = column, .allow_failed_runs = true}, 5);
}

std::string outputs_in(const std::string& text, const std::string& column, bool allow_failed_runs = false) {
  std::string found;
  const auto [outputs, is_list] = read_outputs(watched_file(text, found), sample_design(3),
                                               {.column = column, .allow_failed_runs = allow_failed_runs});
  for (const OutputValues& output : outputs)
    found += fmt::format("{}={};", output.name, shown(output.values));
  return is_list ? "[" + found + "]" : found;
}

Design campaign_design(std::vector<Variable> variables, double shift, std::size_t shifts = 1) {
  const std::size_t d = variables.size();
  std::vector<Reals> all(shifts, Reals(d, shift));
  for (std::size_t s = 1; s < shifts; ++s) all[s].back() = 0.1 * static_cast<double>(s) + 0.0123;
  return Design(Space(1, Weights(1), d), Lattice(125, {1, 47, 33}).prefix(d), all[0])
      .with_shifts(all)
      .on(Domain(std::move(variables)))
      .with_test_points({9, 4, 0});
}

std::string row_of(const Design& design, Residue position, int digits,
                   PointOrder order = PointOrder::natural) {
  return fmt::format("{:.{}g}", fmt::join(points(design, position, position + 1, order), ","), digits);
}

}  // namespace

TEST_CASE("a failed run is NaN where that is allowed, and is refused with that remedy where not") {
  for (const char* text : {
           "1.5\nNaN\n3.5\n4.5\n5.5\n",
           "1,5\nNA\n3,5\n4,5\n5,5\n",
           "f\n1.5\n\"\"\n3.5\n4.5\n5.5\n",
           "1.5,,3.5,4.5,5.5\n",
           "1.5 -nan 3.5\n4.5 5.5\n",
           "[1.5, null, 3.5, 4.5, 5.5]",
           "k;f\n0;1,5\n1;#NV\n2;3,5\n3;4,5\n4;5,5\n",
           "k,f\n1,#N/A\n0,1.5\n2,3.5\n3,4.5\n4,5.5\n",
           "k,f\n1,\n0,1.5\n2,3.5\n3,4.5\n4,5.5\n",
           "k\tf\n0\t1.5\n1\t\n2\t3.5\n3\t4.5\n4\t5.5\n",
           "k,f\n0,1.5\n2,3.5\n3,4.5\n4,5.5\n",
           "run,out\n5,5.5\n1,1.5\n3,3.5\n4,4.5\n",
           ",f\n0,1.5\n2,3.5\n3,4.5\n4,5.5\n",
           "index,job,f\n0,0,1.5\n1,2,3.5\n2,3,4.5\n3,4,5.5\n",
           "job_0 1.5\njob_2 3.5\njob_3 4.5\njob_4 5.5\n",
           "0.925,0.1,5.5\n0.125,0.5,1.5\n0.525,0.3,3.5\n0.725,0.7,4.5\n",
           "k,x1,x2,f\n1,0.125,0.5,1.5\n3,0.525,0.3,3.5\n4,0.725,0.7,4.5\n5,0.925,0.1,5.5\n",
       }) {
    INFO(text);
    const Reading read = reading_with_gaps(text);
    CHECK(shown(read.values) == "1.5 nan 3.5 4.5 5.5");
    CHECK(read.warnings.empty());
    CHECK_THROWS_WITH(values_in(text, 5), mentions("--estimator least-squares"));
  }
  const Reals entries{1.5, NAN, 3.5, 4.5, 5.5};
  const std::string array =
      npy_header("(5,)") + std::string(reinterpret_cast<const char*>(entries.data()), 40);
  CHECK(shown(reading_with_gaps(array).values) == shown(entries));
  CHECK_THROWS_WITH(values_in(array, 5), mentions("--estimator least-squares"));
  CHECK(shown(reading_with_gaps("k,f\n0,15\n1,\n2,7\n3,2\n4,1\n").values) == "15 nan 7 2 1");
  CHECK(shown(reading_with_gaps("k,f\n0,\n1,\n2,NA\n3,\n4,1.5\n").values) == "nan nan nan nan 1.5");
  CHECK(shown(reading_with_gaps("0,\n1,\n2,\n3,2.5\n4,1.5\n").values) == "nan nan nan 2.5 1.5");
}

TEST_CASE("a run that only a word or a gap shows to have failed is left out with a warning") {
  const std::vector<TextAndPhrase> cases{
      {"1.5\nfailed\n3.5\n4.5\n5.5\n", "line 2: 'failed'"},
      {"1.5\nERROR: bad mesh\n3.5\n4.5\n5.5\n", "line 2"},
      {"1.5\n0 # FAILED\n3.5\n4.5\n5.5\n", "line 2"},
      {"1 crashed\n0 1.5\n2 3.5\n3 4.5\n4 5.5\n", "line 1"},
      {"0 1.5\n1 run timed out\n2 3.5\n3 4.5\n4 5.5\n", "line 2"},
      {"0 1.5\n1\n2 3.5\n3 4.5\n4 5.5\n", "fewer cells"},
      {"0 1.5\n2 3.5\n3 4.5\n4 5.5\n1\n", "fewer cells"},
      {"y,status\n1.5,ok\n0,TIMEOUT\n3.5,ok\n4.5,ok\n5.5,ok\n", "line 3: 'TIMEOUT'"},
      {"y,exit_code\n1.5,0\n0,137\n3.5,0\n4.5,0\n5.5,0\n", "137 in column 'exit_code'"},
      {"f\n1.5\n\n3.5\n4.5\n5.5\n\n", "line 3: this line is empty"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    const Reading read = reading_with_gaps(text);
    CHECK(shown(read.values) == "1.5 nan 3.5 4.5 5.5");
    CHECK_THAT(read.warnings, mentions(phrase));
    CHECK_THROWS_WITH(values_in(text, 5), mentions("--estimator least-squares"));
  }
  for (const char* text : {"f\n\"\"\n1.5\n2.5\n3.5\n\"\"\n", "f\nfailed\n1.5\n2.5\n3.5\nfailed\n"})
    CHECK(shown(reading_with_gaps(text).values) == "nan 1.5 2.5 3.5 nan");
  CHECK(shown(reading_with_gaps("a,b\n,\n1.5,7\n2.5,7\n3.5,7\n,\n", "a").values) == "nan 1.5 2.5 3.5 nan");
  CHECK_THAT(reading_with_gaps("k,f\n0,1.5\n1,2.5\n2,3.5\n3,4.5\n").warnings,
             mentions("ends after 4 of the 5"));
}

TEST_CASE("a row is never guessed to be the one that is missing") {
  const std::vector<TextAndPhrase> cases{
      {"1.5\n3.5\n4.5\n5.5\n", "with NaN for a run that failed"},
      {"1.5\n3.5\n4.5\n5.5\n\n", "with NaN for a run that failed"},
      {"1.5\n\n\n3.5\n4.5\n5.5\n", "there are 4 values"},
      {",f\n0,1.5\n1,3.5\n2,4.5\n3,5.5\n", "there are 4 values"},
      {"k,f\n0,1.5\n1,3.5\n", "there are 2 values"},
      {"k,f\n1,1.5\n3,3.5\n4,4.5\n", "from 0 or from 1"},
      {"k,f\n0,1.5\n3,3.5\n3,4.5\n", "k = 3 is repeated"},
      {"k,f\n0,1.5\n3,3.5\n7,4.5\n", "none of the 5"},
      {"steps,f\n0,1.5\n2,3.5\n3,4.5\n4,5.5\n", "is missing"},
      {"f g\n1.5 7.5\n2.5\n3.5 7.5\n4.5 7.5\n5.5 7.5\n", "which it lacks"},
      {"x1,x2,f\n0.125,0.5,1.5\n0.5,0.3,3.5\n", "no point of the design"},
      {"x1,x2,f\n0.125,0.5,1.5\nNaN,0.3,3.5\n0.725,0.7,4.5\n", "keeps its index and its coordinates"},
      {"1.5\ninf\n3.5\n4.5\n5.5\n", "not a finite number"},
      {"k,f\n0,1.5\n1,2..5\n2,3.5\n3,4.5\n4,5.5\n", "line 3"},
      {"k,f\n0,NaN\n1,NaN\n2,NaN\n3,NaN\n4,NaN\n", "no run has a value"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(reading_with_gaps(text), mentions(phrase));
  }
  CHECK_THROWS_WITH(values_in("1.5\ninf\n3.5\n"), !mentions("least-squares"));
}

TEST_CASE("several outputs come from one reading") {
  const std::string text =
      "job,x1,x2,lift,drag,exit_code,note\n2,0.792,0.833,3,7,0,\n0,0.125,0.5,1,5,0,slow\n1,0.458,0.167,2,6,0,"
      "\n";
  CHECK(outputs_in(text, "all") == "[lift=1 2 3;drag=5 6 7;]");
  CHECK(outputs_in(text, "drag, 4") == "[drag=5 6 7;lift=1 2 3;]");
  CHECK(outputs_in(text, "drag") == "drag=5 6 7;");
  CHECK_THROWS_WITH(outputs_in(text, "drag,5"), mentions("twice"));
  CHECK_THROWS_WITH(outputs_in(text, "drag,x1"), mentions("is a coordinate"));
  CHECK_THROWS_WITH(outputs_in(text, "drag,,lift"), mentions("empty"));
  CHECK_THROWS_WITH(outputs_in(text, "drag,lfit"), mentions("did you mean 'lift'"));
  CHECK(outputs_in("0.125 0.5 1 5\n0.458 0.167 2 6\n0.792 0.833 3 7\n", "all") == "[3=1 2 3;4=5 6 7;]");
  CHECK(outputs_in("1.5\n2.5\n3.5\n", "all") == "[1=1.5 2.5 3.5;]");
  CHECK(outputs_in("a,a\n7.5,4\n8,5\n9,6\n", "all") == "[1=7.5 8 9;2=4 5 6;]");
  CHECK_THROWS_WITH(outputs_in("0.125 0.5\n0.458 0.167\n0.792 0.833\n", "all"),
                    mentions("values are missing"));

  const std::string odd_titles = "all,\"a,b\",c\n7.5,4,1.5\n8,5,2\n9,6,3\n";
  CHECK(outputs_in(odd_titles, "all") == "all=7.5 8 9;");
  CHECK(outputs_in(odd_titles, "a,b") == "a,b=4 5 6;");
  CHECK(outputs_in(odd_titles, "\"a,b\",c") == "[a,b=4 5 6;c=1.5 2 3;]");

  const std::string sparse = "k,lift,drag\n0,1.5,\n1,NaN,\n2,3.5,7.5\n";
  CHECK(outputs_in(sparse, "all", true) == "[lift=1.5 nan 3.5;drag=nan nan 7.5;]");
  CHECK_THROWS_WITH(outputs_in(sparse, "all"), mentions("--estimator least-squares"));
}

TEST_CASE("shuffled rows find their points on any box, through the shifts and the test points") {
  const Basis basis = GENERATE(Basis::fourier, Basis::cosine, Basis::chebyshev);
  const int digits = GENERATE(5, 17);
  const PointOrder order = GENERATE(PointOrder::natural, PointOrder::radical_inverse);
  const bool drops_rows = GENERATE(false, true);
  CAPTURE(basis, digits, order, drops_rows);
  const Design design =
      campaign_design({{-3.2, 3.2, basis}, {990, 1110, basis}, {1e-7, 3e-7, Basis::cosine}}, 0.37, 3);
  Reals expected(static_cast<std::size_t>(design.point_count()));
  std::iota(expected.begin(), expected.end(), 0.5);
  Reals shuffled = expected;
  std::ranges::shuffle(shuffled, std::mt19937(1));
  for (std::size_t dropped = 0; drops_rows && dropped < 100; ++dropped, shuffled.pop_back())
    expected[static_cast<std::size_t>(shuffled.back())] = NAN;
  std::string text;
  for (const double value : shuffled)
    text += fmt::format("{},{}\n", row_of(design, static_cast<Residue>(value), digits), value);
  const ValueOptions options{.order = order, .allow_failed_runs = drops_rows};
  std::string warnings;
  CHECK(shown(read_values(watched_file(text, warnings), design, options)) == shown(expected));
  CHECK(warnings.empty());
  CHECK_THROWS_WITH(read_values({"f", text}, design.with_test_points({9, 5, 0}), options),
                    mentions("no point"));
  const Domain wider({{-3.2, 3.2, basis}, {990, 1112, basis}, {1e-7, 3e-7, Basis::cosine}});
  CHECK_THROWS_WITH(read_values({"f", "x1,x2,x3,f\n" + text}, design.on(wider), options),
                    mentions("no point"));
}

TEST_CASE("an order holds within each shift, and a wrong count names the parts") {
  const Design design = campaign_design({{0, 1}, {0, 2}}, 0.37, 2);
  std::string indexed;
  std::string plain;
  for (Residue position = 0; position < design.point_count(); ++position) {
    plain += fmt::format("{}\n", points(design, position, position + 1, PointOrder::radical_inverse)[1]);
    if (position != 130 && position != 255) indexed += fmt::format("{},1.5\n", position);
  }
  const Reals values = read_values({"f", plain}, design, {.order = PointOrder::radical_inverse});
  for (Residue i = 0; i < design.point_count(); ++i)
    CHECK(values[static_cast<std::size_t>(i)] == points(design, i, i + 1)[1]);
  CHECK_THROWS_WITH(read_values({"f", plain + "1\n"}, design),
                    mentions("2 shifts of 125, and 9 test points"));
  CHECK_THROWS_WITH(read_values({"f", indexed}, design),
                    mentions("position 130 (k = 5 on shift 2) is missing"));
  // Every estimator can do without a test point.
  const Reals all_but_one = read_values({"f", indexed + "130,1.5\n"}, design);
  CHECK(std::isnan(all_but_one[255]));
  CHECK(std::ranges::count(all_but_one, 1.5) == design.point_count() - 1);
  CHECK_THROWS_WITH(read_values({"f", indexed + "130,1.5\n255,1\n255,2\n"}, design),
                    mentions("(test point 6) is repeated"));
}

TEST_CASE("points that an even basis folds onto each other each get a row") {
  const auto [shift, digits, warns] =
      GENERATE(table<double, int, bool>({{0, 17, false}, {0, 6, false}, {1e-9, 17, false}, {1e-9, 6, true}}));
  CAPTURE(shift, digits);
  const Design design = campaign_design({{1, 3, Basis::chebyshev}}, shift);
  const Reals x = points(design, 0, design.point_count());
  std::string text = "x1,f\n";
  for (Residue i = design.point_count(); i-- > 0;)
    text += fmt::format("{},{}\n", row_of(design, i, digits), x[static_cast<std::size_t>(i)]);
  std::string warnings;
  const Reals values = read_values(watched_file(text, warnings), design);
  // Twins lie 2·shift apart in t, which x stretches by at most 2π.
  for (std::size_t i = 0; i < x.size(); ++i)
    CHECK(std::abs(values[i] - x[i]) <= (warns ? 13 * shift : 1e-14));
  CHECK((warnings.find("may be swapped") != std::string::npos) == warns);
  CHECK_THROWS_WITH(read_values({"f", text + row_of(design, 7, digits) + ",1\n"}, design),
                    mentions("repeated"));
}

TEST_CASE("a header with the inputs' names is read back, whatever they are") {
  using Names = std::vector<std::string>;
  const Names names =
      GENERATE(Names{"k", "y"}, Names{"x2", "x1"}, Names{"K", "F"}, Names{"Na", "None"}, Names{"T", "t"},
               Names{"=1+1", "a, \"b\" #1"}, Names{"2θ [°]", "status"}, Names{"{a:", "@b; c"});
  CAPTURE(names);
  const Design design =
      campaign_design({{0, 9, Basis::cosine, names[0]}, {-1, 1, Basis::chebyshev, names[1]}}, 0.37);
  const Reals x = points(design, 0, design.point_count());
  const std::size_t rows = x.size() / 2;
  Reals table;
  Reals expected;
  for (std::size_t i = 0; i < rows; ++i) {
    expected.push_back(static_cast<double>(i) + 0.5);
    const std::size_t row = rows - 1 - i;
    table.insert(table.end(), {x[2 * row + 1], static_cast<double>(row) + 0.5, x[2 * row]});
  }
  const auto path = std::filesystem::temp_directory_path() / ("randlat-names-" + std::to_string(getpid()));
  OutputFile output(path);
  TableWriter(output, TableWriter::Format::csv, rows, 3, Names{names[1], "f", names[0]}).append(table);
  output.commit();
  const std::string text(InputFile::read(path).contents());
  std::filesystem::remove(path);
  for (const char* formula : {"\"=", "\"@", ",=", ",@"}) CHECK(text.find(formula) == std::string::npos);

  std::string warnings;
  CHECK(read_values(watched_file(text, warnings), design) == expected);
  const Reals read = read_points(watched_file(text, warnings), 2, design.domain());
  CHECK(Reals(read.end() - 2, read.end()) == Reals{x[0], x[1]});
  CHECK(warnings.empty());
}

TEST_CASE("points go by the names of the inputs, as other programs respell them") {
  const Domain domain({{0, 1, Basis::cosine, "wing area"}, {0, 1, Basis::cosine, "Mach"}});
  std::string warnings;
  const auto read = [&](const std::string& text) {
    return read_points(watched_file(text, warnings), 2, domain);
  };
  for (const char* text : {"mach,wing.area\n0.25,0.5\n", "id;Mach;wing area;lift\n-;-;m2;N\n7;0,25;0,5;3\n",
                           "# Mach wing_area\n0.25 0.5\n", "x2,x1\n0.25,0.5\n", "0.5,0.25\n"}) {
    INFO(text);
    CHECK(read(text) == Reals{0.5, 0.25});
  }
  CHECK(warnings.empty());
  CHECK_THROWS_WITH(read("Mach,area\n0.25,0.5\n"), mentions("no column for the input 'wing area'"));
  CHECK_THROWS_WITH(read("Mach,Mach,wing area\n0.25,0.5,1\n"), mentions("both have the name"));
  CHECK(read("a,b\n0.5,0.25\n") == Reals{0.5, 0.25});
  CHECK_THAT(warnings, mentions("in the order of the domain"));
}

}  // namespace randlat::files

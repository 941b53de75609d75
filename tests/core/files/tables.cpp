#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/files/samples.hpp"

namespace randlat::files {
namespace {

std::string weights_in(const std::string& text) {
  std::string warnings;
  const std::string weights = read_weights(watched_file(text, warnings), Weights::Form::plain).text();
  return weights + warnings;
}

}  // namespace

TEST_CASE("values are read as each program saves them") {
  const std::vector<std::string> texts{
      "1.5\n-0.0025\n300",
      "1.5,-0.0025,300\n",
      "[1.5, -0.0025, 300.0]",
      "# f\n1.500000000000000000e+00\n-2.500000000000000052e-03\n3.000000000000000000e+02\n",  // savetxt
      ",0\n0,1.5\n1,-0.0025\n2,300.0\n",                                                       // pandas
      ",value\n0,1.5\n1,-0.0025\n2,300.0\n",
      ";f\n0;1,5\n1;-0,0025\n2;300,0\n",
      "0,1,2\n1.5,-0.0025,300.0\n",
      "   1.5000000e+00\r\n  -2.5000000e-03\r\n   3.0000000e+02\r\n",  // MATLAB's save -ascii
      "% f\n1.5\t-0.0025\t300\t\n",
      "  0.15000D+01 -0.25000D-02\n  0.30000D+03\n",                 // Fortran
      "\"\",\"x\"\n\"1\",1.5\n\"2\",-0.0025\n\"3\",300\n",           // R's write.csv
      "\"\";\"x\"\n\"1\";1,5\n\"2\";-0,0025\n\"3\";300\n",           // write.csv2
      "\"x\"\n\"1\" 1.5\n\"2\" -0.0025\n\"3\" 300\n",                // write.table
      "Run of 3 May;;\n;;\n;Wert;\n;1,5;\n;-2,5E-03;\n;300;\n;;\n",  // spreadsheets
      "sep=;\nk;f\n1;1,5\n2;-0,0025\n3;300\n",
      "\"1,5\"\n\"-0,0025\"\n\"300\"\n",
      "1,5\n-0,0025\n300\n",
      "\uFEFF+1.5\n\u22120.0025\n\n300 # last\n",
      "Gr\366\337e in \xB5m\r\n1.5\r\n-0.0025\r\n300\r\n",
      "1.5\r-0.0025\r300\r",
      as_utf16("f\r\n1.5\r\n-0.0025\r\n300\r\n", false),
      as_utf16("1.5\t-0.0025\t300", true),
      "1.5\n-2.5*^-3\n3.`15.95*^2\n",  // Mathematica
      "(* Exported *)\n{1.5, -2.5*10^-3,\n 300.}\n",
      "{{1.5}, {-0.0025}, {300}}",
      "3-element Vector{Float32}:\n 1.5f0\n -2.5f-3\n 3.0f2\n",  // Julia
      "Float32[1.5, -0.0025, 300.0]",
      "y = [1.5; -0.0025; 300];",
      "array([ 1.5e+00, -2.5e-03,\n        3.0e+02], dtype=float32)",
      "[np.float64(1.5), np.float64(-0.0025), np.float64(300.0)]",
      "[\n  1.5,\n  -0.0025,\n  300\n]\n",
      "[ 1.5 -0.0025\n 300]",
      "[1.5]\n[-0.0025]\n[300]\n",
      "# f values\n0 1.5\n1 -0.0025\n2 300\n",
      "k,y\n-,mm\n0,1.5\n1,-0.0025\n2,300\n",
      "name,f\na,1.5\nb,-0.0025\nc,300\n",
  };
  for (const std::string& text : texts) {
    INFO(text);
    CHECK(values_in(text) == Reals{1.5, -0.0025, 300});
  }
  CHECK(reading_of("Report\n\"\"\n1.5\n-0.0025\n300\n").values == Reals{1.5, -0.0025, 300});
  CHECK(values_in("0.15-102 1e-999 0.1+101") == Reals{0.15e-102, 0, 0.1e101});
  CHECK(values_in(",5\n,7\n,12\n") == Reals{5, 7, 12});
}

TEST_CASE("bad or ambiguous values get a message with the cause") {
  const std::vector<TextAndPhrase> cases{
      {"", "empty"},
      {"value\n", "only text"},
      {"1\n2\n", "there are 2 values, and the design has 3"},
      {"1\n2\n3\n4\n", "there are 4 values"},
      {"0\n1.5\n2.5\n3.5\n", "header=False"},
      {"NaN\n2\n3\n", "line 1: 'NaN' is not a finite"},
      {"1\n-inf\n3\n", "line 2"},
      {"1\n#DIV/0!\n3\n", "line 2"},
      {"1\n*******\n3\n", "line 2"},
      {"1\n1.#INF\n3\n", "line 2"},
      {"1\n\"\"\n3\n", "line 2: a cell is empty"},
      {"\"\"\n2\n3\n", "line 1"},
      {"1,,2,3\n", "a cell is empty"},
      {"1\n1e999\n3\n", "largest double"},
      {"1\n(1+2j)\n3\n", "complex"},
      {"1\n5 %\n3\n", "line 2"},
      {"1.5\n2,5\n3\n", "different decimal marks"},
      {"1,234\n2,345\n7\n", "decimals or thousands"},
      {"1.5\n2,345.5\n7.5\n", "thousands"},
      {"k;f\n0;238,5\n1;1.253,07\n2;1.760,37\n", "thousands"},
      {"0,5\n1,7\n2,3\n", "decimal comma, or two numbers"},
      {"[1, 2, 3", "cut off"},
      {"[1, null, 3]", "'null'"},
      {"[1,, 2, 3]", "a cell is empty"},
      {"{1, Indeterminate, 3}", "not a finite"},
      {"[[1, 2], [3]]", "as long"},
      {"[1, [2, 3]]", "both numbers and lists"},
      {"[[[1, 2, 3]]]", "three deep"},
      {R"([{"y": 1}, {"y": 2}, {"y": 3}])", "JSON objects"},
      {"1.5 e-3\n2.5 e-3\n5 e-3\n", "line 1"},
      {"final results\n1.5 e-3\n2.5 e-3\n5 e-3\n", "line 2"},
      {"- 1\n- 2\n- 3\n", "line 1"},
      {"job 0,1\njob 2,4\njob 1,2\n", "line 1"},
      {"x1,x2,f\n0.125,0.5,7\n", "k = 1 is missing"},
      {"2.5 *\n1\n2\n3\n", "power of ten"},
      {"1e3 *\n1\n2e1\n3\n", "exponent of its own"},
      {"k\n0\n1\n2\n", "only the index"},
      {"{\"z\": [1]}", "JSON"},
      {"PK\x03\x04....", "zip"},
      {std::string("1\n2\n3\0\0", 7), "zero bytes"},
      {as_utf16("1\n2\n3\n", false) + "4", "cut off"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(values_in(text), mentions(phrase));
  }
}

TEST_CASE("a common factor above the values is applied, and rounds once") {
  for (const char* text : {"   1.0e-03 *\n\n    1.5000\n    2.5000\n    0.0700\n",
                           "ans =\n\n 1.0e-03 *\n 1.5000 2.5000 0.0700\n", "10^(-3) *\n1.5\n2.5\n0.07\n",
                           "1.0D+02*\n0.000015\n0.000025\n0.0000007\n"}) {
    INFO(text);
    const Reading read = reading_of(text);
    CHECK(read.values == Reals{1.5e-3, 2.5e-3, 7e-5});
    CHECK_THAT(read.warnings, mentions("multiplied by 1e"));
  }
  CHECK(points_in("1.0e-03 *\n\n1.5 2.5\n3.5 4.5\n") == Reals{1.5e-3, 2.5e-3, 3.5e-3, 4.5e-3});
  CHECK_THAT(weights_in("1.0e-03 *\n\n100.0\n2.5\n"), Catch::StartsWith("1/10,1/400f, line 1"));
}

TEST_CASE("a first line that could change the result is not passed over in silence") {
  const std::vector<TextAndPhrase> cases{
      {"0\n4.5\n7.5\n", "pandas"},
      {"f (x 10^-3)\n0\n4.5\n7.5\n", "no factor was applied"},
      {"Scale factor: 1e6\n\n0\n4.5\n7.5\n", "no factor was applied"},
      {"1.5x\n0.0\n4.5\n7.5\n", "passed over as a title"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    const Reading read = reading_of(text);
    CHECK(read.values == Reals{0, 4.5, 7.5});
    CHECK_THAT(read.warnings, mentions("line 1") && mentions(phrase));
  }
  CHECK(values_in("0.0\n4.5\n7.5\n") == Reals{0, 4.5, 7.5});
  CHECK(values_in("0\n4\n7.5\n") == Reals{0, 4, 7.5});
}

TEST_CASE("points before the values are checked against the design") {
  const std::vector<std::string> rows{"0.125,0.5,7\n", "0.375,0,8\n", "0.625,0.5,9\n", "0.875,0,10\n"};
  const std::string clean = fmt::format("{}", fmt::join(rows, ""));
  CHECK(values_in(clean, 4) == Reals{7, 8, 9, 10});
  CHECK(values_in("f,x2,x1\n7,0.5,0.125\n8,1,0.375\n9,0.5,0.625\n10,0,0.875\n", 4) == Reals{7, 8, 9, 10});
  CHECK(values_in("0.125 0.500 1\n0.458 0.167 2\n0.792 0.833 3\n") == Reals{1, 2, 3});
  CHECK(values_in(rows[0] + rows[2] + rows[1] + rows[3], 4) == Reals{7, 8, 9, 10});
  CHECK_THROWS_WITH(values_in("0,0,7\n0.25,0.5,8\n0.5,0,9\n0.75,0.5,10\n", 4), mentions("another shift"));
  CHECK_THROWS_WITH(values_in(rows[0] + "0.375,0.25,8\n" + rows[2] + rows[3], 4), mentions("another design"));
  CHECK_THROWS_WITH(values_in("0.125,0.5\n0.375,0\n0.625,0.5\n0.875,0\n", 4),
                    mentions("without their values"));
}

TEST_CASE("points are read with or without a header and an index") {
  for (const char* text :
       {"0.5,0.25\n-1,2.5\n", "0,5;0,25\n-1;2,5\n", "[[0.5, 0.25],\n [-1, 2.5]]", "[[0.5, 0.25], [-1, 2.5]]",
        "{{0.5, 0.25}, {-1,\n 2.5}}", "[0.5 0.25; -1 2.5]",
        "[\n [\n  0.5,\n  0.25\n ],\n [\n  -1,\n  2.5\n ]\n]", "[[ 0.5 0.25]\n [-1. 2.5]]",
        "# x2 x1\n0.25 0.5\n2.5 -1\n", "k,a,b\n7,0.5,0.25\n3,-1,2.5\n", ",0,1\n0,0.5,0.25\n1,-1.0,2.5\n",
        "x2 x1\n0.25 0.5\n2.5 -1\n", "\"\",\"V1\",\"V2\"\n\"7\",0.5,0.25\n\"3\",-1,2.5\n",
        "1\t0.5\t0.25\n2\t-1\t2.5\n"}) {
    INFO(text);
    CHECK(points_in(text) == Reals{0.5, 0.25, -1, 2.5});
  }
  CHECK(points_in("0,5\n") == Reals{0, 5});
  CHECK(points_in("0,5\n", 1) == Reals{0.5});
  CHECK(points_in("0,1,2\n0.5,0.25,0.75\n", 3) == Reals{0.5, 0.25, 0.75});
  CHECK_THROWS_WITH(points_in("0,1\n0.5,0.25\n"), mentions("pandas"));
  CHECK_THROWS_WITH(points_in("0,0.5\n1,0.25\n2,0.75\n"), mentions("counts the rows"));
  CHECK_THROWS_WITH(points_in("0.1,0.2,0.3\n0.4,0.5,0.6\n"), mentions("transpose"));
  CHECK_THROWS_WITH(points_in("0.1 0.2\n0.3 0.4\n0.5"), mentions("line 3") && mentions("cut off"));
  CHECK_THROWS_WITH(points_in("0.1,O.2\n0.3,0.4\n0.5,0.6\n"), mentions("line 1"));
  CHECK_THROWS_WITH(points_in("x1,x2,x3\n1,2,3\n"), mentions("names 3 coordinates"));
}

TEST_CASE("weights are read exactly") {
  for (const char* text :
       {"1\n0.1\n1/3\n", "1, 0.1, 1/3", "j;gamma\n1;1\n2;0,1\n3;1/3\n", "1.0D0 1.0D-1 3^-1"}) {
    INFO(text);
    CHECK(weights_in(text) == "1,1/10,1/3");
  }
  CHECK(weights_in("# a rule\nj^-2\n") == Weights::parse("j^-2").text());
  CHECK(weights_in("1/j\n") == "j^-1");
  CHECK(weights_in("name,gamma\nlength,1\nwidth,0.25\n") == "1,1/4");
  CHECK(weights_in("x1 1\nx2 0.25\n") == "1,1/4");
  CHECK(weights_in("j,gamma\n2,0.25\n1,1\n") == "1,1/4");
  for (const char* text : {"name,gamma\nx2,0.25\nx1,1\n", "x2,x1\n0.25,1\n"})
    CHECK_THAT(weights_in(text), Catch::StartsWith("1,1/4f: the entries were put in order"));
  CHECK_THAT(weights_in("x1 1\nx2 0.5\nx7 0.25\n"), mentions("the file's order was kept"));
  CHECK_THAT(weights_in("gamma_squared\n1\n0.25\n"), mentions("--squared-weights"));
  CHECK_THROWS_WITH(weights_in("x1 1\nx3 0.5\nx3 0.25\n"), mentions("j = 2 is missing"));
  CHECK_THROWS_WITH(weights_in("name,gamma\nlength,\nwidth,1\nheight,0.5\n"),
                    mentions("line 2: a cell is empty"));
  CHECK_THAT(weights_in("name,gamma\nwidth,0.25\nheight,0.5\nSum,0.75\n"), mentions("'Sum'"));
  CHECK_THROWS_WITH(weights_in("x2 7\nx1 1\n"), mentions("line 1: weight 2"));
  CHECK_THROWS_WITH(weights_in("0.5\n1.5\n"), mentions("line 2") && mentions("[0, 1]"));
  CHECK_THROWS_WITH(weights_in("0,1\n"), mentions("decimal comma"));
  CHECK_THROWS_WITH(weights_in(",0.5,0.25\n"), mentions("a cell is empty"));
  CHECK_THROWS_WITH(weights_in("about 1\n0.5\n"), mentions("line 1"));
  CHECK_THROWS_WITH(weights_in("0\n0.5\n0.25\n"), mentions("pandas"));
  CHECK_THROWS_WITH(weights_in("0.5 0.5\n0.5 0.5\n"), mentions("one row or one column"));
}

TEST_CASE("order weights are read exactly, from the order 1") {
  const auto read = [](const std::string& text) {
    return read_order_weights({"f", text}, Weights::Form::plain).text();
  };
  for (const char* text :
       {"1\n2\n0.1\n", "1,2,1/10", "k,Gamma\n3,0.1\n1,1\n2,2\n", ",Gamma\n0,1\n1,2\n2,0.1\n"}) {
    INFO(text);
    CHECK(read(text) == "1,2,1/10");
  }
  CHECK(read("# a rule\nk!^2\n") == "k!^2");
  CHECK_THROWS_WITH(read("k,Gamma\n0,1\n1,1\n2,2\n"), mentions("numbered from 0"));
  CHECK_THROWS_WITH(read("1,2\n"), mentions("decimal comma"));
  CHECK_THROWS_WITH(read("1\n-2\n"), mentions("line 2") && mentions("at least 0"));
}

}  // namespace randlat::files

#include <unistd.h>

#include <fstream>

#include "core/files/samples.hpp"
#include "randlat/files.hpp"

namespace randlat::files {

TEST_CASE("a column is picked by its name or its place") {
  const std::string text = "job,x1,x2,Lift,drag\na,0.125,0.5,1,5\nb,0.458,0.167,2,6\nc,0.792,0.833,NaN,7\n";
  for (const char* column : {"drag", "DRAG", "5"})
    CHECK(reading_of(text, {column}) == Reading{{5, 6, 7}, ""});
  CHECK_THROWS_WITH(reading_of(text, {"lift"}), mentions("line 4: 'NaN'"));
  CHECK_THROWS_WITH(reading_of(text, {"darg"}), mentions("did you mean 'drag'"));
  CHECK_THROWS_WITH(reading_of(text, {"6"}), mentions("1 to 5"));
  CHECK_THROWS_WITH(reading_of(text, {"0"}), mentions("1 to 5"));
  CHECK_THROWS_WITH(reading_of(text, {"2"}), mentions("is a coordinate"));
  CHECK_THROWS_WITH(reading_of(text, {"job"}), mentions("no value"));
  CHECK_THROWS_WITH(values_in(text), mentions("'Lift', 'drag'") && mentions("--column"));

  CHECK(reading_of("1.5 7 4\n2.5 8 5\n3.5 9 6\n", {"2"}) == Reading{{7, 8, 9}, ""});
  CHECK(reading_of("a,b\n1,7.5\n2,8\n3,9\n", {"a"}) == Reading{{1, 2, 3}, ""});
  CHECK(reading_of("# lift drag\n1.5 7\n2.5 8\n3.5 9\n", {"drag"}) == Reading{{7, 8, 9}, ""});
  CHECK(reading_of("a,b\n7.5,1\n8,\n9,3\n", {"a"}) == Reading{{7.5, 8, 9}, ""});
  CHECK_THROWS_WITH(reading_of("a,b\n7.5,1\n8,2\n9", {"a"}), mentions("line 4"));
  CHECK_THROWS_WITH(reading_of("a,a\n7.5,1\n8,2\n9,3\n", {"a"}), mentions("all named"));
  CHECK_THROWS_WITH(reading_of("1\n2\n3\n", {"y"}), mentions("no header"));
}

TEST_CASE("a column that is picked does not excuse the points of another design") {
  CHECK_THROWS_WITH(reading_of("a,b,f\n0,0,1\n0.333,0.667,2\n0.667,0.333,3\n", {"f"}),
                    mentions("another shift"));
  CHECK_THROWS_WITH(reading_of("x1,x2,f\n0.1,0.2,1\n0.3,0.4,2\n0.5,0.9,3\n", {"f"}),
                    mentions("another design"));
  CHECK_THROWS_WITH(values_in("a,b,f\n0.1,0.2,1\n0.3,0.4,2\n0.5,0.9,3\n"),
                    mentions("another design") && mentions("--column"));
  CHECK_THAT(reading_of("a,b,f\n0.1,0.2,1\n0.3,0.4,2\n0.5,0.9,3\n", {"f"}).warnings,
             mentions("not in the columns 'a', 'b'"));
}

TEST_CASE("the reader says which column it took where that is not certain") {
  const std::vector<TextAndPhrase> cases{
      {"stress,f\n4.5,1\n5,2\n6,3\n", "from column 'f', and not from 'stress'"},
      {"y,seconds\n1,10\n2,20\n3,30\n", "not from 'seconds'"},
      {"x1,x2,value,seconds\n0.125,0.5,1,9\n0.458,0.167,2,9\n0.792,0.833,3,9\n", "not from 'seconds'"},
      {"y,code\n1,ok\n2,137\n3,ok\n", "not from 'code'"},
      {"lift,drag\n1,1\n2,2\n3,3\n", "'lift' numbers the rows"},
      {"y,status\n1,0\n2,4\n3,0\n", "line 3: column 'status' changes from 0 to 4"},
      {"unit,out\nm,1\nmm,2\nm,3\n", "from 'm' to 'mm'"},
      {"x1,x2,x3\n0.125,0.5,1\n0.458,0.167,2\n0.792,0.833,3\n", "named as a coordinate"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    const Reading read = reading_of(text);
    CHECK(read.values == Reals{1, 2, 3});
    CHECK_THAT(read.warnings, mentions(phrase));
  }
  CHECK_THAT(reading_of("drag,note\n10,\n20,\n30,\n").warnings, mentions("'note' is empty"));
  CHECK_THROWS_WITH(reading_of("seconds,drag\n10,\n20,\n30,\n"), mentions("'drag' is empty"));
  CHECK(reading_of("lift,drag\n10,\n20,\n30,\n", {"lift"}) == Reading{{10, 20, 30}, ""});
  CHECK_THROWS_WITH(values_in("f,y\n1.5,4\n2,5\n3,6\n"), mentions("--column"));
  CHECK_THROWS_WITH(values_in("x,y,z\n1.5,4,7\n2,5,8\n3,6,9\n"), mentions("--column"));
}

TEST_CASE("unnamed coordinates are known by their numbers") {
  for (const char* text : {"x,y,z\n0.125,0.5,1\n0.458,0.167,2\n0.792,0.833,3\n",
                           "f,u,v\n1,0.125,0.5\n2,0.458,0.167\n3,0.792,0.833\n",
                           "X1,X2,X3\n0.125,0.5,1\n0.458,0.167,2\n0.792,0.833,3\n",
                           "%eval_id interface w t response_fn_1\n2 NO_ID 0.458 0.167 2\n1 NO_ID 0.125 0.5 "
                           "1\n3 NO_ID 0.792 0.833 3\n"}) {
    INFO(text);
    CHECK(values_in(text) == Reals{1, 2, 3});
  }
}

TEST_CASE("the time beside a run that failed is no result") {
  const std::vector<TextAndPhrase> cases{
      {"y,seconds\nfailed,10\nfailed,20\nfailed,30\n", "line 2: 'failed'"},
      {"out,seconds\nERROR,10\nERROR,20\nERROR,30\n", "line 2: 'ERROR'"},
      {"out,seconds\ncrashed,10\n1.5,20\n2.5,30\n", "line 2: 'crashed'"},
      {"y,status\n1.5,ok\n0,TIMEOUT\n2.5,ok\n", "line 3: 'TIMEOUT'"},
      {"y status\n1.5 ok\n0 killed\n2.5 ok\n", "line 3: 'killed'"},
      {"y,note\n0,ValueError: bad mesh\n1.5,\n2.5,\n", "line 2"},
      {"y,note\n1.5,\n0,did not converge\n2.5,\n", "line 3"},
      {"y,converged\n1.5,True\n9,False\n2.5,True\n", "line 3"},
      {"failed 10\nfailed 20\nfailed 30\n", "line 1"},
      {"y,seconds\nn/c,10\nn/c,20\nn/c,30\n", "column 'y' has no value"},
      {"y,seconds\n,10\n,20\n,30\n", "column 'y' has no value"},
      {"seconds,y\n10,\n20,\n30,\n", "column 'y' has no value"},
      {"seconds,y\n10,1.5\n20,\n30,\n", "line 3: column 'y' has no value"},
      {",y\n0,1.5\n1,\n2,3.5\n", "line 3: a cell is empty, so a number is missing"},
      {"k,y\n0,about 1\n1,1\n2,2\n", "line 2: 'about 1'"},
      {"job,y\nj0,1.5?\nj1,1\nj2,2\n", "line 2"},
      {"job,y\nj0,NaN\nj1,1\nj2,2\n", "line 2: 'NaN'"},
      {"y,status\n1.5,COMPLETED\n0,RUNNING\n2.5,COMPLETED\n", "line 3: 'RUNNING'"},
      {"y,state\n1.5,COMPLETE\n0,PRUNED\n2.5,COMPLETE\n", "line 3: 'PRUNED'"},
      {"y,status\n1.5,True\n0,False\n2.5,True\n", "line 3: 'False'"},
      {"y,exit_code\n1.5,0\n0,137\n2.5,0\n", "line 3: 137 in column 'exit_code'"},
      {"y,converged\n1.5,1\n0,0\n2.5,1\n", "line 3: 0 in column 'converged'"},
      {"1.5\n0 # FAILED\n2.5\n", "line 2: '# FAILED'"},
      {"1.5\n0 % pending\n2.5\n", "line 2"},
      {"y\nfailed\nfailed\nfailed\n", "line 2: 'failed'"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(values_in(text), mentions(phrase));
  }
  CHECK_THROWS_WITH(reading_of(cases[0].first, {"seconds"}), mentions("failed"));
  for (const char* text : {"y,status\n1,ok\n2,no error\n3,done\n", "y,note\n1,slow\n2,\n3,\n",
                           "y,error\n1,\n2,\n3,\n", "1 # error 1e-3\n2 # no error\n3 # long running\n",
                           "command,y\nrun timeout=9,1\nrun timeout=9,2\nrun timeout=9,3\n"}) {
    INFO(text);
    CHECK(values_in(text) == Reals{1, 2, 3});
  }
}

TEST_CASE("exit codes of 0 are quiet, and an outcome may itself be the value") {
  CHECK(reading_of("y,exit_code\n1,0\n2,0\n3,0\n", {"y"}) == Reading{{1, 2, 3}, ""});
  CHECK(values_in("k,success\n0,1\n1,0\n2,1\n") == Reals{1, 0, 1});
}

TEST_CASE("a number that pandas gave a column is its name") {
  const std::string text = "0,1,2\n1.5,10.5,7.5\n2.5,20.5,8.5\n3.5,30.5,9.5\n";
  CHECK(reading_of(text, {"0"}) == Reading{{1.5, 2.5, 3.5}, ""});
  const Reading read = reading_of(text, {"1"});
  CHECK(read.values == Reals{10.5, 20.5, 30.5});
  CHECK_THAT(read.warnings, mentions("taken as a name"));
}

TEST_CASE("a line that is no row is refused, with the remedy to remove it") {
  const std::vector<TextAndPhrase> cases{
      {"job,y\nj0,1\nj1,2\nTotal,3\n", "k = 2 is missing"},
      {"k,y\n2,1\n0,2\nSum,3\n", "k = 1 is missing"},
      {"job,y\nj0,1\nj1,2\nj2,3\nTotal,6\nMean,2\n", "line 5: the row 'Total'"},
      {"k,y\n0,1\n1,2\n2,3\nTotal,6\n", "line 5: the row 'Total'"},
      {"0 1.5\n1 2.5\n2 3.5\nName: f, dtype: float64\n", "line 4"},
      {"Columns 1 through 2\n\n1.5 2.5\n\nColumn 3\n\n3.5\n", "line 5"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(values_in(text), mentions(phrase) && mentions("remove"));
  }
  CHECK_THROWS_WITH(values_in("[1] 1.5 2.5 3.5\n"), mentions("write.csv"));
  CHECK(values_in("kind,y\nmean,1\nmean,2\nmean,3\n") == Reals{1, 2, 3});
}

TEST_CASE("a program picks a column and receives the warnings") {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("randlat-columns-" + std::to_string(getpid()));
  std::ofstream(path) << "stress,f\n4.5,1\n5,2\n6,3\n";
  std::vector<std::string> warnings;
  const auto keep = [&](const std::string& warning) { warnings.push_back(warning); };
  CHECK(randlat::read_values(path, sample_design(3), {.column = "stress"}, keep) == Reals{4.5, 5, 6});
  CHECK(warnings.empty());
  CHECK(randlat::read_values(path, sample_design(3), {}, keep) == Reals{1, 2, 3});
  std::ofstream(path) << "0\n0.5\n";
  CHECK(randlat::read_points(path, 1, keep) == Reals{0, 0.5});
  std::filesystem::remove(path);
  REQUIRE(warnings.size() == 2);
  CHECK_THAT(warnings[0], mentions(path.string()) && mentions("stress"));
  CHECK_THAT(warnings[1], mentions("pandas"));
}

}  // namespace randlat::files

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "core/files/samples.hpp"

namespace randlat::files {

TEST_CASE("rows are put in order by an index, without a word") {
  for (const char* text :
       {"k,y\n2,30\n0,10\n1,20\n", "2 30\n0 10\n1 20\n", "3;30\n1;10\n2;20\n", ",y\n2,30\n0,10\n1,20\n",
        "y,k\n30,2\n10,0\n20,1\n", "job_id,out\n3,30\n1,10\n2,20\n", "# k y\n2 30\n0 10\n1 20\n",
        ",k,y\n0,2,30\n1,0,10\n2,1,20\n", "[[2, 30], [0, 10], [1, 20]]", "k,y\n2,30\nk,y\n0,10\nk,y\n1,20\n",
        "%eval_id interface response_fn_1\n3 NO_ID 30\n1 NO_ID 10\n2 NO_ID 20\n"}) {
    INFO(text);
    CHECK(values_in(text) == Reals{10, 20, 30});
  }
}

TEST_CASE("rows are put in order by labels, with a warning if one moved") {
  for (const char* text :
       {"job,y\njob_2,30\njob_0,10\njob_1,20\n", "v2_003.out 30\nv2_001.out 10\nv2_002.out 20\n",
        "job,y\njob 2,30\njob 0,10\njob 1,20\n", "f(2) = 30\nf(0) = 10\nf(1) = 20\n",
        ",file,y\n0,2.out,30\n1,0.out,10\n2,1.out,20\n", "job_2,job_0,job_1\n30,10,20\n",
        "node0_job2 30\nnode1_job0 10\nnode0_job1 20\n", "tag,y\na2s71,30\na0s12,10\na1s40,20\n",
        "run2/out2 30\nrun0/out0 10\nrun1/out1 20\n", "case,y\ncrash_2,30\ncrash_0,10\ncrash_1,20\n"}) {
    INFO(text);
    const Reading read = reading_of(text);
    CHECK(read.values == Reals{10, 20, 30});
    CHECK_THAT(read.warnings, mentions("put in order by the labels"));
  }
  CHECK(values_in("job,y\njob_0,10\njob_1,20\njob_2,30\n") == Reals{10, 20, 30});
  const std::string sorted_as_text = "p0 0\np1 1\np10 10\np2 2\np3 3\np4 4\np5 5\np6 6\np7 7\np8 8\np9 9\n";
  CHECK(reading_of(sorted_as_text, {}, 11).values == Reals{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
}

TEST_CASE("other text leaves the order alone") {
  for (const char* text :
       {"name,y\nc,10\na,20\nb,30\n", "host,y\nnode2,10\nnode1,20\nnode2,30\n",
        "tag,y\na0s71,10\na1s12,20\na2s40,30\n", "job,y\nbase,10\njob_1,20\njob_2,30\n",
        "end,y\n12:00:03,10\n12:00:01,20\n12:00:02,30\n", "job,y\njob_101,10\njob_102,20\njob_107,30\n",
        "end,y\n2024-05-03T10:00,10\n2024-05-01T10:00,20\n2024-05-02T10:00,30\n"}) {
    INFO(text);
    CHECK(values_in(text) == Reals{10, 20, 30});
  }
  for (const char* text :
       {"job,y\njob_103,10\njob_101,20\njob_102,30\n", "job,y\njob_2,10\njob_0_again,20\njob_1,30\n",
        "tag,y\na2s1,10\na0s2,20\na1s0,30\n", "node0_job12 10\nnode1_job10 20\nnode0_job11 30\n"}) {
    INFO(text);
    const Reading read = reading_of(text);
    CHECK(read.values == Reals{10, 20, 30});
    CHECK_THAT(read.warnings, mentions("the file's order was kept"));
  }
}

TEST_CASE("consecutive integers out of order are taken as the index, or named") {
  CHECK(reading_of(",ARRAY_TASK_ID,y\n0,2,30\n1,0,10\n2,1,20\n", {"y"}) == Reading{{10, 20, 30}, ""});
  for (const char* text : {"id,y\n102,10\n100,20\n101,30\n", "y,rank\n10,3\n20,1\n30,2\n",
                           "k,id,y\n0,102,10\n1,100,20\n2,101,30\n"}) {
    INFO(text);
    const Reading read = reading_of(text, {"y"});
    CHECK(read.values == Reals{10, 20, 30});
    CHECK_THAT(read.warnings, mentions("in another order"));
  }
  for (const char* text : {"id,y\n100,10\n101,20\n102,30\n", "k,id,y\n2,102,30\n0,100,10\n1,101,20\n",
                           "y,steps\n10,7\n20,4\n30,5\n"}) {
    INFO(text);
    CHECK(reading_of(text, {"y"}) == Reading{{10, 20, 30}, ""});
  }
}

TEST_CASE("comments that number the rows out of order are named") {
  CHECK_THAT(reading_of("10 # job 2\n20 # job 0\n30 # job 1\n").warnings, mentions("in another order"));
  CHECK(values_in("10 # job 0\n20 # job 1\n30 # job 2\n") == Reals{10, 20, 30});
}

TEST_CASE("as many values as an embedded lattice has suggest its modulus") {
  CHECK_THROWS_WITH(values_in("1.5\n2\n3\n4\n", 8), mentions("--modulus 4"));
  CHECK_THROWS_WITH(values_in("k,y\n0,1\n1,1\n2,1\n", 9), mentions("--modulus 3"));
  CHECK_THROWS_WITH(values_in("1.5\n2\n3\n", 8), !mentions("--modulus"));
}

TEST_CASE("a missing or repeated row is named") {
  const std::vector<TextAndPhrase> cases{
      {",y\n0,1.5\n2,3.5\n3,4.5\n4,2.5\n", "k = 1 is missing"},
      {"k,y\n0,1\n1,1\n2,1\n3,1\n", "k = 4 is missing"},
      {"k,y\n1,1\n2,1\n3,1\n5,1\n", "k = 3 is missing, by column 'k', which counts from 1"},
      {"k,y\n0,1\n1,1\n2,1\n3,1\n7,1\n", "line 6: this row is none of the 5"},
      {"k,y\n0,1\n3,1\n2,1\n3,1\n4,1\n",
       "line 5: k = 3 is repeated from line 3, and the row for k = 1 is missing"},
      {"k,y\n0,1\n1,1\n2,1\n3,1\n4,1\n3,2\n", "k = 3 is repeated"},
      {"k,y\n2,1\n,1\n1,1\n3,1\n4,1\n", "line 3"},
      {"0 1.5\n1 1.5\n3 1.5\n3 1.5\n4 1.5\n", "k = 3 is repeated"},
      {"job,y\nj0,1\nj1,1\nj2,1\nj4,1\n", "k = 3 is missing"},
      {",job,y\n0,j0,1\n1,j1,1\n2,j2,1\n3,j2,1\n4,j4,1\n", "k = 2 is repeated"},
      {"0.125,0.5,1\n0.325,0.9,1\n0.525,0.3,1\n0.925,0.1,1\n", "k = 3 is missing"},
      {"0.125,0.5,1\n0.325,0.9,1\n0.525,0.3,1\n0.325,0.9,1\n0.925,0.1,1\n", "k = 1 is repeated from line 2"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(values_in(text, 5), mentions(phrase));
  }
}

TEST_CASE("keys that disagree are not passed over") {
  const Reading read = reading_of("k,job,y\n0,j2,10\n1,j0,20\n2,j1,30\n");
  CHECK(read.values == Reals{10, 20, 30});
  CHECK_THAT(read.warnings, mentions("column 'job' gives another"));
  // The points, pasted beside results that came in another order.
  CHECK_THROWS_WITH(values_in("x1,x2,k,y\n0.125,0.5,2,30\n0.458,0.167,0,10\n0.792,0.833,1,20\n"),
                    mentions("different orders"));
  CHECK(values_in(",x1,x2,y\n0,0.792,0.833,30\n1,0.125,0.5,10\n2,0.458,0.167,20\n") == Reals{10, 20, 30});
}

TEST_CASE(
    "shuffled rows find their points on any lattice, or are refused if the digits cannot tell them apart") {
  const auto [modulus, z, digits, tells] =
      GENERATE(table<Residue, std::vector<Residue>, int, bool>({{1021, {1, 374}, 3, true},
                                                                {1021, {1}, 17, true},
                                                                {701, {5}, 3, true},
                                                                {2, {1}, 3, true},
                                                                {360, {8, 9, 10}, 4, true},
                                                                {1024, {2, 275}, 6, true},
                                                                {4093, {1}, 3, false}}));
  CAPTURE(modulus, z, digits);
  const Design design(Space(2, Weights(Rational(1)), z.size()), Lattice(modulus, z), Reals(z.size(), 0.9996));
  Reals expected(static_cast<std::size_t>(modulus));
  std::iota(expected.begin(), expected.end(), 0.5);
  Reals shuffled = expected;
  std::ranges::shuffle(shuffled, std::mt19937(1));
  std::string text;
  for (const double value : shuffled) {
    const auto k = static_cast<Residue>(value);
    for (const double x : points(design, k, k + 1)) text += fmt::format("{:.{}f},", x, digits);
    text += fmt::format("{}\n", value);
  }
  if (tells) {
    CHECK(read_values({"f", text}, design) == expected);
  } else {
    CHECK_THROWS_WITH(read_values({"f", text}, design), mentions("too few digits"));
  }
}

TEST_CASE("in the radical-inverse order an index is the position, and coordinates are what they are") {
  const ValueOptions reversed{.order = PointOrder::radical_inverse};
  for (const char* text : {"7\n9\n8\n10\n", "k,y\n0,7\n1,9\n2,8\n3,10\n", "k,y\n2,8\n0,7\n3,10\n1,9\n",
                           "0.125,0.5,7\n0.625,0.5,9\n0.375,0,8\n0.875,0,10\n",
                           "0.125,0.5,7\n0.375,0,8\n0.625,0.5,9\n0.875,0,10\n",
                           "k,x1,x2,f\n0,0.125,0.5,7\n2,0.625,0.5,9\n1,0.375,0,8\n3,0.875,0,10\n"}) {
    INFO(text);
    CHECK(reading_of(text, reversed, 4) == Reading{{7, 8, 9, 10}, ""});
  }
  CHECK_THROWS_WITH(reading_of("k,y\n0,7\n2,8\n3,10\n", reversed, 4),
                    mentions("position 1 (k = 2) is missing"));
  CHECK_THROWS_WITH(reading_of("1 2 3 4 5 6", reversed, 6), mentions("power of a prime"));
}

}  // namespace randlat::files

#include "core/files/frequency_file.hpp"
#include "core/files/samples.hpp"

namespace randlat::files {
namespace {

Reading pairs_in(const std::string& text) {
  Reading read;
  const FrequencyRows rows = read_frequency_rows(watched_file(text, read.warnings), std::nullopt);
  CHECK(rows.dimension == 2);
  read.values = rows.entries;
  return read;
}

}  // namespace

TEST_CASE("an index is no coordinate of a frequency") {
  for (const char* text :
       {"5,-7\n1,2\n", ",l1,l2\n0,5,-7\n1,1,2\n", ",0,1\n0,5,-7\n1,1,2\n", "k,a,b\n1,5,-7\n2,1,2\n",
        "\"a\" \"b\"\n\"1\" 5 -7\n\"2\" 1 2\n", "h,k\n5,-7\n1,2\n"}) {
    INFO(text);
    CHECK(pairs_in(text) == Reading{{5, -7, 1, 2}, ""});
  }
  CHECK_THAT(pairs_in("k,l\n5,-7\n1,2\n").warnings, mentions("--dim 1"));
}

TEST_CASE("a first frequency that may be the header of pandas is named") {
  const Reading read = pairs_in("0,1\n5,-7\n");
  CHECK(read.values == Reals{0, 1, 5, -7});
  CHECK_THAT(read.warnings, mentions("pandas"));
  for (const char* text : {"0.0,1\n5,-7\n", "a,b\n0,1\n5,-7\n", "[[0,1],\n[5,-7]]"})
    CHECK(pairs_in(text) == Reading{{0, 1, 5, -7}, ""});
}

}  // namespace randlat::files

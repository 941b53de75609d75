#include "core/files/npy.hpp"

#include "core/files/samples.hpp"

namespace randlat::files {
namespace {

std::string npy_bytes(const std::string& type, const std::string& shape, const std::string& data) {
  const std::string header = "{'descr': '" + type + "', 'fortran_order': True, 'shape': " + shape + ", }\n";
  return std::string("\x93NUMPY\x02\0", 8) + static_cast<char>(header.size()) + std::string(3, '\0') +
         header + data;
}

}  // namespace

TEST_CASE(".npy is read in Fortran's order and either byte order") {
  CHECK(points_in(npy_bytes("|i1", "(2, 2)", "\x05\x06\x07\xFF")) == Reals{5, 7, 6, -1});
  CHECK(points_in(npy_bytes(">u2", "(2,)", "\x01\x02\x03\x04")) == Reals{0x102, 0x304});
  CHECK(points_in(npy_bytes("<u2", "(2,)", "\x01\x02\x03\x04")) == Reals{0x201, 0x403});
}

TEST_CASE("an array that is no real table is refused") {
  CHECK_THROWS_WITH(points_in(npy_bytes("<c16", "(1,)", "")), mentions("complex"));
  CHECK_THROWS_WITH(points_in(npy_bytes("|O", "(1,)", "")), mentions("astype"));
  CHECK_THROWS_WITH(points_in(npy_bytes("|i1", "(1, 1, 2)", "ab")), mentions("3 dimensions"));
  CHECK_THROWS_WITH(points_in(npy_bytes("|i1", "(0, 2)", "")), mentions("empty"));
  CHECK_THROWS_WITH(points_in(npy_bytes("<f8", "(4294967296, 4294967296)", "")), mentions("cut off"));
  CHECK_THROWS_WITH(points_in(npy_bytes("|i1", "(2,)", "abc")), mentions("one array a file"));
  CHECK_THROWS_WITH(points_in(npy_bytes(">f4", "(1,)", "\x7F\xC1\x01\x01"), 1), mentions("finite"));
}

}  // namespace randlat::files

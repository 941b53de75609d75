find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Threads REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/c_library.cmake)

randlat_find_c_library(gmp gmp.h REQUIRED)
randlat_find_c_library(mpfr mpfr.h REQUIRED)
randlat_find_c_library(mpfi mpfi.h REQUIRED)
if(RANDLAT_FAST)
  randlat_find_c_library(fftw3 fftw3.h REQUIRED)
  find_package(Eigen3 REQUIRED NO_MODULE)
endif()

# iconv is part of glibc and musl, and elsewhere a library of its own. That library's header may also lie beside
# those of the others and hide glibc's, which CMake's FindIconv does not notice.
block()
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES Boost::headers fmt::fmt nlohmann_json::nlohmann_json randlat_dependency::mpfr)
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_source_compiles([[
    #include <iconv.h>
    int main() { return iconv_close(iconv_open("UTF-8", "UTF-16LE")); }]] RANDLAT_ICONV_IS_BUILT_IN)
endblock()
set(randlat_iconv "")
if(NOT RANDLAT_ICONV_IS_BUILT_IN)
  randlat_find_c_library(iconv iconv.h REQUIRED)
  set(randlat_iconv randlat_dependency::iconv)
endif()

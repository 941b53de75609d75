# A part has up to three folders of headers, and a target's include path holds only those that it may see:
#   include/   the public ones, which are installed;
#   internal/  what it offers the other parts, through the target randlat_NAME_internal;
#   src/       its own, which only its tests may also include.

# Error-free transformations need every operation rounded as written. These follow a parent project's options
# on the command line, and undo -Ofast, -ffast-math and its parts.
set(randlat_ieee_options -ffp-contract=off -fno-fast-math -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(randlat_ieee_options -fno-fast-math -fno-unsafe-math-optimizations -fno-associative-math -fno-reciprocal-math
    -fno-finite-math-only -fsigned-zeros -fno-cx-limited-range -fno-single-precision-constant -ffp-contract=off)
endif()

set(randlat_warnings -Wall -Wextra -Wconversion $<$<BOOL:${RANDLAT_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # A loop that is marked `omp simd` is as right when it is not vectorised.
  list(APPEND randlat_warnings -Wno-pass-failed)
  block(PROPAGATE randlat_warnings)
    # clang 19 warns of a deprecated call within the stable_sort of libstdc++ 12.
    set(CMAKE_REQUIRED_FLAGS "-std=c++20 -Werror=deprecated-declarations")
    set(CMAKE_REQUIRED_QUIET ON)
    check_cxx_source_compiles([[
      #include <algorithm>
      int main() { int a[2] = {}; std::stable_sort(a, a + 2); }]] RANDLAT_STABLE_SORT_IS_QUIET)
    if(NOT RANDLAT_STABLE_SORT_IS_QUIET)
      list(APPEND randlat_warnings -Wno-deprecated-declarations)
    endif()
  endblock()
endif()

# Settings of every target.
function(randlat_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE ${randlat_warnings} ${randlat_ieee_options} -fopenmp-simd)
  target_link_libraries(${target} PRIVATE fmt::fmt Threads::Threads)
  target_precompile_headers(${target} PRIVATE <algorithm> <complex> <functional> <map> <optional> <span>
    <string> <vector> <boost/multiprecision/gmp.hpp> <fmt/format.h>)
  if(CMAKE_UNITY_BUILD OR NOT (PROJECT_IS_TOP_LEVEL OR DEFINED CMAKE_UNITY_BUILD))
    # A few large batches read the headers so seldom that precompiling them would cost more than it saves.
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 40 DISABLE_PRECOMPILE_HEADERS ON)
  endif()
endfunction()

# The library randlat_NAME of this TYPE, from the current folder. It may include what the parts of USES offer.
function(randlat_add_part name type)
  cmake_parse_arguments(PARSE_ARGV 2 part "" "" USES)
  list(TRANSFORM part_USES REPLACE "(.+)" "$<BUILD_INTERFACE:randlat_\\1_internal>")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(randlat_${name} ${type} ${sources})
  set_target_properties(randlat_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(randlat_${name} PRIVATE src internal
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(randlat_${name} PRIVATE ${part_USES})
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT RANDLAT_INSTALL)
    # Within another project, only the libraries that it links are built.
    set_target_properties(randlat_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  if(NOT PROJECT_IS_TOP_LEVEL)
    # Unless such functions as std::isfinite are inlined, the linker may take the parent's copies of them.
    target_compile_options(randlat_${name} PRIVATE $<$<NOT:$<CONFIG:Release,RelWithDebInfo,MinSizeRel>>:-O2>)
  endif()
  randlat_configure(randlat_${name})
  target_compile_options(randlat_${name} PRIVATE -fno-semantic-interposition)

  add_library(randlat_${name}_internal INTERFACE)
  target_include_directories(randlat_${name}_internal INTERFACE internal)
  target_link_libraries(randlat_${name}_internal INTERFACE
    $<IF:$<STREQUAL:${type},OBJECT>,randlat_proofs,randlat_${name}>)
endfunction()

# Makes randlat_NAME the installed library randlat::NAME, with the public headers of these folders.
function(randlat_publish name)
  add_library(randlat::${name} ALIAS randlat_${name})
  set_target_properties(randlat_${name} PROPERTIES EXPORT_NAME ${name})
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  set_target_properties(randlat_${name} PROPERTIES RANDLAT_PUBLIC_FOLDERS "${ARGN}")
  target_include_directories(randlat_${name} INTERFACE
    "$<BUILD_INTERFACE:${ARGN}>" $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endfunction()

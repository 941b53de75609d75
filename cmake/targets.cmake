# Settings of every target. Private headers are included by their path from the project's root.
function(randlat_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Error-free transformations need every operation rounded as written.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -ffp-contract=off
    $<$<BOOL:${RANDLAT_WERROR}>:-Werror>)
  target_link_libraries(${target} PRIVATE fmt::fmt OpenMP::OpenMP_CXX)
  target_precompile_headers(${target} PRIVATE <algorithm> <complex> <functional> <map> <optional> <span>
    <string> <vector> <boost/multiprecision/gmp.hpp> <fmt/format.h>)
  if(CMAKE_UNITY_BUILD OR NOT (PROJECT_IS_TOP_LEVEL OR DEFINED CMAKE_UNITY_BUILD))
    # A few large batches read the headers so seldom that precompiling them would cost more than it saves.
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24 DISABLE_PRECOMPILE_HEADERS ON)
  endif()
endfunction()

# The library randlat::NAME, from src/ and include/ of the current folder.
function(randlat_add_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(randlat_${name} STATIC ${sources})
  add_library(randlat::${name} ALIAS randlat_${name})
  set_target_properties(randlat_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_include_directories(randlat_${name} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT RANDLAT_INSTALL)
    # Within another project, only the libraries that it links are built.
    set_target_properties(randlat_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  randlat_configure(randlat_${name})
  target_compile_options(randlat_${name} PRIVATE -fno-semantic-interposition)
endfunction()

find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

add_library(test_main STATIC support/main.cpp)
target_compile_features(test_main PUBLIC cxx_std_20)
target_include_directories(test_main PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(test_main PUBLIC Catch2::Catch2 rapidcheck nlohmann_json::nlohmann_json)
# The work is in the libraries; unoptimised test code compiles several times sooner.
target_compile_options(test_main PUBLIC -O0)

# The program test-FOLDER from FOLDER/*.cpp. Cases tagged [slow] run as the test FOLDER-slow.
function(randlat_add_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test-${folder} ${sources})
  randlat_configure(test-${folder})
  target_link_libraries(test-${folder} PRIVATE test_main ${ARGN})
  target_precompile_headers(test-${folder} PRIVATE <tests/support/catch.hpp>)
  add_test(NAME ${folder} COMMAND test-${folder} "~[slow]")
  add_test(NAME ${folder}-slow COMMAND test-${folder} "[slow]")
  set_tests_properties(${folder} PROPERTIES LABELS quick)
endfunction()

randlat_add_tests(core randlat::core)
randlat_add_tests(reference randlat::reference)
randlat_add_tests(fast randlat::fast randlat_dependency::mpfr)
randlat_add_tests(proofs-check randlat::proofs)
randlat_add_tests(cross-checks randlat::proofs)

randlat_add_tests(cli randlat::proofs)
add_dependencies(test-cli randlat)
target_precompile_headers(test-cli PRIVATE <filesystem> <nlohmann/json.hpp>)
set_source_files_properties(cli/tool.cpp PROPERTIES COMPILE_DEFINITIONS
  "RANDLAT_TOOL=\"$<TARGET_FILE:randlat>\";RANDLAT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

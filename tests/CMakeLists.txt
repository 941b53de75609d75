find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

function(randlat_has_numpy result python)
  execute_process(COMMAND ${python} -c "import jsonschema, numpy" RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(RANDLAT_PYTHON python3 VALIDATOR randlat_has_numpy DOC "A Python with NumPy and jsonschema" REQUIRED)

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
  add_test(NAME ${folder}-slow COMMAND test-${folder} "[slow]"
    $<$<VERSION_GREATER_EQUAL:${Catch2_VERSION},3>:--allow-running-no-tests> COMMAND_EXPAND_LISTS)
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
target_compile_definitions(test-cli PRIVATE RANDLAT_TOOL="$<TARGET_FILE:randlat>"
  RANDLAT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" RANDLAT_PYTHON="${RANDLAT_PYTHON}")

# The test NAME runs these unittest cases, named from the project's root.
function(randlat_add_python_test name cases)
  add_test(NAME ${name} COMMAND ${RANDLAT_PYTHON} -B -m unittest ${cases} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_property(TEST ${name} PROPERTY ENVIRONMENT RANDLAT=$<TARGET_FILE:randlat> RANDLAT_BUILD=${PROJECT_BINARY_DIR}
    CMAKE=${CMAKE_COMMAND} CMAKE_GENERATOR=${CMAKE_GENERATOR} CXX=${CMAKE_CXX_COMPILER})
endfunction()

randlat_add_python_test(docs tests.docs.console_examples)
randlat_add_python_test(examples tests.examples.numpy_port)
randlat_add_python_test(numpy-files tests.examples.numpy_files)
randlat_add_python_test(scripts tests.scripts.run_script)
if(RANDLAT_INSTALL)
  randlat_add_python_test(installed tests.package.installed)
  randlat_add_python_test(debian-package tests.package.debian_package)
endif()
randlat_add_python_test(fetch-content tests.package.fetch_content)

# Tests run side by side, and a thread that spins while it waits would hold up the others.
get_directory_property(all_tests TESTS)
set_property(TEST ${all_tests} APPEND PROPERTY ENVIRONMENT OMP_WAIT_POLICY=passive)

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
target_include_directories(test_main PUBLIC .)
target_link_libraries(test_main PUBLIC Catch2::Catch2 rapidcheck nlohmann_json::nlohmann_json)
# The work is in the libraries; unoptimised test code compiles several times sooner.
target_compile_options(test_main PUBLIC -O0)

# The program test-NAME from FOLDER/*.cpp, where NAME ends the folder's path. It may include what the parts of
# USES offer, and the private headers of the part that FOLDER mirrors. Cases tagged [slow] run as NAME-slow.
function(randlat_add_tests folder)
  cmake_parse_arguments(PARSE_ARGV 1 tests "" "" "USES;LIBRARIES")
  cmake_path(GET folder FILENAME name)
  list(TRANSFORM tests_USES REPLACE "(.+)" "randlat_\\1_internal")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test-${name} ${sources})
  randlat_configure(test-${name})
  target_include_directories(test-${name} PRIVATE ${PROJECT_SOURCE_DIR}/${folder}/src)
  target_link_libraries(test-${name} PRIVATE test_main ${tests_USES} ${tests_LIBRARIES})
  target_precompile_headers(test-${name} PRIVATE <support/catch.hpp>)
  add_test(NAME ${name} COMMAND test-${name} "~[slow]")
  add_test(NAME ${name}-slow COMMAND test-${name} "[slow]"
    $<$<VERSION_GREATER_EQUAL:${Catch2_VERSION},3>:--allow-running-no-tests> COMMAND_EXPAND_LISTS)
  set_tests_properties(${name} PROPERTIES LABELS quick)
endfunction()

randlat_add_tests(core USES core)
randlat_add_tests(reference USES core reference)
randlat_add_tests(fast USES core fast LIBRARIES randlat_dependency::mpfr)
add_custom_target(test-proofs-check)
foreach(part IN ITEMS claims conformance experiments)
  randlat_add_tests(proofs-check/${part} USES core reference fast ${part})
  if(TARGET test-${part})
    add_dependencies(test-proofs-check test-${part})
  endif()
endforeach()
randlat_add_tests(cross-checks USES core reference fast claims)

randlat_add_tests(api USES api)
randlat_add_tests(cli USES core reference fast conformance)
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

find_package(CLI11 REQUIRED)
randlat_find_c_library(muparser muParser.h REQUIRED)

# src/commands/NAME.cpp defines `Command NAME_command()`; the list of commands follows from the file names.
file(GLOB command_sources CONFIGURE_DEPENDS src/commands/*.cpp)
set(declarations "")
set(calls "")
foreach(source IN LISTS command_sources)
  cmake_path(GET source STEM name)
  string(APPEND declarations "Command ${name}_command();\n")
  string(APPEND calls "${name}_command(), ")
endforeach()
file(CONFIGURE OUTPUT command_list.cpp CONTENT [[
#include "command.hpp"
namespace randlat::cli {
@declarations@
std::vector<Command> all_commands() { return {@calls@}; }
}
]] @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_executable(randlat ${sources} ${CMAKE_CURRENT_BINARY_DIR}/command_list.cpp)
randlat_configure(randlat)
target_include_directories(randlat PRIVATE src)
# The work is in the libraries; this code only has to compile soon.
target_compile_options(randlat PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(randlat PRIVATE RANDLAT_VERSION="${PROJECT_VERSION}")
target_link_libraries(randlat PRIVATE
  randlat_core_internal randlat_reference_internal randlat_fast_internal randlat_claims_internal
  randlat_conformance_internal randlat_experiments_internal CLI11::CLI11 nlohmann_json::nlohmann_json randlat_dependency::muparser)

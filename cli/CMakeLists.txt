find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_executable(randlat ${sources})
randlat_configure(randlat)
# The work is in the libraries; this code only has to compile soon.
target_compile_options(randlat PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(randlat PRIVATE RANDLAT_VERSION="${PROJECT_VERSION}")
target_link_libraries(randlat PRIVATE randlat_api_internal CLI11::CLI11 nlohmann_json::nlohmann_json)

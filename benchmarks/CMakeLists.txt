find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*/benchmarks/*.cpp)
add_executable(randlat-benchmarks ${sources})
randlat_configure(randlat-benchmarks)
target_include_directories(randlat-benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/fast/benchmarks)
target_link_libraries(randlat-benchmarks PRIVATE
  randlat_api_internal randlat_fast_internal randlat_core_internal randlat::reference
  randlat_dependency::fftw3 benchmark::benchmark_main)
target_compile_definitions(randlat-benchmarks PRIVATE RANDLAT_TOOL="$<TARGET_FILE:randlat>")
add_dependencies(randlat-benchmarks randlat)

find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*/benchmarks/*.cpp)
add_executable(randlat-benchmarks ${sources})
randlat_configure(randlat-benchmarks)
target_link_libraries(randlat-benchmarks PRIVATE
  randlat::fast randlat::reference randlat_dependency::fftw3 benchmark::benchmark_main)
target_compile_definitions(randlat-benchmarks PRIVATE RANDLAT_TOOL="$<TARGET_FILE:randlat>")
add_dependencies(randlat-benchmarks randlat)

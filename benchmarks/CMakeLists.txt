find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*/benchmarks/*.cpp)
set(calls ${PROJECT_SOURCE_DIR}/python/benchmarks/calls.cpp)
list(REMOVE_ITEM sources ${calls})
add_executable(randlat-benchmarks ${sources})
randlat_configure(randlat-benchmarks)
target_include_directories(randlat-benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/fast/benchmarks)
target_link_libraries(randlat-benchmarks PRIVATE
  randlat_api_internal randlat_fast_internal randlat_core_internal randlat::reference
  randlat_dependency::fftw3 benchmark::benchmark_main)
target_compile_definitions(randlat-benchmarks PRIVATE RANDLAT_TOOL="$<TARGET_FILE:randlat>")
add_dependencies(randlat-benchmarks randlat)

add_executable(randlat-timed-calls ${calls})
randlat_configure(randlat-timed-calls)
target_link_libraries(randlat-timed-calls PRIVATE randlat::fast benchmark::benchmark)
add_dependencies(randlat-benchmarks randlat-timed-calls)

randlat_add_library(fast)
target_link_libraries(randlat_fast PUBLIC randlat::core PRIVATE randlat_dependency::fftw3 randlat_dependency::mpfr)
target_compile_options(randlat_fast PRIVATE $<$<CONFIG:Release>:-O3> -fno-math-errno -fno-trapping-math)

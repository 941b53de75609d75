randlat_add_part(fast STATIC USES core)
randlat_publish(fast include)
target_link_libraries(randlat_fast PUBLIC randlat::core PRIVATE randlat_dependency::fftw3 randlat_dependency::mpfr)
target_compile_options(randlat_fast PRIVATE $<$<CONFIG:Release>:-O3> -fno-math-errno -fno-trapping-math)

randlat_add_library(reference)
target_link_libraries(randlat_reference PUBLIC randlat::core randlat_dependency::mpfi randlat_dependency::mpfr)

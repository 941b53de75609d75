randlat_add_part(reference STATIC USES core)
randlat_publish(reference include)
target_link_libraries(randlat_reference PUBLIC randlat::core randlat_dependency::mpfi randlat_dependency::mpfr)

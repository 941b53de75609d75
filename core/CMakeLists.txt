randlat_add_part(core STATIC)
randlat_publish(core include)
target_link_libraries(randlat_core
  PUBLIC Boost::headers randlat_dependency::gmp
  PRIVATE randlat_dependency::mpfr ${randlat_iconv} $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

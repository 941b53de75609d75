randlat_add_library(core)
target_link_libraries(randlat_core
  PUBLIC Boost::headers randlat_dependency::gmp
  PRIVATE randlat_dependency::mpfr $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

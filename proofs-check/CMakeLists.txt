randlat_add_library(proofs)
target_link_libraries(randlat_proofs
  PUBLIC randlat::reference randlat::fast
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

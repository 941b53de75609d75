randlat_add_part(conformance OBJECT USES core reference fast)
target_link_libraries(randlat_conformance PRIVATE nlohmann_json::nlohmann_json)

randlat_add_part(claims OBJECT USES core reference fast)
target_link_libraries(randlat_claims PRIVATE nlohmann_json::nlohmann_json)

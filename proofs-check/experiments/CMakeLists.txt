randlat_add_part(experiments OBJECT USES core reference fast)
target_link_libraries(randlat_experiments PRIVATE nlohmann_json::nlohmann_json)

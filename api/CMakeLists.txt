randlat_find_c_library(muparser muParser.h REQUIRED)

randlat_add_part(api STATIC USES core reference fast claims conformance experiments)
# A door gets core with api, and neither engine's headers.
target_link_libraries(randlat_api_internal INTERFACE randlat_core_internal)
target_link_libraries(randlat_api PRIVATE nlohmann_json::nlohmann_json randlat_dependency::muparser)
# The work is in the libraries; this code only has to compile soon.
target_compile_options(randlat_api PRIVATE $<$<CONFIG:Release>:-O1>)

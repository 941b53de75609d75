# Three parts that cannot include one another, in one library.
foreach(part IN ITEMS claims conformance experiments)
  add_subdirectory(${part})
  # The work is in the engines; this code only has to compile soon.
  target_compile_options(randlat_${part} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

add_library(randlat_proofs STATIC
  $<TARGET_OBJECTS:randlat_claims> $<TARGET_OBJECTS:randlat_conformance> $<TARGET_OBJECTS:randlat_experiments>)
randlat_publish(proofs claims/include conformance/include)
target_compile_features(randlat_proofs PUBLIC cxx_std_20)
target_link_libraries(randlat_proofs PUBLIC randlat::reference randlat::fast)
get_target_property(built_on_demand randlat_claims EXCLUDE_FROM_ALL)
if(built_on_demand)
  set_target_properties(randlat_proofs PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

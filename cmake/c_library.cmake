# Defines the imported target randlat_dependency::NAME for a library that ships no CMake package, if it is
# found. A further argument REQUIRED stops with an error if it is not.
function(randlat_find_c_library name header)
  if(TARGET randlat_dependency::${name})
    return()
  endif()
  find_path(RANDLAT_${name}_INCLUDE_DIR ${header} ${ARGN})
  find_library(RANDLAT_${name}_LIBRARY ${name} ${ARGN})
  if(NOT RANDLAT_${name}_INCLUDE_DIR OR NOT RANDLAT_${name}_LIBRARY)
    return()
  endif()
  add_library(randlat_dependency::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(randlat_dependency::${name} PROPERTIES
    IMPORTED_LOCATION ${RANDLAT_${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${RANDLAT_${name}_INCLUDE_DIR})
  # A static library must come before those that it needs.
  if(name STREQUAL "mpfi")
    target_link_libraries(randlat_dependency::mpfi INTERFACE randlat_dependency::mpfr)
  elseif(name STREQUAL "mpfr")
    target_link_libraries(randlat_dependency::mpfr INTERFACE randlat_dependency::gmp)
  endif()
endfunction()

# Defines the imported target randlat_dependency::NAME for a library that ships no CMake package.
function(randlat_find_c_library name header)
  if(TARGET randlat_dependency::${name})
    return()
  endif()
  find_path(RANDLAT_${name}_INCLUDE_DIR ${header} REQUIRED)
  find_library(RANDLAT_${name}_LIBRARY ${name} REQUIRED)
  add_library(randlat_dependency::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(randlat_dependency::${name} PROPERTIES
    IMPORTED_LOCATION ${RANDLAT_${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${RANDLAT_${name}_INCLUDE_DIR})
endfunction()

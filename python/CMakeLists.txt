find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind 3 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(randlat_python NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
randlat_configure(randlat_python)
target_compile_definitions(randlat_python PRIVATE RANDLAT_VERSION="${PROJECT_VERSION}")
target_link_libraries(randlat_python PRIVATE randlat_api_internal)
# Another module of the process may hold its own copy of the libraries, or of Boost.
target_link_options(randlat_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
add_custom_target(python-package)
add_dependencies(python-package randlat_python randlat)

# With this folder of the build tree on PYTHONPATH, the package runs from its sources.
set(package ${CMAKE_CURRENT_BINARY_DIR}/randlat)
set_target_properties(randlat_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package}/bin)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/randlat randlat/*.py)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/randlat/${module} ${package}/${module} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin/randlat ${package}/bin/randlat SYMBOLIC)

if(SKBUILD)
  install(TARGETS randlat_python LIBRARY DESTINATION randlat COMPONENT python)
  install(TARGETS randlat RUNTIME DESTINATION randlat/bin COMPONENT python)
  include(licences.cmake)
endif()

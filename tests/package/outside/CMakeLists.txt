# A user's project: a program from each source file that matches SOURCES, linked to LIBRARIES.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES CXX)

add_compile_options(${OPTIONS})
add_link_options(${OPTIONS})

if(URL)
  include(FetchContent)
  FetchContent_Declare(randlat GIT_REPOSITORY ${URL} GIT_TAG main)
  FetchContent_MakeAvailable(randlat)
else()
  find_package(randlat 1.0 REQUIRED ${COMPONENTS})
endif()

file(GLOB sources ${SOURCES})
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${LIBRARIES})
endforeach()

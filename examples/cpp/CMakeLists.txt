cmake_minimum_required(VERSION 3.25)
project(triangle LANGUAGES C CXX)

find_package(frustum REQUIRED)

add_executable(triangle triangle.cc)
target_link_libraries(triangle PRIVATE frustum::client)

add_executable(orbits orbits.cc)
target_link_libraries(orbits PRIVATE frustum::client)

if(TARGET frustum::formats)
  add_executable(render_file render_file.cc)
  target_link_libraries(render_file PRIVATE frustum::formats)
endif()

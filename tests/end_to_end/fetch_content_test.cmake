# Builds the C++ example in a project that takes Frustum by FetchContent, and in which nothing can be
# found but gRPC, Protobuf and what they come with.
set(work ${BUILD}/fetch_content_test)
file(REMOVE_RECURSE ${work})
file(WRITE ${work}/CMakeLists.txt [[
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES C CXX)

set(allowed Threads Protobuf gRPC OpenSSL ZLIB absl c-ares re2 PkgConfig)
macro(find_package name)
  if(NOT "${name}" IN_LIST allowed)
    message(FATAL_ERROR "Frustum looks for ${name}")
  endif()
  _find_package(${ARGV})
endmacro()

include(FetchContent)
FetchContent_Declare(frustum SOURCE_DIR ${SOURCE})
FetchContent_MakeAvailable(frustum)
if(CMAKE_BUILD_TYPE OR OIIO_FOUND OR OSMESA_FOUND OR RAPIDJSON_FOUND)
  message(FATAL_ERROR "Frustum has changed the build type, or asked pkg-config for a library")
endif()

add_executable(triangle ${SOURCE}/examples/cpp/triangle.cc)
target_link_libraries(triangle PRIVATE frustum::client)
]])

execute_process(COMMAND_ERROR_IS_FATAL ANY OUTPUT_QUIET COMMAND
  ${CMAKE_COMMAND} -S ${work} -B ${work}/build -G Ninja -DSOURCE=${SOURCE} -DCMAKE_UNITY_BUILD=ON
    -DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND ${CMAKE_COMMAND} --build ${work}/build -j 1)
execute_process(COMMAND ${work}/build/triangle ERROR_VARIABLE usage)
if(NOT usage MATCHES "^usage: triangle")
  message(FATAL_ERROR "the example does not run: ${usage}")
endif()
file(REMOVE_RECURSE ${work})

# find_package(frustum) gives frustum::client, which needs only gRPC and Protobuf. It gives
# frustum::formats too if that finds its libraries; ask for COMPONENTS formats to insist on it.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(ZLIB)
find_dependency(OpenSSL COMPONENTS Crypto SSL)
find_dependency(Protobuf)
find_dependency(gRPC CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/frustumTargets.cmake)
set(frustum_client_FOUND TRUE)

find_package(fmt QUIET)
find_package(meshoptimizer QUIET)
find_package(yaml-cpp QUIET)
if(fmt_FOUND AND meshoptimizer_FOUND AND yaml-cpp_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/frustumFormatsTargets.cmake OPTIONAL)
endif()
if(TARGET frustum::formats)
  set(frustum_formats_FOUND TRUE)
elseif(frustum_FIND_REQUIRED_formats)
  set(frustum_FOUND FALSE)
  set(frustum_NOT_FOUND_MESSAGE "frustum::formats needs fmt, meshoptimizer and yaml-cpp, and a \
Frustum that was built with its programs or with FRUSTUM_BUILD_FORMATS")
endif()

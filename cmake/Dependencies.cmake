# Everything comes from the system. ./dev has the list of Debian packages.

# The client library. OpenSSL and zlib come with gRPC.
find_package(Threads REQUIRED)
find_package(Protobuf REQUIRED)
find_package(gRPC CONFIG REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto SSL)
find_package(ZLIB REQUIRED)

if(FRUSTUM_BUILD_FORMATS)
  find_package(PkgConfig REQUIRED)
  find_package(assimp REQUIRED)
  find_package(draco REQUIRED)
  find_package(fmt REQUIRED)
  find_package(meshoptimizer REQUIRED)
  pkg_check_modules(RAPIDJSON REQUIRED IMPORTED_TARGET RapidJSON)
  find_package(yaml-cpp REQUIRED)
endif()

if(FRUSTUM_BUILD_PROGRAMS)
  find_package(CLI11 REQUIRED)
  find_package(Eigen3 3.4 REQUIRED NO_MODULE)
  find_package(GIF REQUIRED)
  find_package(hwy REQUIRED)
  find_package(LibArchive REQUIRED)
  find_package(prometheus-cpp REQUIRED)
  find_package(spdlog REQUIRED)
  find_package(TBB REQUIRED)
  find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)
  pkg_check_modules(DEFLATE REQUIRED IMPORTED_TARGET libdeflate)
  pkg_check_modules(SECCOMP REQUIRED IMPORTED_TARGET libseccomp)
  # OpenImageIO's CMake package fails unless its command-line tools are installed too.
  pkg_check_modules(OIIO REQUIRED IMPORTED_TARGET OpenImageIO)
endif()

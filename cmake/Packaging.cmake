# A Debian package of the programs and the client libraries. Its dependencies are worked out from the
# programs; a project that links a library needs the suggested packages too.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Frustum project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Exact 3D rendering on the CPU, as a gRPC service")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS bubblewrap)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgrpc++-dev, libprotobuf-dev, protobuf-compiler-grpc, libssl-dev, \
libfmt-dev, libmeshoptimizer-dev, libyaml-cpp-dev")
include(CPack)

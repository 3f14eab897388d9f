# A Debian package of the programs and the client libraries. Its dependencies are worked out from the
# programs; a project that links a library needs the suggested packages too.

set(debian ${PROJECT_SOURCE_DIR}/deploy/debian)

# The man pages are written from the very programs that are installed.
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND [[${debian}/make_manuals]]
  [[${CMAKE_RUNTIME_OUTPUT_DIRECTORY}]] [[${PROJECT_BINARY_DIR}/man]])")
install(DIRECTORY ${PROJECT_BINARY_DIR}/man/ TYPE MAN)
foreach(program frustum frustumd)
  install(FILES ${debian}/completion.bash RENAME ${program}
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

install(FILES ${debian}/frustumd.service DESTINATION lib/systemd/system)
install(FILES ${debian}/sysusers.conf RENAME frustum.conf DESTINATION lib/sysusers.d)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Frustum project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Exact 3D rendering on the CPU, as a gRPC service")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${debian}/postinst ${debian}/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS bubblewrap)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgrpc++-dev, libprotobuf-dev, protobuf-compiler-grpc, libssl-dev, \
libarchive-dev, libfmt-dev, libmeshoptimizer-dev, libpugixml-dev, libyaml-cpp-dev")
include(CPack)

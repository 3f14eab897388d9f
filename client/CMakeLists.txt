include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/frustum)
write_basic_package_version_file(frustumConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES frustumConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/frustumConfigVersion.cmake
  DESTINATION ${package_dir})

add_subdirectory(library)
install(EXPORT frustum NAMESPACE frustum:: FILE frustumTargets.cmake DESTINATION ${package_dir})

if(FRUSTUM_BUILD_FORMATS)
  add_subdirectory(formats)
  install(EXPORT frustum_formats NAMESPACE frustum:: FILE frustumFormatsTargets.cmake
    DESTINATION ${package_dir})
endif()

if(FRUSTUM_BUILD_PROGRAMS)
  add_subdirectory(classroom)
  add_subdirectory(cli)
  add_subdirectory(web)
endif()

include(CMakePackageConfigHelpers)

frustum_library(frustum_client
  SOURCES asset_store.cc caller.cc channel.cc client.cc png_joiner.cc streams.cc
  PUBLIC frustum_contract frustum_services PRIVATE ZLIB::ZLIB)
target_include_directories(frustum_client PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(frustum_client PUBLIC cxx_std_17)
add_library(frustum::client ALIAS frustum_client)

foreach(name IN ITEMS client contract messages services)
  set_target_properties(frustum_${name} PROPERTIES EXPORT_NAME ${name})
endforeach()
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/frustum)
write_basic_package_version_file(frustumConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS frustum_client EXPORT frustum INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/frustum TYPE INCLUDE)
install(EXPORT frustum NAMESPACE frustum:: FILE frustumTargets.cmake DESTINATION ${package_dir})
install(FILES frustumConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/frustumConfigVersion.cmake
  DESTINATION ${package_dir})

add_subdirectory(cli)

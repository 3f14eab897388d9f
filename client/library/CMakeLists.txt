frustum_library(frustum_client
  SOURCES asset_store.cc caller.cc channel.cc client.cc diagnosis.cc png_joiner.cc replicas.cc
    packed.cc streams.cc
  PUBLIC frustum_contract frustum_services PRIVATE frustum_credentials ZLIB::ZLIB)
target_include_directories(frustum_client PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(frustum_client PUBLIC cxx_std_17)
frustum_glue(frustum_client)

frustum_install(frustum frustum_client)
install(DIRECTORY include/frustum TYPE INCLUDE)

set(services frustum/v1/asset_service.proto frustum/v1/grading_service.proto
  frustum/v1/render_service.proto)
set(messages
  frustum/v1/assignment.proto frustum/v1/camera.proto frustum/v1/comparison.proto
  frustum/v1/convention.proto frustum/v1/error.proto frustum/v1/frame.proto
  frustum/v1/geometry.proto frustum/v1/image.proto frustum/v1/model_info.proto
  frustum/v1/motion.proto frustum/v1/options.proto frustum/v1/review.proto
  frustum/v1/results.proto frustum/v1/scene.proto frustum/v1/stages.proto)

frustum_proto_library(frustum_messages ROOT ${CMAKE_CURRENT_SOURCE_DIR}
  FILES ${messages} ${services})
frustum_proto_library(frustum_services SERVICES ROOT ${CMAKE_CURRENT_SOURCE_DIR} FILES ${services})
target_link_libraries(frustum_services PUBLIC frustum_messages gRPC::grpc++)
frustum_glue(frustum_services)
set_target_properties(frustum_messages PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

frustum_library(frustum_contract SOURCES contract.cc PRIVATE OpenSSL::Crypto)
target_include_directories(frustum_contract PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

frustum_install(frustum frustum_messages frustum_services frustum_contract)
install(DIRECTORY include/frustum TYPE INCLUDE)
install(DIRECTORY ${FRUSTUM_GENERATED_DIR}/frustum TYPE INCLUDE FILES_MATCHING PATTERN *.h)
install(DIRECTORY frustum DESTINATION ${CMAKE_INSTALL_DATADIR}/frustum/proto)

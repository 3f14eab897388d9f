frustum_library(server_errors SOURCES log.cc request_error.cc PUBLIC fmt::fmt PRIVATE spdlog::spdlog)

frustum_proto_library(server_codec_messages ROOT ${PROJECT_SOURCE_DIR}
  FILES server/codec/conversion.proto)
target_link_libraries(server_codec_messages PUBLIC frustum_messages)
frustum_library(server_codec_framing SOURCES codec/framing.cc codec/helper_loop.cc
  PUBLIC server_codec_messages)

frustum_library(server_png
  SOURCES codec/png/deflate.cc codec/png/filter.cc codec/png/huffman.cc codec/png/png.cc
  PRIVATE core_simd PkgConfig::DEFLATE TBB::tbb)
set_source_files_properties(codec/png/filter.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

frustum_library(server_codec
  SOURCES codec/frame_encoder.cc codec/helper_process.cc codec/image_codec.cc codec/image_encoder.cc
    codec/drop_alpha.cc codec/npy.cc
  PUBLIC core_pipeline server_codec_framing server_errors server_png system_process
  PRIVATE core_shade TBB::tbb)

frustum_executable(frustum-codec
  SOURCES codec/helper/convert.cc codec/helper/main.cc codec/helper/masked_bmp.cc
    codec/helper/webp.cc
  PRIVATE core_math server_codec_framing PkgConfig::OIIO PkgConfig::WEBP fmt::fmt)

frustum_executable(frustum-decode
  SOURCES codec/decoder/main.cc codec/decoder/plain_jpeg.cc codec/decoder/plain_png.cc
  PRIVATE server_codec_framing JPEG::JPEG PNG::PNG)

frustum_library(server_assets SOURCES assets/asset_cache.cc assets/stated_scene.cc
  PUBLIC absl::inlined_vector core_scene)

frustum_library(server_context SOURCES context/job_context.cc context/shared_memory.cc
  PUBLIC core_render server_assets server_codec)

frustum_library(server_mapping
  SOURCES mapping/asset.cc mapping/camera.cc mapping/convention.cc mapping/enums.cc
    mapping/exercise.cc mapping/lens.cc
    mapping/geometry.cc mapping/environment.cc mapping/layout.cc mapping/light.cc
    mapping/physical_material.cc mapping/material.cc mapping/message_size.cc
    mapping/objects.cc mapping/photograph.cc
    mapping/options.cc mapping/outputs.cc mapping/picture.cc mapping/pose.cc mapping/projection.cc
    mapping/scene.cc mapping/well_formed.cc
    mapping/material_binder.cc mapping/mesh_change.cc mapping/motion.cc mapping/packed_array.cc
    mapping/mesh_pool.cc mapping/scene_binder.cc mapping/scene_flattener.cc
    mapping/shared_part.cc
  PUBLIC core_grade_diagnose server_context PRIVATE frustum_contract)

frustum_library(server_jobs
  SOURCES jobs/asset_job.cc jobs/grade_job.cc jobs/node_stages.cc jobs/ray_job.cc
    jobs/render_job.cc
    jobs/render_plan.cc jobs/transform_job.cc jobs/tree_cache.cc
    jobs/render_batch_frames.cc jobs/render_batch_job.cc jobs/render_batch_reply.cc
    jobs/render_flow.cc
  PUBLIC server_mapping PRIVATE frustum_contract TBB::tbb)

frustum_library(server_rpc
  SOURCES rpc/admission.cc rpc/call.cc rpc/caller.cc rpc/dispatcher.cc rpc/grpc_exchange.cc
    rpc/direct/direct_exchange.cc rpc/direct/direct_listener.cc rpc/direct/framed_socket.cc
    rpc/loopback.cc rpc/methods.cc rpc/metrics.cc rpc/outcome.cc rpc/server.cc rpc/socket_claim.cc
    rpc/render_reply_bytes.cc rpc/reply_bytes.cc
    rpc/tls_credentials.cc rpc/tokens.cc rpc/turn.cc rpc/turnstile.cc rpc/worker_pool.cc
  PUBLIC server_jobs gRPC::grpc++
  PRIVATE frustum_contract gRPC::grpc++_reflection prometheus-cpp::pull)

frustum_executable(frustumd SOURCES address.cc flags.cc main.cc reloader.cc security_files.cc
  PRIVATE frustum_credentials server_rpc system_allowance CLI11::CLI11)
add_dependencies(frustumd frustum-codec frustum-decode)

install(TARGETS frustumd frustum-codec frustum-decode)

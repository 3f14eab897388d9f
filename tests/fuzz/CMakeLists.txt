# The targets are a library, so that the ordinary tests can run them on their seeds.
# The last three sources are parsers that otherwise are only in helper programs.
frustum_library(fuzz_targets
  SOURCES compressed_geometry.cc request_targets.cc targets.cc web_targets.cc
    ../../client/formats/model/helper/fbx_blend_shapes.cc
    ../../client/formats/model/helper/fbx_records.cc ../../server/codec/helper/masked_bmp.cc
  PUBLIC classroom formats_gltf server_jobs support_programs support_requests web
  PRIVATE draco::draco frustum_credentials meshoptimizer::meshoptimizer)
frustum_glue(fuzz_targets)

frustum_library(fuzz_main SOURCES main.cc PUBLIC fuzz_targets)
if(FRUSTUM_FUZZERS)
  add_executable(frustum-fuzz $<TARGET_OBJECTS:fuzz_main>)
  target_link_libraries(frustum-fuzz PRIVATE fuzz_targets)
  target_link_options(frustum-fuzz PRIVATE -fsanitize=fuzzer)
endif()

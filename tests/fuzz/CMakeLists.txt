# The targets are a library, so that the ordinary tests can run them on their seeds.
frustum_library(fuzz_targets SOURCES targets.cc
  PUBLIC classroom formats_gltf server_jobs support_programs support_requests)

frustum_library(fuzz_main SOURCES main.cc PUBLIC fuzz_targets)
if(FRUSTUM_FUZZERS)
  add_executable(frustum-fuzz $<TARGET_OBJECTS:fuzz_main>)
  target_link_libraries(frustum-fuzz PRIVATE fuzz_targets)
  target_link_options(frustum-fuzz PRIVATE -fsanitize=fuzzer)
endif()

# A library, so that the tests and the fuzzers can run the reader in their own process.
frustum_library(formats_gltf
  SOURCES accessor.cc animation.cc buffers.cc camera.cc container.cc document.cc draco.cc
    extensions.cc hierarchy.cc json.cc keyframes.cc light.cc material.cc matrix.cc mesh.cc
    meshopt.cc meshopt_attributes.cc meshopt_filters.cc parts.cc primitive.cc
    reader.cc skin.cc textures.cc uv_sets.cc
  PUBLIC formats_model PkgConfig::RAPIDJSON
  PRIVATE absl::strings draco::draco meshoptimizer::meshoptimizer)
set_target_properties(formats_gltf PROPERTIES UNITY_BUILD_BATCH_SIZE 12)

frustum_library(cli_base SOURCES failure.cc files.cc PUBLIC fmt::fmt)

frustum_library(cli_document
  SOURCES document/document.cc document/enum_names.cc document/json.cc document/message_reader.cc
    document/spelling.cc document/yaml.cc
  PUBLIC cli_base frustum_messages PRIVATE absl::strings PkgConfig::RAPIDJSON yaml-cpp)

frustum_library(cli_connection SOURCES connection/connection.cc connection/server_process.cc
  PUBLIC cli_base frustum_client)

frustum_library(cli_scene
  SOURCES scene/asset_loader.cc scene/mesh_import.cc scene/model_import.cc scene/scene_input.cc
  PUBLIC cli_document frustum_client PRIVATE assimp::assimp meshoptimizer::meshoptimizer)

frustum_library(cli_output
  SOURCES output/json.cc output/output_name.cc output/progress_bar.cc output/stage_tables.cc
  PUBLIC cli_base frustum_messages PRIVATE PkgConfig::RAPIDJSON)

frustum_executable(frustum SOURCES commands/render.cc commands/transform.cc main.cc
  PRIVATE cli_connection cli_output cli_scene CLI11::CLI11)

install(TARGETS frustum)

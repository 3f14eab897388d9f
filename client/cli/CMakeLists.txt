frustum_library(cli_base SOURCES failure.cc files.cc flag_values.cc utf8.cc
  PUBLIC fmt::fmt PRIVATE PkgConfig::RAPIDJSON)

frustum_library(cli_document
  SOURCES document/document.cc document/enum_names.cc document/json.cc document/message_reader.cc
    document/spelling.cc document/yaml.cc
  PUBLIC cli_base frustum_messages PRIVATE absl::strings PkgConfig::RAPIDJSON yaml-cpp)

frustum_library(cli_connection SOURCES connection/connection.cc connection/server_process.cc
  PUBLIC cli_base frustum_client)

frustum_library(cli_scene
  SOURCES scene/asset_loader.cc scene/mesh_import.cc scene/model_import.cc scene/scene_flags.cc
    scene/scene_input.cc
  PUBLIC cli_document frustum_client PRIVATE assimp::assimp meshoptimizer::meshoptimizer)

frustum_library(cli_output
  SOURCES output/frame_files.cc output/html.cc output/json.cc output/method_table.cc
    output/output_name.cc output/progress_bar.cc output/stage_tables.cc output/stage_words.cc
  PUBLIC cli_document PRIVATE absl::strings PkgConfig::RAPIDJSON)
frustum_embed(cli_output output/page.css)

frustum_library(cli_explain SOURCES explain/page.cc explain/sketch.cc
  PUBLIC cli_output PRIVATE meshoptimizer::meshoptimizer)
frustum_embed(cli_explain explain/page.css explain/painter.js explain/viewer.js)

frustum_executable(frustum
  SOURCES commands/explain.cc commands/render.cc commands/transform.cc commands/unproject.cc
    commands/visibility.cc command_line.cc main.cc
  PRIVATE cli_connection cli_explain cli_output cli_scene CLI11::CLI11)

install(TARGETS frustum)

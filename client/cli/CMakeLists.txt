frustum_library(cli_base
  SOURCES failure.cc files.cc flag_values.cc parallel.cc references.cc scratch_folder.cc
    text_file.cc text_scanner.cc utf8.cc
  PUBLIC fmt::fmt PRIVATE absl::strings PkgConfig::RAPIDJSON system_allowance Threads::Threads)

frustum_library(cli_document
  SOURCES document/document.cc document/enum_names.cc document/json.cc document/message_reader.cc
    document/spelling.cc document/yaml.cc
  PUBLIC cli_base frustum_messages PRIVATE absl::strings PkgConfig::RAPIDJSON yaml-cpp)

frustum_library(cli_connection SOURCES connection/connection.cc connection/server_process.cc
  PUBLIC cli_base frustum_client)

frustum_proto_library(cli_model_messages ROOT ${PROJECT_SOURCE_DIR}
  FILES client/cli/model/imported.proto)
target_link_libraries(cli_model_messages PUBLIC frustum_messages)
frustum_library(cli_model
  SOURCES model/creases.cc model/import_process.cc model/mesh_builder.cc model/model_file.cc
    model/mtl.cc model/obj.cc model/off.cc model/ply.cc model/ply_records.cc model/polygon.cc
    model/stl.cc model/summary.cc
  PUBLIC cli_base cli_model_messages PRIVATE absl::strings meshoptimizer::meshoptimizer)

frustum_executable(frustum-import
  SOURCES model/helper/assimp_cameras.cc model/helper/assimp_files.cc
    model/helper/assimp_material.cc model/helper/assimp_scene.cc model/helper/main.cc
  PRIVATE absl::strings assimp::assimp cli_model PkgConfig::RAPIDJSON)

frustum_library(cli_cameras SOURCES cameras/camera_list.cc cameras/colmap.cc cameras/nerf.cc
  PUBLIC cli_document)

frustum_library(cli_scene
  SOURCES scene/asset_loader.cc scene/scene_flags.cc scene/scene_input.cc scene/studio.cc
  PUBLIC cli_connection cli_document cli_model)

frustum_library(cli_output
  SOURCES output/frame_files.cc output/gif_writer.cc output/html.cc output/json.cc
    output/method_table.cc output/output_name.cc output/palette.cc output/progress_bar.cc
    output/stage_tables.cc output/stage_words.cc
  PUBLIC cli_document PRIVATE absl::strings GIF::GIF PkgConfig::RAPIDJSON)
frustum_embed(cli_output output/page.css)

frustum_library(cli_explain SOURCES explain/page.cc explain/sketch.cc
  PUBLIC cli_output PRIVATE meshoptimizer::meshoptimizer)
frustum_embed(cli_explain explain/page.css explain/painter.js explain/viewer.js)

frustum_library(cli_report
  SOURCES report/class_page.cc report/csv.cc report/feedback.cc report/gradebook.cc
    report/platforms.cc report/student_page.cc
  PUBLIC cli_output PRIVATE absl::strings)
frustum_embed(cli_report report/report.css report/slider.js)

frustum_library(cli_grade
  SOURCES grade/assignment.cc grade/file_list.cc grade/file_search.cc grade/grader.cc
    grade/npy_numbers.cc grade/number_text.cc grade/program.cc grade/result_folder.cc
    grade/roster.cc grade/sandbox.cc grade/scoring.cc grade/supervisor.cc
  PUBLIC cli_report cli_scene PRIVATE absl::strings LibArchive::LibArchive)

frustum_executable(frustum
  SOURCES commands/check.cc commands/compare.cc commands/explain.cc commands/grade.cc
    commands/health.cc commands/info.cc commands/init.cc commands/mistakes.cc commands/render.cc
    commands/render_outputs.cc commands/transform.cc commands/unproject.cc commands/visibility.cc
    flags/command_line.cc flags/grading_flags.cc flags/render_flags.cc main.cc
  PRIVATE cli_cameras cli_explain cli_grade CLI11::CLI11)
add_dependencies(frustum frustum-import)
set(starter ../../examples/grading)
frustum_embed(frustum ${starter}/assignment.yaml ${starter}/scenes/floor.json
  ${starter}/scenes/parallel.json ${starter}/scenes/solids.json ${starter}/scenes/tiles.ppm
  ${starter}/scenes/triangles.json ${starter}/scenes/wireframe.json)

install(TARGETS frustum frustum-import)

add_subdirectory(schema)

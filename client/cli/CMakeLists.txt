frustum_library(cli_base
  SOURCES failure.cc files.cc flag_values.cc parallel.cc scratch_folder.cc text_file.cc utf8.cc
  PUBLIC fmt::fmt PRIVATE PkgConfig::RAPIDJSON Threads::Threads)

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
  SOURCES command_line.cc commands/check.cc commands/compare.cc commands/explain.cc
    commands/grade.cc commands/init.cc commands/mistakes.cc commands/render.cc commands/transform.cc
    commands/unproject.cc commands/visibility.cc grading_flags.cc main.cc
  PRIVATE cli_connection cli_explain cli_grade CLI11::CLI11)
set(starter ../../examples/grading)
frustum_embed(frustum ${starter}/assignment.yaml ${starter}/scenes/floor.json
  ${starter}/scenes/parallel.json ${starter}/scenes/solids.json ${starter}/scenes/tiles.ppm
  ${starter}/scenes/triangles.json ${starter}/scenes/wireframe.json)

install(TARGETS frustum)

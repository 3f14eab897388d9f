frustum_proto_library(cli_messages ROOT ${PROJECT_SOURCE_DIR}
  FILES client/cli/commands/export.proto)
target_link_libraries(cli_messages PUBLIC frustum_messages)

# All but the declarations of the flags, so that the tests can link it.
frustum_library(cli
  SOURCES commands/cast.cc commands/check.cc commands/compare.cc commands/empty_picture.cc
    commands/explain.cc commands/export.cc commands/grade.cc
    commands/health.cc commands/info.cc commands/init.cc commands/mistakes.cc commands/render.cc
    commands/render_flow.cc commands/render_outputs.cc commands/render_photographs.cc
    commands/render_playback.cc commands/serve.cc commands/transform.cc
    commands/unproject.cc commands/visibility.cc
    connection/connection.cc connection/kept_server.cc connection/server_process.cc
    flags/flag_values.cc flags/scene_flags.cc
    output/frame_files.cc output/method_table.cc output/output_name.cc output/progress_bar.cc
    output/ray_hits.cc output/stage_tables.cc
  PUBLIC classroom formats_gif web PRIVATE cli_messages frustum_credentials)
set_target_properties(cli PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

frustum_executable(frustum
  SOURCES flags/command_line.cc flags/grading_flags.cc flags/render_flags.cc
    flags/serve_flags.cc main.cc
  PRIVATE cli CLI11::CLI11)
frustum_glue(cli frustum)

install(TARGETS frustum)

frustum_executable(frustum-bench
  SOURCES frames.cc harness.cc large.cc main.cc scenes.cc visibility.cc
  PRIVATE cli_connection CLI11::CLI11 server_jobs support_embree support_mesa support_programs)

frustum_executable(frustum-bench SOURCES frames.cc harness.cc large.cc main.cc scenes.cc
  PRIVATE cli_connection CLI11::CLI11 support_mesa support_programs)

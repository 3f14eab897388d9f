frustum_executable(frustum-bench
  SOURCES frames.cc grading.cc harness.cc large.cc main.cc scenes.cc visibility.cc
  PRIVATE cli_connection cli_output CLI11::CLI11 server_jobs support_embree support_programs
    support_students)

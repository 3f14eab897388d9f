frustum_library(classroom
  SOURCES assignment/assignment.cc assignment/coverage.cc assignment/starter.cc
    grading/class_run.cc grading/cross_examiner.cc grading/grader.cc grading/result_folder.cc
    grading/review.cc grading/scoring.cc grading/shards.cc
    report/class_page.cc report/csv.cc report/failure_groups.cc report/feedback.cc
    report/gradebook.cc report/platforms.cc report/row_matcher.cc report/student_page.cc
    sandbox/bubblewrap.cc sandbox/file_view.cc sandbox/landlock.cc sandbox/program.cc
    sandbox/sandbox.cc sandbox/seccomp.cc sandbox/spare_user.cc
    submissions/file_list.cc submissions/file_search.cc submissions/layout.cc
    submissions/npy_numbers.cc submissions/number_text.cc submissions/platform_names.cc
    submissions/roster.cc
  PUBLIC formats_pages frustum_formats system_process
  PRIVATE absl::strings LibArchive::LibArchive PkgConfig::SECCOMP system_allowance)
set_target_properties(classroom PROPERTIES UNITY_BUILD_BATCH_SIZE 17)
frustum_glue(classroom)

frustum_embed(classroom report/class_page.html report/decision.html report/report.css report/review.js
  report/slider.js report/student_page.html report/zoom.js)
set(starter ../../examples/grading)
frustum_embed(classroom ${starter}/assignment.yaml ${starter}/scenes/floor.json
  ${starter}/scenes/parallel.json ${starter}/scenes/solids.json ${starter}/scenes/tiles.ppm
  ${starter}/scenes/triangles.json ${starter}/scenes/wireframe.json)

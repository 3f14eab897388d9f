# One target a folder, each linking only to the one above it in this file.

# A student's renderer, and the catalogue of mistakes that can be built into it.
frustum_library(core_grade_simulate PUBLIC core_reference PRIVATE TBB::tbb
  SOURCES simulate/catalogue.cc simulate/combination.cc simulate/drawing.cc simulate/geometry.cc
    simulate/imitation.cc simulate/matrices.cc simulate/printout.cc simulate/sample_faces.cc
    simulate/shape_grid.cc)

# Whether a submission could have come from a given renderer.
frustum_library(core_grade_judge PUBLIC core_grade_simulate
  SOURCES judge/face_judge.cc judge/line_judge.cc judge/submission.cc judge/verdict.cc)

# The search for the mistakes with which a wrong submission would be judged right.
frustum_library(core_grade_diagnose PUBLIC core_grade_judge PRIVATE TBB::tbb
  SOURCES diagnose/comparison.cc diagnose/diagnosis.cc diagnose/examiner.cc diagnose/numbers.cc
    diagnose/observations.cc diagnose/reference_picture.cc diagnose/reveal.cc diagnose/suspects.cc
    diagnose/thumbnail.cc)

# One target a folder, each linking only to the one above it in this file.

# A student's renderer, and the catalogue of mistakes that can be built into it.
frustum_library(core_grade_simulate PUBLIC core_reference PRIVATE TBB::tbb
  SOURCES simulate/catalogue.cc simulate/combination.cc simulate/drawing.cc simulate/geometry.cc
    simulate/imitation.cc simulate/matrices.cc simulate/printout.cc simulate/sample_faces.cc
    simulate/shape_grid.cc simulate/continuity.cc simulate/painting.cc)

# Whether a submission could have come from a given renderer.
frustum_library(core_grade_judge PUBLIC core_grade_simulate
  SOURCES judge/anti_aliasing.cc judge/blank.cc
    judge/difference_picture.cc judge/face_judge.cc
    judge/line_judge.cc judge/lossy_noise.cc judge/numbers.cc judge/reference_picture.cc
    judge/score.cc judge/spot_check.cc judge/submission.cc judge/wrong_pixels.cc
    judge/reduced_picture.cc judge/outlines.cc judge/paint_judge.cc judge/reference_fit.cc
    judge/unseen_surfaces.cc)

# The search for the mistakes with which a wrong submission would be judged right.
frustum_library(core_grade_diagnose PUBLIC core_grade_judge PRIVATE TBB::tbb
  SOURCES diagnose/comparison.cc diagnose/examiner.cc diagnose/exhaustive_search.cc
    diagnose/guided_search.cc diagnose/judging_budget.cc diagnose/numbers.cc diagnose/observations.cc
    diagnose/painted_comparison.cc diagnose/partial_search.cc diagnose/probes.cc
    diagnose/reveal.cc diagnose/suspects.cc diagnose/thumbnail.cc diagnose/tone.cc
    diagnose/warp.cc diagnose/whereabouts.cc)

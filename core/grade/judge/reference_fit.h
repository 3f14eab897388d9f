// Fitting an instructor's picture to its scene, so that the two can judge together.
#pragma once

#include "core/grade/judge/submission.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// How far a picture's samples are from those of a drawing, to a quarter of a pixel and up to a
// whole one: the offset at which the picture's steps in colour best fall on the drawing's edges.
// Colours themselves play no part. Of offsets that fit equally well, the smallest.
SampleOffset FindSampleOffset(const Drawing& drawing, const Picture& picture);

// How a picture's outlines differ from those of a scene.
struct Misfit {
  // Whether the picture draws well outside the scene's outlines.
  bool DrawsTooMuch() const;
  // Whether it shows hardly any of them. It need not show all, since a surface may be shaded in the
  // colour of the background.
  bool DrawsTooLittle() const;

  size_t drawn_pixels = 0;    // Those that are not background in the picture.
  size_t outside_pixels = 0;  // Those of them that have nothing of the scene near.
  size_t fringe_pixels = 0;   // Those of them that are just outside the scene's outlines.
  size_t outline_pixels = 0;  // Those on the scene's outlines and lines.
  size_t shown_pixels = 0;    // Those of them near which the picture draws something.
};

struct PaintedExercise {
  Exercise exercise;
  Misfit misfit;
};

// The exercise with the reference's colours, background and sample offset in place of its own.
// Requires a reference of the exercise's size.
PaintedExercise Paint(Exercise exercise, const Submission& reference);

}  // namespace frustum::grade

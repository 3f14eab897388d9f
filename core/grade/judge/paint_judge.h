// Whether a surface that an instructor's picture has painted may have a colour at some point. That
// picture has only samples, so between them it gives a range, which is wider where they differ
// more.
#pragma once

#include "core/grade/judge/color_hull.h"
#include "core/grade/judge/match.h"
#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/painting.h"

namespace frustum::grade {

// Where the instructor's picture tells the colour of a hit. The place has no face if it does not:
// if it hides that point, or if the drawing has moved or rejoined its vertices, and so lights them
// otherwise. Requires a hit on a face, in a drawing with a painting.
Place PaintedPlace(const Drawing& drawing, const Hit& hit);

// How many pixels of a right picture may be Match::kCrossed.
size_t MostCrossed(const Painting& painting, const Tolerances& tolerances);

class PaintJudge {
 public:
  // All three must outlive the judge. Requires a drawing with a painting.
  PaintJudge(const Drawing& drawing, const Submission& submission, const Tolerances& tolerances);

  // Whether the drawing samples the very points that the instructor did, and a pixel has the colour
  // of the instructor's. It is then right even where that picture is not quite true to the scene.
  bool IsInstructors(const Spot& spot, Levels color) const;

  // Whether a pixel's colour may be that of a hit alone. Never Match::kStray.
  Match Judge(const Hit& hit, Levels color) const;

  // How many levels the drawing's colour for a hit may be off. Empty if that is only a guess.
  std::optional<double> DoubtOf(const Hit& hit) const;

 private:
  // The colours of a surface around a place, as the student would write them.
  struct Range {
    ColorHull hull;
    bool surrounded;  // Whether the surface has samples on all sides of the place.
  };
  Range RangeAt(const Place& place) const;
  void Include(Pixel pixel, ColorHull& hull) const;

  const Drawing& drawing_;
  const Painting& painting_;
  const Submission& submission_;
  const Tolerances& tolerances_;
  const bool same_samples_;
  const bool blends_;  // Whether either picture may have blended pixels.
};

}  // namespace frustum::grade

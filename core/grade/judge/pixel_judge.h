#pragma once

#include "core/grade/judge/face_judge.h"
#include "core/grade/judge/line_judge.h"

namespace frustum::grade {

// Judges a submission's pixels against all of a drawing: each may show a face or a line.
struct PixelJudge {
  // The arguments are those of FaceJudge.
  PixelJudge(const Drawing& drawing, const Picture* centers, const Submission& submission,
             const Tolerances& tolerances)
      : faces(drawing, centers, submission, tolerances),
        lines(drawing, faces, submission, tolerances) {}

  // A copy's `lines` would refer to the original's `faces`.
  PixelJudge(const PixelJudge&) = delete;

  Match Judge(Pixel pixel, bool hurry = false) const {
    const Match match = faces.Judge(pixel, hurry);
    return match != Match::kRight && lines.Explains(pixel) ? Match::kRight : match;
  }

  const FaceJudge faces;
  const LineJudge lines;
};

// How many strays a right, anti-aliased picture may have among so many pixels that differ from
// their own samples.
inline size_t MostStrays(size_t inexact_pixels) {
  // By trial.
  constexpr size_t kFreeStrays = 2;
  constexpr size_t kPixelsPerStray = 16;
  return kFreeStrays + inexact_pixels / kPixelsPerStray;
}

}  // namespace frustum::grade

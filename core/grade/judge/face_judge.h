// Whether a right renderer could have given a pixel its colour. As in the Khronos conformance
// suite, that is judged from the geometry and not from one picture.
#pragma once

#include <vector>

#include "core/grade/judge/color_hull.h"
#include "core/grade/judge/match.h"
#include "core/grade/judge/paint_judge.h"
#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// Judges a submission's pixels against a drawing's faces. It knows nothing of lines.
class FaceJudge {
 public:
  // `centers` is what SampleFaces gives for the drawing, or null to sample only where there is
  // need. All four must outlive the judge.
  FaceJudge(const Drawing& drawing, const Picture* centers, const Submission& submission,
            const Tolerances& tolerances)
      : drawing_(drawing), centers_(centers), submission_(submission), tolerances_(tolerances) {
    if (drawing.exercise().painting != nullptr) paint_.emplace(drawing, submission, tolerances);
  }

  // With `hurry`, a pixel that is unlike all the samples around it is wrong without a closer look,
  // and the usual patterns of samples are not tried. A few right pixels may then be called wrong.
  Match Judge(Pixel pixel, bool hurry = false) const;

  // Whether there is an instructor's picture, and the submission is the same as that in all pixels
  // that are at most `reach` columns and rows from this one.
  bool IsInstructorsAround(Pixel pixel, int reach) const;

  // The drawing's colour at a pixel's own sample.
  Levels Center(Pixel pixel) const {
    return centers_ != nullptr ? centers_->At(pixel.x, pixel.y)
                               : drawing_.ColorAt(drawing_.SpotOf(pixel));
  }

 private:
  // Whether a colour is no blend of the samples of a pixel and its eight neighbours.
  bool IsUnlikeNeighbours(Pixel pixel, Levels color) const;

  // The samples of all pixels that are at most `reach` columns and rows away.
  ColorHull Neighbours(Pixel pixel, int reach) const;

  // Whether a colour is that of a surface that wins, or nearly ties, within the edge tolerance.
  bool ShowsASurface(const Spot& spot, Levels color) const;

  // Where the edges of several transparent faces meet at a sample, a fill rule may give it to just
  // one of them. Whether a colour is that of one such face among the faces that surely are there.
  bool ShowsOneOfMeetingLayers(const Spot& spot, Levels color) const;

  // The sample, a ring around it at the edge tolerance, and a point just inside each face that
  // comes as near, since a thin one could pass between the others.
  std::vector<Spot> SpotsWithinReach(const Spot& spot) const;

  // Where a face is seen almost edge-on, rounding decides which of its points a sample meets. Adds
  // the colours across each such face within `reach` pixels, and returns whether there were any.
  bool IncludeSlivers(const Spot& spot, double reach, ColorHull& hull) const;

  // Judges a pixel of an anti-aliased picture, which may blend the surfaces in and near it.
  Match JudgeBlend(Pixel pixel, Levels color, bool hurry) const;

  // Whether a colour is the mean of one of the patterns of samples that renderers commonly use.
  bool FitsAUsualPattern(const Spot& spot, Levels color) const;

  // With cracks, or with one depth for all of a pixel's samples, what is behind a face shows where
  // faces meet. For a drawing with such habits, adds those colours and returns whether faces meet
  // in this pixel.
  bool MayShowWhatIsBehind(const Spot& spot, ColorHull& hull) const;

  // Judges a pixel against the colours of an instructor's picture.
  Match JudgePainted(Pixel pixel, Levels color, bool hurry) const;

  // The best match of a colour with the paint of one surface within the edge tolerance.
  Match MatchPaint(const Spot& spot, Levels color) const;

  // Whether rounding may decide which of two hits at one spot is in front.
  bool Ties(const Hit& hit, const Hit& winner) const;

  Match JudgeLossy(Pixel pixel, Levels color, Noise noise) const;

  const Drawing& drawing_;
  const Picture* centers_;
  const Submission& submission_;
  const Tolerances& tolerances_;
  std::optional<PaintJudge> paint_;  // Set if the exercise has a painting.
};

}  // namespace frustum::grade

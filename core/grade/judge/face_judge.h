// Whether a right renderer could have given a pixel its colour. As in the Khronos conformance
// suite, that is judged from the geometry and not from one picture.
#pragma once

#include "core/grade/judge/submission.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

enum class Match {
  kRight,
  // A blend of what is in the pixel, but far from its true proportions. Anti-aliasing with few
  // samples gives some such pixels, and a picture that is half a pixel off gives many.
  kStray,
  kWrong,
};

class FaceJudge {
 public:
  // `centers` is what SampleFaces gives, or null to sample where there is need.
  FaceJudge(const Drawing& drawing, const Picture* centers, const Submission& submission,
            const Tolerances& tolerances)
      : drawing_(drawing), centers_(centers), submission_(submission), tolerances_(tolerances) {}

  // In a hurry, it takes a pixel that is unlike all its neighbours' samples to be wrong, and
  // tries no pattern of samples.
  Match Judge(Pixel pixel, bool hurry = false) const;

  Levels Center(Pixel pixel) const {
    return centers_ != nullptr ? centers_->At(pixel.x, pixel.y)
                               : drawing_.ColorAt(drawing_.SpotOf(pixel));
  }

  bool TakesBlends() const {
    return submission_.lossy ||
           (submission_.blends_edges && tolerances_.anti_aliasing != AntiAliasing::kForbidden);
  }

 private:
  bool IsUnlikeNeighbours(Pixel pixel, Levels color) const;
  ColorHull Neighbours(Pixel pixel, int reach) const;
  bool ShowsASurface(const Spot& spot, Levels color) const;
  std::vector<Spot> SpotsWithinReach(const Spot& spot) const;
  bool IncludeSlivers(const Spot& spot, double reach, ColorHull& hull) const;
  Match JudgeBlend(Pixel pixel, Levels color, bool hurry) const;
  Match JudgeLossy(Pixel pixel, Levels color) const;
  bool FitsAUsualPattern(const Spot& spot, Levels color) const;
  bool MayShowWhatIsBehind(const Spot& spot, ColorHull& hull) const;

  const Drawing& drawing_;
  const Picture* centers_;
  const Submission& submission_;
  const Tolerances& tolerances_;
};

}  // namespace frustum::grade

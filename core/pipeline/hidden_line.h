// Which parts of lines the faces hide in a hidden-line drawing.
//
// A line lies on its own faces, but is sampled a little beside where they are, so a plain depth
// test makes it come and go. The usual cure pushes all faces back by a guess, which lets hidden
// lines through. Here the exact question is asked instead: is the line's own point behind the plane
// of the face that is seen there?
#pragma once

#include "core/pipeline/view.h"

namespace frustum {

class HiddenLineTest {
 public:
  explicit HiddenLineTest(const View& view)
      : scene_(view.scene), center_(view.center_of_projection) {}

  // Whether a face, which may be kNoPrimitive, hides the point of another primitive that has these
  // barycentrics.
  bool Hides(PrimitiveId face, PrimitiveId primitive, Vector3 barycentrics) const;

 private:
  std::array<Vector4, 3> WorldCorners(PrimitiveId primitive) const;

  const Scene& scene_;
  const Vector4 center_;
};

}  // namespace frustum

#pragma once

#include "core/grade/simulate/picture.h"
#include "core/math/bounds.h"

namespace frustum::grade {

// A cheap stand-in for the convex hull of some colours, which holds every blend of them. It bounds
// each channel and each difference of two channels, so blends of greys are only greys.
class ColorHull {
 public:
  void Include(Levels color) {
    channels_.Include(color);
    differences_.Include(Differences(color));
  }

  // Each channel may be off by `slack` levels, and so a difference of two by twice that.
  bool Contains(Levels color, double slack) const {
    return Outside(channels_, color) <= slack &&
           Outside(differences_, Differences(color)) <= 2 * slack;
  }

  // The widest range of a channel, in levels.
  double Contrast() const { return MaxComponent(channels_.max - channels_.min); }

 private:
  static Vector3 Differences(Levels c) { return {c.x - c.y, c.y - c.z, c.z - c.x}; }
  static double Outside(const Box& box, Vector3 p) {
    return std::max(MaxComponent(box.min - p), MaxComponent(p - box.max));
  }

  Box channels_, differences_;
};

// The hull of a pixel and its eight neighbours, in a Picture or a RetouchedPicture.
template <class AnyPicture>
ColorHull HullAround(const AnyPicture& picture, Pixel pixel) {
  ColorHull hull;
  for (int dy = -1; dy <= 1; ++dy) {
    for (int dx = -1; dx <= 1; ++dx) hull.Include(picture.At(pixel.x + dx, pixel.y + dy));
  }
  return hull;
}

}  // namespace frustum::grade

// The picture of a student with some habits, as a function that can be asked about any point. A
// search can then try a mistake on a few pixels, and a verdict can look between them.
#pragma once

#include <memory>

#include "core/grade/simulate/geometry.h"
#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// A point of the screen, and the pixel that it is sampled for.
struct Spot {
  Spot Moved(double dx, double dy) const { return {x + dx, y + dy, pixel}; }

  double x, y;
  Pixel pixel;
};

// A face at a spot, or with none the background.
struct Hit {
  const Face* face = nullptr;
  Vector3 shares;
  double depth = 0;
};

class Drawing {
 public:
  // The geometry must be that of the habits.
  Drawing(const Exercise& exercise, const Habits& habits, std::shared_ptr<const Geometry> geometry);

  // The sample of a pixel of the image file, and the way back.
  Spot SpotOf(Pixel pixel) const;
  Pixel PixelOf(Pixel on_screen) const;

  // Calls `visit(hit)` with each face that covers a spot by more than `inset` pixels, in order.
  template <class Visit>
  void ForEachHit(const Spot& spot, double inset, const Visit& visit) const {
    if (!geometry_->scissor.Contains(spot.pixel.x, spot.pixel.y)) return;
    for (const uint32_t number : geometry_->face_grid.At(spot.x, spot.y)) {
      const Face& face = geometry_->faces[number];
      const Vector3 shares = face.SharesAt(spot.x, spot.y);
      // Rounding must leave no crack between neighbours.
      if (std::min({shares.x, shares.y, shares.z}) < -1e-9) continue;
      const Hit hit = {&face, shares, DepthOf(face, shares)};
      if (IsKept(hit, spot.pixel) && (inset == 0 || face.DistanceInside(shares) > inset))
        visit(hit);
    }
  }

  // The face that wins a spot.
  Hit Find(const Spot& spot, double inset = 0) const;

  // With `other_eye`, highlights are those of the eye that the view matrix has.
  Levels ColorOf(const Hit& hit, bool other_eye = false) const;
  Levels ColorAt(const Spot& spot) const {
    return shows_faces_ ? ColorOf(Find(spot)) : background_;
  }

  // `along` runs from 0 to 1 on the screen.
  Levels ColorOf(const Line& line, double along) const;

  Levels background() const { return background_; }
  bool shows_faces() const { return shows_faces_; }
  const Exercise& exercise() const { return exercise_; }
  const Habits& habits() const { return habits_; }
  const Geometry& geometry() const { return *geometry_; }

 private:
  double DepthOf(const Face& face, Vector3 shares) const {
    return face.DepthAt(
        habits_.color.permuted == ColorHabits::Permuted::kDepthToo ? Permuted(shares) : shares);
  }
  Vector3 Permuted(Vector3 shares) const;
  bool IsKept(const Hit& hit, Pixel pixel) const;
  Levels Shade(const Source& source, const std::array<Corner, 3>& corners, Vector3 shares,
               bool other_eye) const;

  const Exercise& exercise_;
  const Habits habits_;
  const std::shared_ptr<const Geometry> geometry_;
  const bool shows_faces_;
  const Levels background_;
  const Vector3 eye_;
};

// Outlines are always exact. Colours need not be, where they change evenly over a face.
enum class Accuracy { kExact, kAboutOneLevel };

// The faces at each pixel's sample, without lines. Runs on all threads.
Picture SampleFaces(const Drawing& drawing, Accuracy accuracy = Accuracy::kExact);

}  // namespace frustum::grade

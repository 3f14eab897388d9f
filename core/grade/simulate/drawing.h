// The picture of a student with some habits, as a function that can be asked about any point. A
// search can then try a mistake on a few pixels, and a verdict can look between them.
#pragma once

#include <memory>

#include "core/grade/simulate/geometry.h"
#include "core/grade/simulate/picture.h"
#include "core/work/checkpoint.h"

namespace frustum::grade {

// A point of a face or, if `face` is null, the background.
struct Hit {
  const Face* face = nullptr;
  Vector3 barycentrics;  // In the face, on the screen.
  double depth = 0;
};

// Takes the hits of one spot in drawing order.
void SortFrontToBack(std::vector<Hit>& hits, const DepthHabits& habits);

// Which eye highlights are worked out for. A student whose view matrix is wrong may use either.
enum class HighlightEye { kAsGiven, kOfViewMatrix };

class Drawing {
 public:
  // The exercise must outlive the drawing. Requires a geometry that was made with these habits.
  Drawing(const Exercise& exercise, const Habits& habits, std::shared_ptr<const Geometry> geometry);

  // The same drawing, sampled with other habits.
  Drawing WithSampling(const SamplingHabits& sampling) const {
    Habits habits = habits_;
    habits.sampling = sampling;
    return {exercise_, habits, geometry_};
  }

  // The point of the screen that is sampled for a pixel of the image file.
  Spot SpotOf(Pixel in_file) const {
    const RenderOptions& options = exercise_.options;
    return SampleOf(ScreenPixelOf(in_file, options.height, habits_.sampling), options.sample_point,
                    habits_.sampling)
        .Moved(course_offset_.x, course_offset_.y);
  }

  // The pixel of the image file that a pixel of the screen is written to.
  Pixel PixelOf(Pixel on_screen) const {
    return FilePixelOf(on_screen, exercise_.options.height, habits_.sampling);
  }

  // Calls `visit(hit)`, in drawing order, with each face that has a fragment at a spot. If `inset`
  // is not 0, the spot must be more than so many pixels inside the face.
  template <class Visit>
  void ForEachHit(const Spot& spot, double inset, const Visit& visit) const {
    Checkpoint();
    if (!geometry_->scissor.Contains(spot.pixel.x, spot.pixel.y)) return;
    for (const uint32_t number : geometry_->face_grid.At(spot.x, spot.y)) {
      const Face& face = geometry_->faces[number];
      const Vector3 barycentrics = face.BarycentricsAt(spot.x, spot.y);
      if (std::min({barycentrics.x, barycentrics.y, barycentrics.z}) < -kEdgeRounding) continue;
      const Vector3 interpolated =
          InterpolatedPoint(face, spot.x, spot.y, barycentrics, habits_.interpolation);
      const double depth = InterpolateDepth(face, interpolated, habits_.interpolation);
      if (IsTooNear(depth, habits_.depth) || IsTooFar(depth, habits_.depth)) continue;
      if (!IsVisited(face, spot.pixel, habits_.coverage)) continue;
      if (inset == 0 || face.DistanceInside(barycentrics) > inset)
        visit(Hit{&face, interpolated, depth});
    }
  }

  // Of the hits that ForEachHit gives, the one that the depth test leaves.
  Hit Find(const Spot& spot, double inset = 0) const;

  Levels ColorOf(const Hit& hit, HighlightEye eye = HighlightEye::kAsGiven) const;

  // The colour of hits that lie over each other and the background, from front to back.
  Levels ColorOfLayers(std::span<const Hit> layers,
                       HighlightEye eye = HighlightEye::kAsGiven) const;

  // The colour of the faces at a spot, without any lines.
  Levels ColorAt(const Spot& spot) const {
    return shows_faces_ ? ColorOf(Find(spot)) : background_;
  }

  // `along` runs from 0 to 1 between the line's ends on the screen.
  Levels ColorOf(const Line& line, double along) const;

  // Whether a face hides a point of a line. The face must be nearer by more than its depth changes
  // over `slack_pixels`; with a negative slack it may be that much farther. It is looked for
  // (dx, dy) pixels from the point.
  bool Hides(const Line& line, double along, double slack_pixels, double dx = 0,
             double dy = 0) const;

  // The point of its primitive whose paint a hit gets: see Painting. Requires a hit on a face.
  Vector3 PaintedPoint(const Hit& hit) const {
    return PaintedPoint(hit.face->source, hit.face->corners, hit.barycentrics);
  }

  // What the student writes for a surface that a right renderer writes as these levels.
  Levels AsWritten(Levels right) const;

  Levels background() const { return background_; }
  // False in wireframes and hidden-line drawings.
  bool shows_faces() const { return shows_faces_; }
  const Exercise& exercise() const { return exercise_; }
  const Habits& habits() const { return habits_; }
  const Geometry& geometry() const { return *geometry_; }

 private:
  // A barycentric coordinate may be this far below 0, so that rounding leaves no crack between
  // neighbouring faces.
  static constexpr double kEdgeRounding = 1e-9;

  Vector3 PaintedPoint(const Source& source, const std::array<Corner, 3>& corners,
                       Vector3 barycentrics) const;

  Levels Shade(const Source& source, const std::array<Corner, 3>& corners, Vector3 barycentrics,
               HighlightEye eye) const;

  // A hit, and then all the others at its spot from front to back.
  std::vector<Hit> LayersFrom(const Hit& top) const;

  const Instance& InstanceOf(const Source& source) const {
    return exercise_.scene.instances()[source.instance];
  }
  StudentShader ShaderOf(const Source& source, HighlightEye eye) const;
  AttributeBarycentrics Attributes(const Source& source, const std::array<Corner, 3>& corners,
                                   Vector3 barycentrics) const;

  const Exercise& exercise_;
  const Habits habits_;
  const std::shared_ptr<const Geometry> geometry_;
  const bool shows_faces_;
  const Levels background_;
  const Vector4 given_viewer_;
  const SampleOffset course_offset_;
};

}  // namespace frustum::grade

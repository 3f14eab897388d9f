// An instructor's picture, laid on the surfaces of its scene as a slide projector at the eye would
// lay it. A point of a surface then has a colour wherever a mistake puts it on the screen, whatever
// shader made the picture. Of the points that the picture does not show, only a guess is known.
#pragma once

#include <optional>
#include <unordered_map>

#include "core/grade/simulate/continuity.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// Where the instructor's picture has a point of a surface.
struct Place {
  Pixel Nearest() const {
    return {static_cast<int>(std::floor(x + 0.5)), static_cast<int>(std::floor(y + 0.5))};
  }

  const Face* face = nullptr;  // Null if the point is hidden there, or out of view.
  double x = 0, y = 0;         // In pixels, such that the samples are at whole numbers.
};

class Painting {
 public:
  // `blends_edges` tells that the picture is anti-aliased. Requires a picture of the exercise's
  // size, and an exercise without a painting.
  Painting(Exercise exercise, Picture picture, bool blends_edges);

  // Its drawing refers to its own copy of the exercise.
  Painting(const Painting&) = delete;

  // `barycentrics` are in the primitive, and corrected for perspective.
  Place PlaceOf(const Source& source, Vector3 barycentrics) const;

  // The likeliest colour of a point. Empty if nothing of its instance shows in the picture.
  std::optional<Levels> ColorOf(const Source& source, Vector3 barycentrics) const;

  // Whether the pixel nearest to a place was sampled at that very point, and shows it unblended.
  bool IsSampled(const Place& place) const;

  // Calls `visit(pixel)` for each pixel of a window that shows the surface of a place and nothing
  // else. Requires a place with a face.
  template <class Visit>
  void ForEachOnSurface(const Place& place, const PixelRect& window, const Visit& visit) const {
    const PixelRect inside = Intersect(window, {0, 0, picture_.width, picture_.height});
    const Face* last = place.face;
    bool continues = true;
    for (int y = inside.top; y < inside.bottom; ++y) {
      for (int x = inside.left; x < inside.right; ++x) {
        if (!IsPure({x, y})) continue;
        if (const Face* face = FaceAt({x, y}); face != std::exchange(last, face))
          continues =
              AreContinuous(exercise_.scene, place.face, face, origin_.x + x, origin_.y + y);
        if (continues) visit(Pixel{x, y});
      }
    }
  }

  // The face that the scene has at a pixel. Null for the background, and outside the picture.
  const Face* FaceAt(Pixel pixel) const {
    return picture_.Contains(pixel.x, pixel.y) ? faces_[IndexOf(pixel)] : nullptr;
  }

  const Picture& picture() const { return picture_; }
  bool blends_edges() const { return blends_edges_; }

  size_t ResidentBytes() const;

 private:
  size_t IndexOf(Pixel pixel) const {
    return static_cast<size_t>(pixel.y) * picture_.width + pixel.x;
  }
  bool IsPure(Pixel pixel) const { return pure_[IndexOf(pixel)] != 0; }

  void FindFaces();
  bool ShowsOnlyItsFace(Pixel pixel) const;
  void FitGuesses();

  // A point on the screen of the right pipeline. Empty if that clips it at the near or far plane.
  std::optional<Corner> Project(const Source& source, Vector3 barycentrics) const;

  std::optional<Levels> ColorOfLine(const Source& source, Vector3 barycentrics) const;
  std::optional<Levels> Guess(const Source& source, Vector3 barycentrics) const;

  const Exercise exercise_;
  const Drawing drawing_;
  const Picture picture_;
  const bool blends_edges_;
  const Spot origin_;                      // The sample of the first pixel.
  std::vector<Matrix4> clip_from_models_;  // For each instance.
  // For each pixel: its face, and whether its colour is that of this face alone.
  std::vector<const Face*> faces_;
  std::vector<uint8_t> pure_;
  // The guesses: colours at the corners of the larger primitives, and a mean for each instance.
  std::unordered_map<uint64_t, std::array<Levels, 3>> corner_colors_;
  std::vector<std::optional<Levels>> mean_colors_;
};

}  // namespace frustum::grade

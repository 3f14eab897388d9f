#include "core/viewing/classical.h"

#include <algorithm>
#include <numbers>
#include <vector>

#include "core/math/angle.h"
#include "core/math/bounds.h"
#include "core/viewing/pose.h"
#include "core/viewing/transform.h"
#include "system/precondition.h"

namespace frustum {
namespace {

constexpr double kWindowMargin = 1.1;
// From this distance the subject takes up about 35 degrees.
constexpr double kEyeDistanceInRadii = 3.3;

struct Recipe {
  Vector3 normal;  // Of the image plane, towards the eye.
  Vector3 up = {0, 1, 0};
  // For a perspective: the direction from the subject to the eye, which may be off the normal.
  std::optional<Vector3> to_eye;
  // For an oblique view: how long a unit of depth is drawn.
  double receding = 0;
};

Recipe RecipeFor(ClassicalView view) {
  switch (view) {
    case ClassicalView::kFront:
      return {{0, 0, 1}};
    case ClassicalView::kBack:
      return {{0, 0, -1}};
    case ClassicalView::kLeft:
      return {{-1, 0, 0}};
    case ClassicalView::kRight:
      return {{1, 0, 0}};
    case ClassicalView::kTop:
      return {{0, 1, 0}, {0, 0, -1}};
    case ClassicalView::kBottom:
      return {{0, -1, 0}, {0, 0, 1}};
    case ClassicalView::kIsometric:
      return {{1, 1, 1}};
    // An axis shrinks by sqrt(1 - n^2), where n is the unit normal's component along it: 8/9, 8/9
    // and 2/9.
    case ClassicalView::kDimetric:
      return {{1, 1, std::sqrt(7.0)}};
    case ClassicalView::kTrimetric:
      return {{3, 2, 5}};
    case ClassicalView::kCavalier:
      return {.normal = {0, 0, 1}, .receding = 1};
    case ClassicalView::kCabinet:
      return {.normal = {0, 0, 1}, .receding = 0.5};
    case ClassicalView::kOnePoint:
      return {.normal = {0, 0, 1}, .to_eye = Vector3{0.45, 0.35, 1}};
    case ClassicalView::kTwoPoint:
      return {.normal = {2, 0, 3}, .to_eye = Vector3{2, 1.3, 3}};
    case ClassicalView::kThreePoint:
      break;
  }
  return {.normal = {2, 1.5, 3}, .to_eye = Vector3{2, 1.5, 3}};
}

Sphere SphereAround(std::span<const Vector3> points) {
  FRUSTUM_REQUIRE(!points.empty());
  Box box;
  for (const Vector3 p : points) box.Include(p);
  double radius = 0;
  for (const Vector3 p : points) radius = std::max(radius, Length(p - box.Center()));
  return {box.Center(), radius > 0 ? radius : 1};
}

// A camera whose window is not yet chosen, and the bounds of the subject on its near plane.
struct Aim {
  Matrix4 eye_from_world;
  Lens lens;
  Box image;

  // Half the height of the smallest window of this shape that holds the image.
  double HalfHeight(double aspect) const {
    const Vector3 half = image.HalfSize();
    const double tight = std::max(half.x / aspect, half.y);
    return kWindowMargin * (tight > 1e-6 * lens.volume.near ? tight : lens.volume.near / 4);
  }

  Camera Through(double half_height, double aspect) const {
    const Vector3 center = image.Center();
    const double half_width = half_height * aspect;
    Lens fitted = lens;
    fitted.volume = {center.x - half_width,  center.x + half_width, center.y - half_height,
                     center.y + half_height, lens.volume.near,      lens.volume.far};
    return Camera::WithLens(eye_from_world, fitted);
  }
};

Aim AimAt(const Recipe& recipe, std::span<const Vector3> outline, const Sphere& subject) {
  const Vector3 arm =
      kEyeDistanceInRadii * subject.radius * Unit(recipe.to_eye.value_or(recipe.normal));
  const double distance = Dot(arm, Unit(recipe.normal));
  const double slant = recipe.receding / std::numbers::sqrt2;
  Aim aim = {
      EyeFromWorld(Gaze{subject.center + arm, -recipe.normal, recipe.up}),
      {.volume = {.near = distance - 1.5 * subject.radius, .far = distance + 1.5 * subject.radius},
       .parallel = !recipe.to_eye,
       .shear = {slant, slant, distance}}};
  const Matrix4 sheared_from_world = ShearMatrix(aim.lens.shear) * aim.eye_from_world;
  for (const Vector3 point : outline) {
    const Vector3 p = Xyz(sheared_from_world * Point(point));
    aim.image.Include(aim.lens.parallel ? p : aim.lens.volume.near / -p.z * p);
  }
  return aim;
}

// Points whose hull holds the outline however it is turned about the axis.
std::vector<Vector3> Swept(std::span<const Vector3> outline, const Sphere& subject, Vector3 axis) {
  constexpr int kSlices = 16;
  constexpr int kSides = 24;
  // In each slice along the axis: the range of heights as x, and of distances from the axis as y.
  std::array<Box, kSlices> slices;
  for (const Vector3 point : outline) {
    const double height = Dot(point - subject.center, axis);
    const auto slice = static_cast<int>((height / subject.radius + 1) * kSlices / 2);
    slices[std::clamp(slice, 0, kSlices - 1)].Include(
        Vector3{height, Length(Cross(point - subject.center, axis)), 0});
  }
  std::vector<Vector3> swept;
  for (int side = 0; side < kSides; ++side) {
    const Vector3 spoke = Xyz(Rotate(axis, 360.0 * side / kSides) * Direction({1, 0, 0})) /
                          SinCosDegrees(180.0 / kSides).cos;
    for (const Box& slice : slices) {
      if (slice.Empty()) continue;
      swept.push_back(subject.center + slice.min.x * axis + slice.max.y * spoke);
      swept.push_back(subject.center + slice.max.x * axis + slice.max.y * spoke);
    }
  }
  return swept;
}

}  // namespace

Camera FrameView(ClassicalView view, std::span<const Vector3> outline, double aspect) {
  const Aim aim = AimAt(RecipeFor(view), outline, SphereAround(outline));
  return aim.Through(aim.HalfHeight(aspect), aspect);
}

Camera FrameOrbitingView(ClassicalView view, std::span<const Vector3> outline, double aspect,
                         double degrees) {
  const Recipe recipe = RecipeFor(view);
  const Sphere subject = SphereAround(outline);
  Aim aim = AimAt(recipe, Swept(outline, subject, recipe.up), subject);
  aim.eye_from_world = aim.eye_from_world * Translate(subject.center) *
                       Rotate(recipe.up, -degrees) * Translate(-subject.center);
  return aim.Through(aim.HalfHeight(aspect), aspect);
}

std::array<Camera, 4> FrameSheet(std::span<const Vector3> outline, double aspect) {
  constexpr std::array kViews = {ClassicalView::kTop, ClassicalView::kIsometric,
                                 ClassicalView::kFront, ClassicalView::kRight};
  const Sphere subject = SphereAround(outline);
  std::array<Aim, 4> aims;
  double half_height = 0;
  for (size_t i = 0; i < aims.size(); ++i) {
    aims[i] = AimAt(RecipeFor(kViews[i]), outline, subject);
    half_height = std::max(half_height, aims[i].HalfHeight(aspect));
  }
  std::array<Camera, 4> cameras;
  for (size_t i = 0; i < aims.size(); ++i) cameras[i] = aims[i].Through(half_height, aspect);
  return cameras;
}

}  // namespace frustum

#include "core/raster/screen_bounds.h"

#include <algorithm>
#include <limits>

#include "core/math/angle.h"
#include "core/pipeline/view.h"
#include "core/scene/outline.h"
#include "core/viewing/framing.h"

namespace frustum {
namespace {

// This margin covers snapping, which moves a vertex by up to half a subpixel.
constexpr double kMarginSubpixels = 2;
// This margin covers the rounding of doubles, relative to the numbers that were added.
constexpr double kRoundingMargin = 0x1p-44;

struct Interval {
  double low, high;
};

// A box as a centre and the half sizes, grown to cover rounding.
class Extent {
 public:
  explicit Extent(const Box& box)
      : center_(Point(box.Center())),
        half_size_(box.HalfSize() + kRoundingMargin * (Abs(box.Center()) + box.HalfSize())) {}

  double AtCenter(Vector4 function) const { return Dot(function, center_); }

  // How far a linear function can stray from its value at the centre.
  double Reach(Vector4 function) const { return Dot(Abs(Xyz(function)), half_size_); }

  double Greatest(Vector4 function) const { return AtCenter(function) + Reach(function); }

 private:
  Vector4 center_;
  Vector3 half_size_;
};

// The NDC range of the samples in first..end, and the margin.
Interval NdcRange(int first, int end, double scale, int32_t center, double margin) {
  const double a = (first * kSubpixelsPerPixel - margin - center) / scale;
  const double b = ((end - 1) * kSubpixelsPerPixel + margin - center) / scale;
  return {std::min(a, b), std::max(a, b)};
}

// The pixels whose samples are in an NDC range or its margin, as first and end.
std::pair<int, int> PixelRange(Interval ndc, double scale, int32_t center, double margin) {
  // Truncation rounds down once a coordinate is positive.
  const auto whole_pixels = [&](double subpixels) {
    return static_cast<int>(std::clamp((subpixels + center) / kSubpixelsPerPixel + 1, 0.0,
                                       static_cast<double>(kMaxImageSide)));
  };
  const auto [low, high] = std::minmax({ndc.low * scale, ndc.high * scale});
  return {whole_pixels(low - margin), whole_pixels(high + margin)};
}

// Culls a box that reaches behind the eye, and so has no bounded image. If it is in view at all,
// its bounds are the whole scissor.
std::optional<ScreenBounds> TestAgainstPlanes(const Extent& extent, const Matrix4& clip_from_model,
                                              const SampleGrid& grid, double margin) {
  const PixelRect& scissor = grid.scissor;
  const std::array<Interval, 3> volume = {
      NdcRange(scissor.left, scissor.right, grid.x_scale, grid.x_center, margin),
      NdcRange(scissor.top, scissor.bottom, grid.y_scale, grid.y_center, margin),
      Interval{-1 - kRoundingMargin, 1 + kRoundingMargin}};
  const Vector4 w = clip_from_model.Row(3);
  for (int axis = 0; axis < 3; ++axis) {
    const Vector4 row = clip_from_model.Row(axis);
    if (extent.Greatest(row - volume[axis].low * w) < 0) return std::nullopt;
    if (extent.Greatest(volume[axis].high * w - row) < 0) return std::nullopt;
  }
  return ScreenBounds{scissor, std::numeric_limits<float>::infinity()};
}

// A lens takes the cone around a sphere to the inside of a closed curve, which strays from some of
// its points by less than they are apart.
PixelRect PixelsBehindLens(const View& view, const Sphere& in_eye_space, double margin) {
  constexpr int kPoints = 24;
  constexpr double kWidening = 1.05;
  const SampleGrid& grid = view.grid;
  const Vector3 center = in_eye_space.center;
  const double sine = kWidening * in_eye_space.radius / Length(center);
  const Vector3 axis = Unit(center);
  const double off_axis = Length({axis.x, axis.y, 0});
  const bool holds_axis = off_axis <= sine;
  // What is straight behind a fisheye is on every side of its picture.
  if (!(sine < 1) || (holds_axis && axis.z > 0)) return grid.scissor;

  // The curve has a point where the cone is nearest to the lens's axis.
  const Vector3 across = off_axis == 0 ? Vector3{1, 0, 0} : Unit({-axis.y, axis.x, 0});
  const Vector3 outwards = Cross(axis, across);
  std::vector<Vector3> curve;
  for (int i = 0; i < kPoints; ++i) {
    const auto [sin, cos] = SinCosDegrees(360.0 * i / kPoints);
    if (const auto ndc = view.sight.NdcOf(std::sqrt(1 - sine * sine) * axis +
                                          sine * (cos * outwards + sin * across)))
      curve.push_back({ndc->x, ndc->y, 0});
  }
  if (curve.size() < kPoints) return curve.empty() && !holds_axis ? PixelRect() : grid.scissor;
  Box box;
  double longest = 0;
  for (int i = 0; i < kPoints; ++i) {
    box.Include(curve[i]);
    longest = std::max(longest, Length(curve[i] - curve[(i + 1) % kPoints]));
  }
  if (!std::isfinite(longest)) return grid.scissor;
  const auto [left, right] =
      PixelRange({box.min.x - longest, box.max.x + longest}, grid.x_scale, grid.x_center, margin);
  const auto [top, bottom] =
      PixelRange({box.min.y - longest, box.max.y + longest}, grid.y_scale, grid.y_center, margin);
  return Intersect(grid.scissor, {left, top, right, bottom});
}

}  // namespace

PixelRect PixelsAround(const View& view, const Box& world_box, double reach_pixels) {
  if (view.sight.optics() == nullptr || world_box.Empty() || !world_box.Bounded()) {
    const auto bounds = ProjectBox(world_box, view.clip_from_world, view.grid, reach_pixels);
    return bounds ? bounds->pixels : PixelRect();
  }
  const Sphere sphere = {world_box.Center(), Length(world_box.HalfSize())};
  // The margin covers the rounding of rays to floats.
  return PixelsBehindLens(view, TransformSphere(view.camera.eye_from_world, sphere),
                          (reach_pixels + 1) * kSubpixelsPerPixel);
}

PixelRect PixelsAround(const View& view, const Instance& instance, double reach_pixels) {
  const Mesh& mesh = *instance.mesh;
  if (view.sight.optics() == nullptr) {
    const auto bounds =
        ProjectBox(mesh.box(), view.Place(instance).clip_from_model, view.grid, reach_pixels);
    return bounds ? bounds->pixels : PixelRect();
  }
  if (mesh.box().Empty() || !IsAffine(instance.world_from_model))
    return PixelsAround(view, WorldBox(instance), reach_pixels);
  const Matrix4 eye_from_model = view.camera.eye_from_world * instance.world_from_model;
  return PixelsBehindLens(view, TransformSphere(eye_from_model, mesh.sphere()),
                          (reach_pixels + 1) * kSubpixelsPerPixel);
}

std::optional<ScreenBounds> ProjectBox(const Box& box, const Matrix4& clip_from_model,
                                       const SampleGrid& grid, double reach_pixels) {
  if (box.Empty() || grid.scissor.Empty()) return std::nullopt;
  if (!box.Bounded()) return ScreenBounds{grid.scissor, std::numeric_limits<float>::infinity()};
  if (grid.pixel_snap) reach_pixels += 1;
  const double margin = kMarginSubpixels + grid.reach + reach_pixels * kSubpixelsPerPixel;
  const Extent extent(box);
  const Vector4 w = clip_from_model.Row(3);
  const double center_w = extent.AtCenter(w);
  const double least_w = center_w - extent.Reach(w);
  if (least_w <= 0x1p-20 * std::abs(center_w) + 0x1p-200) {
    return TestAgainstPlanes(extent, clip_from_model, grid, margin);
  }

  // With s the centre's image, x/w - s = (x - s w)/w, whose numerator is linear and zero there.
  const double per_center_w = 1 / center_w;
  const double per_least_w = 1 / least_w;
  const auto ndc = [&](int axis) {
    const Vector4 row = clip_from_model.Row(axis);
    const double s = extent.AtCenter(row) * per_center_w;
    const double rounding =
        kRoundingMargin * (std::abs(row.w) + std::abs(s * w.w) + extent.Reach(row));
    const double reach = (extent.Reach(row - s * w) + rounding) * per_least_w + kRoundingMargin;
    return Interval{s - reach, s + reach};
  };

  const Interval z = ndc(2);
  if (z.high < -1 || z.low > 1) return std::nullopt;
  const auto [left, right] = PixelRange(ndc(0), grid.x_scale, grid.x_center, margin);
  const auto [top, bottom] = PixelRange(ndc(1), grid.y_scale, grid.y_center, margin);
  const PixelRect pixels = Intersect(grid.scissor, {left, top, right, bottom});
  if (pixels.Empty()) return std::nullopt;
  return ScreenBounds{pixels, static_cast<float>(grid.depth_origin - std::max(z.low, -2.0))};
}

}  // namespace frustum

#include "core/visibility/camera_rays.h"

#include <limits>

#include "core/raster/tile.h"

namespace frustum {

CameraRays::CameraRays(const View& view, const SceneBvh& scene)
    : depth_origin_(view.grid.depth_origin),
      parallel_(IsParallel(view.camera.clip_from_eye)),
      cull_{.asked = view.options.cull, .by_material = true} {
  // Rays are first found in eye space, where the matrices have exact zeros. All the points of one
  // have the same clip x / w and y / w, which with one more coordinate makes three equations.
  const Matrix4& clip_from_eye = view.camera.clip_from_eye;
  const Matrix4 eye_from_clip = Inverse(clip_from_eye).value();
  const SampleGrid& grid = view.grid;
  const std::array<Vector4, 3> pixel_terms = {
      eye_from_clip * Vector4{-grid.x_center / grid.x_scale, -grid.y_center / grid.y_scale, 0, 1},
      eye_from_clip * Vector4{kSubpixelsPerPixel / grid.x_scale, 0, 0, 0},
      eye_from_clip * Vector4{0, kSubpixelsPerPixel / grid.y_scale, 0, 0}};
  const Vector4 center = -1 * eye_from_clip.Column(2);

  std::array<Vector4, 3> starts{};
  std::array<Vector4, 3> directions{};
  if (parallel_) {
    for (int k = 0; k < 3; ++k) starts[k] = 1 / pixel_terms[0].w * pixel_terms[k];
    directions[0] = Direction(-Xyz(center));
  } else {
    starts[0] = Point(DivideByW(center));
    for (int k = 0; k < 3; ++k) directions[k] = pixel_terms[k] - pixel_terms[k].w * starts[0];
  }
  // A matrix with near and far swapped shows what is farthest, so its rays run towards the eye.
  const bool backwards = parallel_ ? directions[0].z > 0 : center.w < 0;
  cull_.backwards = backwards;

  const Matrix4 world_from_eye = Inverse(view.camera.eye_from_world).value();
  const auto to_world = [&](Vector4 v) { return Xyz(world_from_eye * v); };
  // A step of 1 in t is then about the size of the scene.
  const double step =
      (backwards && !parallel_ ? -1 : 1) / (scene.space.scale * Length(to_world(directions[0])));
  for (Vector4& direction : directions) direction = step * direction;
  w_rate_ = Dot(clip_from_eye.Row(3), directions[0]);

  // Rays start where the scene does, however far off the eye is.
  const Vector3 ahead = parallel_ ? Xyz(directions[0]) : Xyz(clip_from_eye.Row(3));
  double skipped = RayPacket::kEndOfRay;
  for (int corner = 0; corner < 8; ++corner) {
    const Vector4 p = view.camera.eye_from_world * Point(scene.box.Corner(corner));
    skipped = std::min(skipped, Dot(ahead, Xyz(p - starts[0])) / Dot(ahead, Xyz(directions[0])));
  }
  if (!parallel_) skipped = backwards ? 0 : std::max(skipped, 0.0);
  for (int k = 0; k < 3; ++k) starts[k] = starts[k] + skipped * directions[k];
  w_at_start_ = Dot(clip_from_eye.Row(3), starts[0]);

  const auto z_terms = [&](int k) {
    return Vector3{Dot(clip_from_eye.Row(2), starts[k]), Dot(clip_from_eye.Row(2), directions[k])};
  };
  const auto to_scene = [&](Vector4 v) { return scene.space.scale * to_world(v); };
  z_ = {z_terms(0), z_terms(1), z_terms(2)};
  start_ = {scene.space.From(to_world(starts[0])), to_scene(starts[1]), to_scene(starts[2])};
  direction_ = {to_scene(directions[0]), to_scene(directions[1]), to_scene(directions[2])};
  if (clip_from_eye(2, 0) == 0 && clip_from_eye(2, 1) == 0 && clip_from_eye(3, 0) == 0 &&
      clip_from_eye(3, 1) == 0) {
    range_of_all_ = RangeAt(0, 0);
  }
  for (int i = 0; i < RayPacket::kRays; ++i) {
    const int x = i % Tile::kBlockSide;
    const int y = i / Tile::kBlockSide;
    for (int axis = 0; axis < 3; ++axis) {
      start_steps_[axis][i] = ToFloats(x * start_.per_column + y * start_.per_row)[axis];
      direction_steps_[axis][i] =
          ToFloats(x * direction_.per_column + y * direction_.per_row)[axis];
    }
  }
}

// The range of t in which a pixel's ray is between the near and far planes: -w <= z <= w.
std::pair<double, double> CameraRays::RangeAt(int x, int y) const {
  const Vector3 z = z_.At(x, y);
  double near = -RayPacket::kEndOfRay;
  double far = RayPacket::kEndOfRay;
  for (const double sign : {1.0, -1.0}) {
    const double inside = w_at_start_ + sign * z.x;
    const double rate = w_rate_ + sign * z.y;
    if (rate > 0) near = std::max(near, -inside / rate);
    if (rate < 0) far = std::min(far, -inside / rate);
    if (rate == 0 && inside < 0) return {1, 0};
  }
  return near <= far ? std::pair(near, far) : std::pair(1.0, 0.0);
}

void CameraRays::Aim(int left, int top, RayPacket& rays) const {
  rays.anchor = start_.At(left, top);
  rays.offset = start_steps_;
  const Float3 direction = ToFloats(direction_.At(left, top));
  for (int axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < RayPacket::kRays; ++i) {
      rays.direction[axis][i] = direction[axis] + direction_steps_[axis][i];
    }
  }
  if (range_of_all_) {
    rays.near.fill(static_cast<float>(range_of_all_->first));
    rays.far.fill(static_cast<float>(range_of_all_->second));
    return;
  }
  for (int i = 0; i < RayPacket::kRays; ++i) {
    const auto [near, far] = RangeAt(left + i % Tile::kBlockSide, top + i / Tile::kBlockSide);
    rays.near[i] = static_cast<float>(near);
    rays.far[i] = static_cast<float>(far);
  }
}

RayPacket::PerRay<float> CameraRays::DepthsOf(int left, int top, const RayPacket& rays) const {
  RayPacket::PerRay<float> depths;
  const auto depth_at = [&](Vector3 z, double t) {
    return static_cast<float>(depth_origin_ - (z.x + t * z.y) / (w_at_start_ + t * w_rate_));
  };
  if (range_of_all_) {
    for (int i = 0; i < RayPacket::kRays; ++i) depths[i] = depth_at(z_.at_origin, rays.far[i]);
    return depths;
  }
  for (int i = 0; i < RayPacket::kRays; ++i) {
    depths[i] =
        depth_at(z_.At(left + i % Tile::kBlockSide, top + i / Tile::kBlockSide), rays.far[i]);
  }
  return depths;
}

}  // namespace frustum

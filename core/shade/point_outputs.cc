#include "core/shade/point_outputs.h"

#include <cmath>
#include <cstring>

#include "core/pipeline/stroke.h"
#include "core/shade/exact_barycentrics.h"

namespace frustum {
namespace {

// Exact where the corners agree, so that a point of a floor at height 0 is at height 0.
Vector4 BlendCorners(const std::array<Vector4, 3>& corners, Vector3 barycentrics) {
  return corners[0] + barycentrics.y * (corners[1] - corners[0]) +
         barycentrics.z * (corners[2] - corners[0]);
}

Vector3 PointAmong(const std::array<Vector4, 3>& corners, Vector3 barycentrics) {
  const Vector4 point = BlendCorners(corners, barycentrics);
  return point.w == 1 ? Xyz(point) : DivideByW(point);
}

Vector3 BarycentricsOfStroke(const Tile& tile, int x, int y, Primitive kind) {
  if (kind == Primitive::kPoints) return {1, 0, 0};
  const auto [second, third] =
      tile.stroke_barycentrics[(y - tile.top) * Tile::kSide + x - tile.left];
  return {std::max(1.0 - second - third, 0.0), second, third};
}

Matrix4 ScreenFromClip(const SampleGrid& grid) {
  constexpr double kPixelsPerSubpixel = 1.0 / kSubpixelsPerPixel;
  return Matrix4::FromRows(kPixelsPerSubpixel * Vector4{grid.x_scale, 0, 0, 1.0 * grid.x_center},
                           kPixelsPerSubpixel * Vector4{0, grid.y_scale, 0, 1.0 * grid.y_center},
                           {}, {0, 0, 0, 1});
}

void WriteEmptyRun(OutputSet outputs, size_t first, size_t count, Frame& frame) {
  outputs.ForEach([&](const OutputSpec& spec) {
    const uint32_t word = spec.empty_word.value();
    const std::span<std::byte> bytes =
        frame.Bytes(spec.output)
            .subspan(first * spec.BytesPerPixel(), count * spec.BytesPerPixel());
    for (size_t i = 0; i < bytes.size(); i += sizeof word)
      std::memcpy(&bytes[i], &word, sizeof word);
  });
}

}  // namespace

PointOutputs::PointOutputs(const View& view)
    : view_(view),
      wanted_(view.options.outputs & kPointOutputs),
      parallel_(IsParallel(view.camera.clip_from_eye)),
      screen_from_eye_(ScreenFromClip(view.grid) * view.camera.clip_from_eye),
      eye_(view.sight.RayThrough(0, 0).value_or(Ray()).origin) {
  if (wanted_.Has(Output::kFlow)) flow_.emplace(view);
}

void PointOutputs::Write(const Tile& tile, Frame& frame) {
  const PixelRect& pixels = tile.pixels;
  for (int y = pixels.top; y < pixels.bottom; ++y) {
    WriteEmptyRun(wanted_, frame.IndexOf(pixels.left, y), pixels.Width(), frame);
    for (int x = pixels.left; x < pixels.right; ++x) {
      const PrimitiveId primitive = tile.primitive[Tile::SampleIndex(x - tile.left, y - tile.top)];
      if (primitive == kNoPrimitive) continue;
      if (primitive != primitive_) Fetch(primitive);
      WritePoint(tile, x, y, frame);
    }
  }
}

void PointOutputs::Fetch(PrimitiveId primitive) {
  primitive_ = primitive;
  if (instance_ == nullptr || !instance_->Has(primitive)) {
    instance_ = &view_.scene.InstanceOf(primitive);
    eye_from_model_ = view_.camera.eye_from_world * instance_->world_from_model;
    if (flow_)
      later_eye_from_model_ =
          flow_->later_eye_from_world() * flow_->Later(*instance_).world_from_model;
  }
  const Mesh& mesh = *instance_->mesh;
  const uint32_t number = primitive - instance_->first_primitive;
  in_eye_ = mesh.CornersIn(eye_from_model_, number);
  for (int k = 0; k < 3; ++k) on_screen_[k] = screen_from_eye_ * in_eye_[k];
  if (wanted_.Has(Output::kPositions))
    in_world_ = mesh.CornersIn(instance_->world_from_model, number);
  if (flow_)
    in_later_eye_ = flow_->Later(*instance_).mesh->CornersIn(later_eye_from_model_, number);
  for (int k = 0; wanted_.Has(Output::kUvs) && k < 3; ++k)
    uvs_[k] = Point(mesh.UvOf(mesh.primitives()[number][k], 0));
}

Vector3 PointOutputs::BarycentricsAt(const Tile& tile, int x, int y) const {
  if (IsStroked(*instance_, view_.options))
    return BarycentricsOfStroke(tile, x, y, instance_->mesh->primitive());
  if (view_.sight.optics() != nullptr) {
    // A face is found only where the lens has a ray.
    const Ray ray = view_.sight.RayThrough(view_.grid.NdcX(x), view_.grid.NdcY(y)).value();
    return BarycentricsOfSample(SeenAlong(ray.direction, in_eye_));
  }
  const auto from_sample = [&](const Vector4& corner) {
    return Vector3{corner.x - x * corner.w, corner.y - y * corner.w, corner.w};
  };
  return BarycentricsOfSample(
      {from_sample(on_screen_[0]), from_sample(on_screen_[1]), from_sample(on_screen_[2])});
}

double PointOutputs::DistanceOf(Vector3 in_eye, int x, int y) const {
  if (!parallel_) return Length(in_eye - eye_);
  const Ray ray = view_.sight.RayThrough(view_.grid.NdcX(x), view_.grid.NdcY(y)).value();
  return Dot(in_eye - ray.origin, ray.direction);
}

void PointOutputs::WritePoint(const Tile& tile, int x, int y, Frame& frame) const {
  const Vector3 barycentrics = BarycentricsAt(tile, x, y);
  const Vector3 in_eye = PointAmong(in_eye_, barycentrics);
  const size_t i = frame.IndexOf(x, y);
  if (wanted_.Has(Output::kBarycentrics))
    frame.Pixels<Output::kBarycentrics>()[i] = ToFloats(barycentrics);
  if (wanted_.Has(Output::kUvs) && instance_->mesh->has_uvs()) {
    const Vector4 uv = BlendCorners(uvs_, barycentrics);
    frame.Pixels<Output::kUvs>()[i] = {static_cast<float>(uv.x), static_cast<float>(uv.y)};
  }
  if (flow_)
    frame.Pixels<Output::kFlow>()[i] =
        flow_->Between(in_eye, PointAmong(in_later_eye_, barycentrics), x, y);
  // A point at infinity, as a mesh with w can have, has no distance and no position.
  if (!std::isfinite(in_eye.x + in_eye.y + in_eye.z)) return;
  if (wanted_.Has(Output::kDistance))
    frame.Pixels<Output::kDistance>()[i] = static_cast<float>(DistanceOf(in_eye, x, y));
  if (wanted_.Has(Output::kPositions)) {
    const Vector3 position = PointAmong(in_world_, barycentrics);
    frame.Pixels<Output::kPositions>()[i] = {position.x, position.y, position.z};
  }
}

}  // namespace frustum

#include "core/reference/point_outputs.h"

#include "core/reference/shade.h"

namespace frustum::reference {
namespace {

Vector3 WorldPosition(const Instance& instance, uint32_t number, Vector3 barycentrics) {
  const Vector3 in_model = Blend(instance.mesh->CornersOf(number), barycentrics);
  return DivideByW(instance.world_from_model * Point(in_model));
}

std::array<float, 2> UvOfPoint(const PrimitivePoint& point) {
  const Mesh& mesh = *point.instance.mesh;
  if (!mesh.has_uvs()) return {kNoValue, kNoValue};
  const auto [a, b, c] = mesh.primitives()[point.number];
  const Vector3 uv = Blend({mesh.UvOf(a, 0), mesh.UvOf(b, 0), mesh.UvOf(c, 0)}, point.barycentrics);
  return {static_cast<float>(uv.x), static_cast<float>(uv.y)};
}

}  // namespace

void WritePointOutputs(const View& view, const FlowMeter& flow, const Fragment& fragment,
                       const PrimitivePoint& point, Frame& frame) {
  const OutputSet wanted = view.options.outputs;
  const size_t i = frame.IndexOf(fragment.x, fragment.y);
  const auto& [instance, number, barycentrics] = point;
  const Vector3 position = WorldPosition(instance, number, barycentrics);
  const Vector3 in_eye = Xyz(view.camera.eye_from_world * Point(position));

  if (wanted.Has(Output::kPositions))
    frame.Pixels<Output::kPositions>()[i] = {position.x, position.y, position.z};
  if (wanted.Has(Output::kBarycentrics)) {
    const bool is_point = instance.mesh->primitive() == Primitive::kPoints;
    frame.Pixels<Output::kBarycentrics>()[i] = is_point ? Float3{1, 0, 0} : ToFloats(barycentrics);
  }
  if (wanted.Has(Output::kUvs)) frame.Pixels<Output::kUvs>()[i] = UvOfPoint(point);
  if (wanted.Has(Output::kDistance)) {
    const Ray ray =
        view.sight.RayThrough(view.grid.NdcX(fragment.x), view.grid.NdcY(fragment.y)).value();
    const Vector3 way = in_eye - ray.origin;
    frame.Pixels<Output::kDistance>()[i] = static_cast<float>(
        IsParallel(view.camera.clip_from_eye) ? Dot(way, ray.direction) : Length(way));
  }
  if (wanted.Has(Output::kFlow)) {
    const Vector3 later = WorldPosition(flow.Later(instance), number, barycentrics);
    frame.Pixels<Output::kFlow>()[i] = flow.Between(
        in_eye, Xyz(flow.later_eye_from_world() * Point(later)), fragment.x, fragment.y);
  }
}

}  // namespace frustum::reference

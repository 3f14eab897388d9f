#include "client/formats/model/mesh_builder.h"

#include <algorithm>
#include <numeric>

#include "client/formats/model/polygon.h"

namespace frustum::client {
namespace {

template <typename T>
std::vector<T> Spelt(std::span<const uint32_t> indices, size_t per_vertex,
                     const std::vector<T>& list) {
  std::vector<T> spelt;
  if (list.empty()) return spelt;
  spelt.reserve(per_vertex * indices.size());
  for (const uint32_t index : indices)
    spelt.insert(spelt.end(), &list[per_vertex * index], &list[per_vertex * index] + per_vertex);
  return spelt;
}

void FillMissingNormals(RawMesh& mesh) {
  for (float& value : mesh.normals) value = std::abs(value) < 1e30F ? value : 0;
  if (mesh.normals.empty() || mesh.primitive != v1::PRIMITIVE_TRIANGLES) return;
  for (size_t i = 0; i < mesh.indices.size(); ++i) {
    const uint32_t vertex = mesh.indices[i];
    if (PointAt(mesh.normals, static_cast<int>(vertex)) != Point{}) continue;
    const auto corner = [&](size_t k) { return mesh.positions[mesh.indices[i - i % 3 + k]]; };
    const Point normal = Unit(Cross(corner(1) - corner(0), corner(2) - corner(0)));
    for (int axis = 0; axis < 3; ++axis)
      mesh.normals[3 * vertex + axis] = static_cast<float>(normal[axis]);
  }
}

struct Box {
  Point center;
  double size;  // Its longest side.
};

Box BoxAround(std::span<const Point> positions) {
  Point low = positions[0];
  Point high = low;
  for (const Point& p : positions) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], p[axis]);
      high[axis] = std::max(high[axis], p[axis]);
    }
  }
  return {0.5 * (low + high), std::ranges::max(high - low)};
}

}  // namespace

std::span<const uint32_t> RawMesh::AddPolygon(std::span<const uint32_t> polygon) {
  if (polygon.size() == 3) {
    static constexpr std::array<uint32_t, 3> kInOrder = {0, 1, 2};
    for (const uint32_t index : polygon) indices.push_back(index);
    return kInOrder;
  }
  corners_.clear();
  places_.clear();
  for (const uint32_t index : polygon) corners_.push_back(positions[index]);
  Triangulate(corners_, places_);
  for (const uint32_t place : places_) indices.push_back(polygon[place]);
  return places_;
}

RawMesh RawMesh::Unshared(std::span<const uint32_t> vertices) const {
  RawMesh mesh;
  mesh.primitive = primitive;
  mesh.positions = Spelt(vertices, 1, positions);
  mesh.normals = Spelt(vertices, 3, normals);
  mesh.colors = Spelt(vertices, 3, colors);
  mesh.alphas = Spelt(vertices, 1, alphas);
  mesh.uvs = Spelt(vertices, 2, uvs);
  mesh.second_uvs = Spelt(vertices, 2, second_uvs);
  mesh.indices.resize(vertices.size());
  std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
  return mesh;
}

std::span<const uint32_t> MixedMesh::AddFace(std::span<const uint32_t> corners) {
  if (corners.size() >= 3) return faces.AddPolygon(corners);
  std::ranges::copy(corners, std::back_inserter(corners.size() == 2 ? lines : points));
  return {};
}

void MixedMesh::MoveTo(std::optional<uint32_t> material, ImportedModel& model) {
  const FloatFit fit(faces.positions);
  RawMesh strokes = lines.empty() && points.empty() ? RawMesh() : faces;
  strokes.alphas.clear();
  const bool colors_by_face =
      !corner_colors.empty() && corner_colors.size() == 3 * faces.indices.size();
  const bool uvs_by_face = !corner_uvs.empty() && corner_uvs.size() == 2 * faces.indices.size();
  if (colors_by_face || uvs_by_face) faces.Unshare();
  if (colors_by_face) faces.colors = std::move(corner_colors);
  if (colors_by_face && corner_alphas.size() == faces.indices.size())
    faces.alphas = std::move(corner_alphas);
  if (uvs_by_face) faces.uvs = std::move(corner_uvs);
  fit.Add(std::move(faces), material, model);
  for (const v1::Primitive primitive : {v1::PRIMITIVE_LINES, v1::PRIMITIVE_POINTS}) {
    strokes.primitive = primitive;
    strokes.indices = std::move(primitive == v1::PRIMITIVE_LINES ? lines : points);
    if (!strokes.indices.empty()) fit.Add(strokes, std::nullopt, model);
  }
}

void KeepMeantAlphas(MixedMesh& mesh, ImportedModel& model) {
  for (std::vector<float>* alphas : {&mesh.faces.alphas, &mesh.corner_alphas}) {
    if (std::ranges::none_of(*alphas, [](float alpha) { return alpha > 0; })) alphas->clear();
  }
  const auto is_transparent = [&](uint32_t vertex) { return mesh.faces.alphas[vertex] < 1; };
  if (!mesh.faces.alphas.empty() && (std::ranges::any_of(mesh.lines, is_transparent) ||
                                     std::ranges::any_of(mesh.points, is_transparent)))
    model.add_warnings("its lines and points are drawn opaque, without their alpha");
}

std::optional<Point> CenterIfFarOff(std::span<const Point> positions) {
  if (positions.empty()) return std::nullopt;
  const auto [center, size] = BoxAround(positions);
  // Past the first, floats are 4 mm apart in metres. Past the second, they have 12 bits for a
  // model.
  const double limit = std::max(2 * size, std::min(0x1p15, 0x1p12 * size));
  if (Dot(center, center) <= (size > 0 ? limit * limit : 0x1p30)) return std::nullopt;
  const auto is_float = [](double x) { return static_cast<float>(x) == x; };
  const auto are_floats = [&](const Point& p) { return std::ranges::all_of(p, is_float); };
  return std::ranges::all_of(positions, are_floats) ? std::nullopt : std::optional(center);
}

FloatFit::FloatFit(std::span<const Point> positions) {
  if (positions.empty()) return;
  const auto [center, size] = BoxAround(positions);
  origin_ = CenterIfFarOff(positions).value_or(Point{});
  // From here on, floats have fewer than 16 bits left for the model itself.
  if (size > 0 && Dot(center, center) > 0x1p16 * size * size) origin_ = center;
  if (size > 0x1p30 || (size > 0 && size < 0x1p-30)) scale_ = std::ldexp(1.0, std::ilogb(size));
}

v1::Mesh FloatFit::ToMesh(RawMesh raw) const {
  v1::Mesh mesh;
  if (raw.primitive != v1::PRIMITIVE_TRIANGLES) mesh.set_primitive(raw.primitive);
  mesh.mutable_positions()->Reserve(static_cast<int>(3 * raw.positions.size()));
  for (Point& p : raw.positions) {
    p = 1 / scale_ * (p - origin_);
    for (const double value : p)
      mesh.mutable_positions()->AddAlreadyReserved(static_cast<float>(value));
  }
  FillMissingNormals(raw);
  if (std::ranges::all_of(raw.normals, [](float value) { return value == 0; })) raw.normals.clear();
  mesh.mutable_indices()->Add(raw.indices.begin(), raw.indices.end());
  mesh.mutable_normals()->Add(raw.normals.begin(), raw.normals.end());
  mesh.mutable_colors()->Add(raw.colors.begin(), raw.colors.end());
  mesh.mutable_uvs()->Add(raw.uvs.begin(), raw.uvs.end());
  mesh.mutable_second_uvs()->Add(raw.second_uvs.begin(), raw.second_uvs.end());
  if (std::ranges::any_of(raw.alphas, [](float alpha) { return alpha < 1; })) {
    for (const float alpha : raw.alphas) mesh.add_alphas(alpha < 1 ? std::max(alpha, 0.0F) : 1);
  }
  return mesh;
}

void FloatFit::Add(RawMesh mesh, std::optional<uint32_t> material, ImportedModel& model) const {
  if (mesh.indices.empty()) return;
  ImportedPart& part = *model.add_parts();
  part.set_mesh(model.meshes_size());
  if (material) part.set_material(*material);
  if (scale_ != 1) *part.add_transform()->mutable_scale() = ToWire({scale_, scale_, scale_});
  if (origin_ != Point{}) *part.add_transform()->mutable_translate() = ToWire(origin_);
  *model.add_meshes() = ToMesh(std::move(mesh));
}

}  // namespace frustum::client

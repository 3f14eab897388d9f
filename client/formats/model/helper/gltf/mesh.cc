#include "client/formats/model/helper/gltf/mesh.h"

#include "client/formats/model/helper/gltf/skin.h"
#include "client/formats/model/helper/gltf/uv_sets.h"

namespace frustum::client::gltf {
namespace {

// Nothing if all are 1.
std::vector<float> AlphasOf(const Elements& colors) {
  std::vector<float> alphas(colors.width < 4 ? 0 : colors.size());
  for (size_t v = 0; v < alphas.size(); ++v) alphas[v] = std::clamp(colors[v][3], 0.0F, 1.0F);
  if (std::ranges::all_of(alphas, [](float alpha) { return alpha == 1; })) return {};
  return alphas;
}

// Nothing where they count for nothing: without a normal map, and by the specification without
// normals.
std::vector<float> TangentsOf(const Primitive& primitive, const Material& material,
                              const RawMesh& mesh) {
  const v1::Material& physical = material.imported.physical().material();
  if (mesh.normals.empty() ||
      (!physical.has_normal_texture() && !physical.has_clearcoat_normal_texture()))
    return {};
  const std::optional<Elements> stored = primitive.Attribute("TANGENT", 3);
  if (!stored) return {};
  std::vector<float> tangents;
  tangents.reserve(4 * stored->size());
  for (size_t v = 0; v < stored->size(); ++v) {
    const float* tangent = (*stored)[v];
    const float sign = stored->width > 3 && tangent[3] < 0 ? -1 : 1;
    tangents.insert(tangents.end(), {tangent[0], tangent[1], tangent[2], sign});
  }
  return tangents;
}

}  // namespace

std::optional<ImportedPart> AddMesh(const Primitive& primitive, const Material& material,
                                    std::span<const Matrix> joints, Document& document,
                                    ImportedModel& model) {
  if (primitive.indices().empty()) return std::nullopt;
  RawMesh raw;
  raw.primitive = primitive.kind();
  raw.indices = primitive.indices();
  raw.positions.resize(primitive.positions().size());
  for (size_t v = 0; v < raw.positions.size(); ++v)
    std::copy_n(primitive.positions()[v], 3, raw.positions[v].begin());
  if (const auto normals = primitive.Attribute("NORMAL", 3)) raw.normals = normals->Leading(3);
  raw.uvs = ReadUvs(primitive, material.uv_sets[0], document);
  std::vector<float> alphas;
  if (const auto colors = primitive.Attribute("COLOR_0", 3, Integers::kNormalized)) {
    raw.colors = colors->Leading(3);
    for (float& channel : raw.colors) channel = std::max(channel, 0.0F);
    if (material.imported.material().alpha_mode() != v1::ALPHA_MODE_OPAQUE)
      alphas = AlphasOf(*colors);
  }
  std::vector<float> tangents = TangentsOf(primitive, material, raw);
  if (!joints.empty()) ApplySkin(primitive, joints, raw, tangents);

  const FloatFit fit(raw.positions);
  fit.Add(std::move(raw), std::nullopt, model);
  v1::Mesh& mesh = *model.mutable_meshes()->rbegin();
  mesh.mutable_alphas()->Add(alphas.begin(), alphas.end());
  if (!mesh.normals().empty()) mesh.mutable_tangents()->Add(tangents.begin(), tangents.end());
  if (material.uv_sets.size() > 1 && !mesh.uvs().empty()) {
    const std::vector<float> second = ReadUvs(primitive, material.uv_sets[1], document);
    mesh.mutable_second_uvs()->Add(second.begin(), second.end());
    if (second.empty()) mesh.clear_uvs();
  }
  ImportedPart part = std::move(*model.mutable_parts()->rbegin());
  model.mutable_parts()->RemoveLast();
  return part;
}

}  // namespace frustum::client::gltf

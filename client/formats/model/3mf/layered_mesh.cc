#include "client/formats/model/3mf/layered_mesh.h"

#include <algorithm>

#include "client/formats/model/colors.h"
#include "client/formats/model/imported_material.h"
#include "client/formats/model/mesh_builder.h"

namespace frustum::client::three_mf {
namespace {

// The gap between two layers, as a share of the object's size: well under a pixel, and well above
// what a depth buffer of floats can tell apart.
constexpr double kLayerGap = 1e-4;

bool IsOpaque(const Layer& layer) {
  return std::ranges::all_of(layer.corners, [](const Swatch& s) { return s.alpha == 1; });
}

// Gives each vertex as many copies as it has different swatches. Returns the corner that each copy
// was made for, and sets `indices` to the copies' numbers.
std::vector<uint32_t> ShareVertices(const std::vector<uint32_t>& vertices,
                                    const std::vector<Swatch>& swatches,
                                    std::vector<uint32_t>& indices) {
  // Looking further back would take too long around the tip of a cone in many colours.
  constexpr int kMostCopiesCompared = 16;
  constexpr uint32_t kNone = UINT32_MAX;
  std::unordered_map<uint32_t, uint32_t> newest_copy(vertices.size() / 4);
  std::vector<uint32_t> corners;
  std::vector<uint32_t> older_copy;
  for (uint32_t corner = 0; corner < vertices.size(); ++corner) {
    uint32_t& newest = newest_copy.try_emplace(vertices[corner], kNone).first->second;
    uint32_t copy = newest;
    for (int tries = 1;
         copy != kNone && !swatches.empty() && swatches[corners[copy]] != swatches[corner]; ++tries)
      copy = tries < kMostCopiesCompared ? older_copy[copy] : kNone;
    if (copy == kNone) {
      older_copy.push_back(newest);
      copy = newest = static_cast<uint32_t>(corners.size());
      corners.push_back(corner);
    }
    indices.push_back(copy);
  }
  return corners;
}

}  // namespace

bool MaterialTable::CanDraw(const TexturePart& texture) {
  if (package_.Has(texture.path)) return true;
  omissions_.Add("textures that are missing are left out", texture.path);
  return false;
}

uint32_t MaterialTable::NumberOf(const Layer& layer, bool shows_what_is_below) {
  ImportedMaterial imported;
  imported.set_name(std::string(layer.name));
  v1::Material& material = *imported.mutable_material();
  const Swatch& color = layer.corners[0];
  *material.mutable_color() = ToColor({color.srgb[0], color.srgb[1], color.srgb[2]});
  if (color.alpha < 1) material.mutable_color()->set_a(color.alpha);
  material.set_srgb_colors(true);
  if (shows_what_is_below) material.set_alpha_mode(v1::ALPHA_MODE_BLEND);
  if (layer.texture != nullptr) {
    const std::string& path = layer.texture->path;
    const auto [entry, is_new] =
        images_.try_emplace(Package::KeyOf(path), model_.embedded_images_size());
    if (is_new) model_.add_embedded_images()->set_data(package_.BytesOf(path));
    ImageReference image;
    image.set_name(path);
    image.set_embedded(entry->second);
    SetMap("texture", image, layer.texture->sampling, imported);
  }
  if (layer.finish != nullptr) {
    ImportedMaterial physical = imported;
    *physical.mutable_material()->mutable_pbr() = *layer.finish;
    *imported.mutable_physical() = std::move(physical);
  }
  const auto [entry, is_new] =
      materials_.try_emplace(imported.SerializeAsString(), model_.materials_size());
  if (is_new) package_.Spend(4 * imported.SpaceUsedLong(), layer.name);
  if (is_new) *model_.add_materials() = std::move(imported);
  return entry->second;
}

void LayeredMesh::Add(const Triangle& triangle, std::span<const Layer> layers) {
  if (layers.empty()) AddToBatch(triangle, 0, nullptr);
  for (size_t level = 0; level < layers.size(); ++level)
    AddToBatch(triangle, level, &layers[level]);
}

void LayeredMesh::AddToBatch(const Triangle& triangle, size_t level, const Layer* layer) {
  const auto [entry, is_new] = numbers_.try_emplace(
      layer == nullptr
          ? decltype(numbers_)::key_type()
          : std::tuple(level, layer->texture, layer->finish, true, level == 0 && IsOpaque(*layer)),
      batches_.size());
  if (is_new) batches_.push_back({level, layer != nullptr ? std::optional(*layer) : std::nullopt});
  Batch& batch = batches_[entry->second];
  if (layer != nullptr && batch.first) {
    const Swatch& common = batch.first->corners[0];
    if (!batch.swatches.empty() || layer->texture != nullptr ||
        std::ranges::count(layer->corners, common) < 3) {
      batch.swatches.resize(batch.vertices.size(), common);
      batch.swatches.insert(batch.swatches.end(), layer->corners.begin(), layer->corners.end());
    }
  }
  batch.vertices.insert(batch.vertices.end(), triangle.begin(), triangle.end());
}

// Each vertex moves along the mean of the normals of the upper layers' triangles around it.
std::vector<Point> LayeredMesh::LiftOfOneLevel(const std::vector<Point>& positions) const {
  std::vector<Point> lifts;
  double squared_size = 0;
  for (const Batch& batch : batches_) {
    if (batch.level != 1) continue;
    lifts.resize(positions.size());
    for (size_t i = 0; i < batch.vertices.size(); i += 3) {
      const auto corner = [&](size_t k) { return positions[batch.vertices[i + k]]; };
      const Point normal = Unit(Cross(corner(1) - corner(0), corner(2) - corner(0)));
      for (size_t k = 0; k < 3; ++k)
        lifts[batch.vertices[i + k]] = lifts[batch.vertices[i + k]] + normal;
    }
  }
  for (size_t v = 0; v < lifts.size(); ++v)
    squared_size =
        std::max(squared_size, Dot(positions[v] - positions[0], positions[v] - positions[0]));
  for (Point& lift : lifts) lift = kLayerGap * std::sqrt(squared_size) * Unit(lift);
  return lifts;
}

std::vector<ImportedPart> LayeredMesh::Finish(const std::vector<Point>& positions,
                                              MaterialTable& materials,
                                              ImportedModel& model) const {
  const FloatFit fit(positions);
  const std::vector<Point> lifts = LiftOfOneLevel(positions);
  std::vector<ImportedPart> parts;
  for (const Batch& batch : batches_) {
    std::optional<Layer> look = batch.first;
    if (look && look->texture != nullptr && !materials.CanDraw(*look->texture)) {
      if (batch.level > 0) continue;
      look->texture = nullptr;
    }
    RawMesh mesh;
    for (const uint32_t corner : ShareVertices(batch.vertices, batch.swatches, mesh.indices)) {
      const uint32_t vertex = batch.vertices[corner];
      mesh.positions.push_back(
          batch.level == 0 ? positions[vertex]
                           : positions[vertex] + static_cast<double>(batch.level) * lifts[vertex]);
      if (batch.swatches.empty()) continue;
      const Swatch& swatch = batch.swatches[corner];
      mesh.colors.insert(mesh.colors.end(), swatch.srgb.begin(), swatch.srgb.end());
      mesh.alphas.push_back(swatch.alpha);
      if (look && look->texture != nullptr)
        mesh.uvs.insert(mesh.uvs.end(), swatch.uv.begin(), swatch.uv.end());
    }
    if (std::ranges::all_of(mesh.colors, [](float c) { return c == 1; })) mesh.colors.clear();
    if (look && !batch.swatches.empty()) look = Layer{{}, look->texture, look->finish};
    fit.Add(std::move(mesh),
            look ? std::optional(materials.NumberOf(*look, batch.level > 0)) : std::nullopt, model);
    parts.push_back(*model.parts().rbegin());
    model.mutable_parts()->RemoveLast();
  }
  return parts;
}

}  // namespace frustum::client::three_mf

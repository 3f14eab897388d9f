// From triangles with layers of colour to the meshes and materials of a model.
#pragma once

#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "client/formats/model/3mf/paint.h"
#include "client/formats/model/3mf/properties.h"

namespace frustum::client::three_mf {

// Adds each material and each image to a model once, however many meshes have it.
class MaterialTable {
 public:
  MaterialTable(Package& package, ImportedModel& model, Omissions& omissions)
      : package_(package), model_(model), omissions_(omissions) {}

  // The material has the colour of the layer's first corner.
  uint32_t NumberOf(const Layer& layer, bool shows_what_is_below);

  // Whether the package has the image. If not, that is noted as an omission.
  bool CanDraw(const TexturePart& texture);

 private:
  Package& package_;
  ImportedModel& model_;
  Omissions& omissions_;
  std::map<std::string, uint32_t> materials_, images_;
};

// Triangles that differ only in colour stay in one mesh, so that it can be shaded smoothly across
// the change. Each layer above the lowest becomes a transparent mesh just outside the one below.
class LayeredMesh {
 public:
  // A triangle without layers has no material.
  void Add(const Triangle& triangle, std::span<const Layer> layers);

  // Adds meshes to the model, and returns parts that show them in the object's own space.
  std::vector<ImportedPart> Finish(const std::vector<Point>& positions, MaterialTable& materials,
                                   ImportedModel& model) const;

 private:
  // Triangles that can share a material.
  struct Batch {
    size_t level;
    std::optional<Layer> first;
    std::vector<uint32_t> vertices;
    std::vector<Swatch> swatches;  // One for each of `vertices`, or none while they are all alike.
  };

  void AddToBatch(const Triangle& triangle, size_t level, const Layer* layer);
  std::vector<Point> LiftOfOneLevel(const std::vector<Point>& positions) const;

  std::vector<Batch> batches_;
  // By the level, texture and finish, and by whether there is a colour and whether it is opaque.
  std::map<std::tuple<size_t, const TexturePart*, const v1::Pbr*, bool, bool>, size_t> numbers_;
};

}  // namespace frustum::client::three_mf

#include "client/formats/model/helper/fbx_blend_shapes.h"

#include <algorithm>
#include <cmath>

#include "client/formats/files/text_scanner.h"

namespace frustum::client {
namespace {

// Shapes are children of channels, those of deformers, those of geometries, and those of nodes.
struct FbxObject {
  std::string_view name, kind;
  std::vector<const FbxObject*> parents;
  size_t shapes = 0;
  double percent = 0;
  std::vector<double> full_percents;  // At which each of its shapes is reached.
};

double NumberOf(std::string_view text) {
  const double number = ParseReal(text).value_or(0);
  return std::isfinite(number) ? number : 0;
}

std::map<std::string_view, FbxObject> ObjectsOf(const std::vector<FbxRecord>& records) {
  std::map<std::string_view, FbxObject> objects;
  std::string_view section;
  FbxObject* object = nullptr;
  for (const FbxRecord& record : records) {
    if (record.depth == 0) section = record.name;
    if (section == "Objects" && record.depth == 1) {
      object = &(objects[record.Value(0)] = {record.Value(1), record.Value(2)});
    } else if (section == "Objects" && object != nullptr) {
      if (record.name == "DeformPercent") object->percent = NumberOf(record.Value(0));
      if (record.name == "P" && record.Value(0) == "DeformPercent")
        object->percent = NumberOf(record.Value(4));
      for (size_t i = 0; record.name == "FullWeights" && i < record.values.size(); ++i)
        object->full_percents.push_back(NumberOf(record.values[i]));
    } else if (section == "Connections" && record.Value(0) == "OO") {
      FbxObject& child = objects[record.Value(1)];
      FbxObject& parent = objects[record.Value(2)];
      child.parents.push_back(&parent);
      if (child.kind == "Shape") ++parent.shapes;
    }
  }
  return objects;
}

// A channel passes through its shapes in turn, from none at 0 percent. So it mixes the two that its
// percentage lies between, or the nearest two if that is outside them all.
std::vector<double> WeightsOf(const FbxObject& channel) {
  const size_t count = channel.shapes;
  std::vector<double> stops = {0};
  // Blender writes a full weight for each vertex instead.
  for (size_t i = 0; i < count; ++i)
    stops.push_back(channel.full_percents.size() == count && count > 1
                        ? channel.full_percents[i]
                        : 100 * static_cast<double>(i + 1) / static_cast<double>(count));
  size_t upper = 1;
  while (upper < count && stops[upper] < channel.percent) ++upper;
  const double span = stops[upper] - stops[upper - 1];
  const double t = span > 0 ? (channel.percent - stops[upper - 1]) / span : 1;
  std::vector<double> weights(count);
  weights[upper - 1] = t;
  if (upper > 1) weights[upper - 2] = 1 - t;
  return weights;
}

std::vector<std::string_view> NamesOfMeshes(const FbxObject& channel) {
  std::vector<std::string_view> names;
  for (const FbxObject* deformer : channel.parents) {
    for (const FbxObject* geometry : deformer->parents) {
      names.push_back(geometry->name);
      for (const FbxObject* node : geometry->parents) names.push_back(node->name);
    }
  }
  return names;
}

}  // namespace

FbxBlendShapes::FbxBlendShapes(const std::vector<FbxRecord>& records) {
  for (const auto& [id, channel] : ObjectsOf(records)) {
    if (channel.kind != "BlendShapeChannel" || channel.shapes == 0) continue;
    const std::vector<double> weights = WeightsOf(channel);
    for (const std::string_view mesh : NamesOfMeshes(channel))
      weights_[std::string(channel.name)][std::string(mesh)] = weights;
  }
}

double FbxBlendShapes::WeightOf(const std::string& mesh, const std::string& channel,
                                size_t shape) const {
  const auto by_mesh = weights_.find(channel);
  if (by_mesh == weights_.end()) return 0;
  const auto found = by_mesh->second.find(mesh);
  const std::vector<double>& weights =
      (found != by_mesh->second.end() ? found : by_mesh->second.begin())->second;
  return shape < weights.size() ? weights[shape] : 0;
}

}  // namespace frustum::client

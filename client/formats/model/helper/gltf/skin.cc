#include "client/formats/model/helper/gltf/skin.h"

namespace frustum::client::gltf {
namespace {

// Four joints of each vertex. A primitive may have any number of such sets.
struct Influences {
  Json source;
  Elements joints, weights;
};

std::vector<Influences> InfluencesOn(const Primitive& primitive) {
  std::vector<Influences> sets;
  while (true) {
    const std::string name = fmt::format("JOINTS_{}", sets.size());
    std::optional<Elements> joints = primitive.Attribute(name, 1);
    std::optional<Elements> weights =
        primitive.Attribute(fmt::format("WEIGHTS_{}", sets.size()), 1, Integers::kNormalized);
    if (!joints || !weights) return sets;
    sets.push_back({primitive.json()["attributes"][name], std::move(*joints), std::move(*weights)});
  }
}

// Weights are divided by their sum, which quantization leaves a little off 1. A vertex with no
// weight follows the first joint.
Matrix BlendedMatrix(std::span<const Influences> sets, size_t vertex,
                     std::span<const Matrix> joints) {
  Matrix blend = {.rows = {}};
  double total = 0;
  for (const Influences& set : sets) {
    for (size_t k = 0; k < std::min(set.joints.width, set.weights.width); ++k) {
      const double weight = set.weights[vertex][k];
      const float joint = set.joints[vertex][k];
      if (weight <= 0) continue;
      if (joint < 0 || joint >= static_cast<float>(joints.size()))
        set.source.Refuse("names joint {}, but the skin has {}", joint, joints.size());
      const Matrix& matrix = joints[static_cast<size_t>(joint)];
      for (int i = 0; i < 12; ++i) blend.rows[i / 4][i % 4] += weight * matrix.rows[i / 4][i % 4];
      total += weight;
    }
  }
  if (total == 0) return joints[0];
  for (int i = 0; i < 12; ++i) blend.rows[i / 4][i % 4] /= total;
  return blend;
}

void StorePoint(const Point& p, float* numbers) {
  for (int i = 0; i < 3; ++i) numbers[i] = static_cast<float>(p[i]);
}

}  // namespace

std::vector<Matrix> JointMatrices(const Json& skin, const Hierarchy& hierarchy,
                                  const Document& document, Buffers& buffers) {
  std::vector<Matrix> matrices;
  for (const Json& joint : skin["joints"].Items())
    matrices.push_back(hierarchy.ModelFromNode(joint.IndexInto(document["nodes"])));
  if (matrices.empty()) skin["joints"].Refuse("is empty");
  const Json index = skin["inverseBindMatrices"];
  if (!index.IsIndex()) return matrices;
  const Elements joint_from_mesh = ReadAccessor(index, document, buffers);
  if (joint_from_mesh.width != 16 || joint_from_mesh.size() < matrices.size())
    index.Refuse("must have a 4 x 4 matrix for each of {} joints", matrices.size());
  for (size_t i = 0; i < matrices.size(); ++i)
    matrices[i] = matrices[i] * Matrix::FromColumns(joint_from_mesh[i]);
  return matrices;
}

bool HasJoints(const Json& primitive) {
  return primitive["attributes"]["JOINTS_0"].IsIndex() &&
         primitive["attributes"]["WEIGHTS_0"].IsIndex();
}

void ApplySkin(const Primitive& primitive, std::span<const Matrix> joints, RawMesh& mesh,
               std::span<float> tangents) {
  const std::vector<Influences> sets = InfluencesOn(primitive);
  size_t mirrored = 0;
  for (size_t v = 0; v < mesh.positions.size(); ++v) {
    const Matrix model_from_mesh = BlendedMatrix(sets, v, joints);
    const bool mirrors = model_from_mesh.Determinant() < 0;
    mirrored += mirrors ? 1 : 0;
    const Point& p = mesh.positions[v] = model_from_mesh.TimesPoint(mesh.positions[v]);
    if (!std::isfinite(Dot(p, p))) primitive.json().Refuse("is not finite once it is skinned");
    if (!mesh.normals.empty())
      StorePoint(model_from_mesh.TimesNormal(PointAt(mesh.normals, static_cast<int>(v))),
                 &mesh.normals[3 * v]);
    if (tangents.empty()) continue;
    float* tangent = &tangents[4 * v];
    StorePoint(Unit(model_from_mesh.TimesDirection({tangent[0], tangent[1], tangent[2]})), tangent);
    if (mirrors) tangent[3] = -tangent[3];
  }
  // A skeleton that is mirrored keeps front faces front, as a mirrored node does.
  if (2 * mirrored <= mesh.positions.size() || mesh.primitive != v1::PRIMITIVE_TRIANGLES) return;
  for (size_t i = 0; i < mesh.indices.size(); i += 3)
    std::swap(mesh.indices[i + 1], mesh.indices[i + 2]);
}

}  // namespace frustum::client::gltf

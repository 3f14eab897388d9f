// From what a reader finds in a file to the meshes of a model.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "client/formats/model/imported.pb.h"
#include "client/formats/model/point.h"

namespace frustum::client {

// Positions are doubles until it is known where they are. Each other list is empty or complete.
struct RawMesh {
  v1::Primitive primitive = v1::PRIMITIVE_TRIANGLES;
  std::vector<Point> positions;
  std::vector<uint32_t> indices;
  std::vector<float> normals, colors, uvs;  // A normal of zero stands for its face's.
  std::vector<float> alphas, second_uvs;

  // Splits it into triangles. Returns their corners as places in the polygon, until the next call.
  std::span<const uint32_t> AddPolygon(std::span<const uint32_t> polygon);

  // Gives every corner a vertex of its own.
  void Unshare() { *this = Unshared(indices); }

  // A mesh whose corners are copies of these vertices.
  RawMesh Unshared(std::span<const uint32_t> vertices) const;

 private:
  std::vector<Point> corners_;
  std::vector<uint32_t> places_;
};

// Faces, lines and points that share one list of vertices.
struct MixedMesh {
  // Takes a face of any number of corners. Returns as RawMesh::AddPolygon.
  std::span<const uint32_t> AddFace(std::span<const uint32_t> corners);

  // Adds a mesh for each kind. Only the faces get the material.
  void MoveTo(std::optional<uint32_t> material, ImportedModel& model);

  RawMesh faces;
  std::vector<uint32_t> lines, points;
  // If one has values for each corner of each triangle, they take the place of the vertices' own.
  std::vector<float> corner_colors, corner_alphas, corner_uvs;
};

// Programs write an alpha that they do not use as 0 throughout. This removes such alphas, and warns
// of those on lines and points, which are always opaque.
void KeepMeantAlphas(MixedMesh& mesh, ImportedModel& model);

// The centre of positions that floats would round visibly, and would hold better around that
// centre. Map coordinates are the usual case.
std::optional<Point> CenterIfFarOff(std::span<const Point> positions);

// Moves and scales a file's positions, but only if floats would not hold them as they are.
class FloatFit {
 public:
  FloatFit() = default;
  explicit FloatFit(std::span<const Point> positions);

  // Adds the mesh, and a part that puts it back where it was. Leaves out one without primitives.
  void Add(RawMesh mesh, std::optional<uint32_t> material, ImportedModel& model) const;

  v1::Mesh ToMesh(RawMesh raw) const;

 private:
  Point origin_{};
  double scale_ = 1;
};

}  // namespace frustum::client

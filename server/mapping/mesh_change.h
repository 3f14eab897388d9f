#pragma once

#include "frustum/v1/motion.pb.h"
#include "server/context/job_context.h"
#include "server/mapping/packed_array.h"

namespace frustum::server {

// One frame's new vertices for a mesh. The message and the mesh must outlive it.
class MeshChange {
 public:
  // Checks every number.
  MeshChange(const v1::MeshUpdate& wire, const Field& field, const Mesh& mesh, FrameInBatch frame);

  // Whether other frames of the same message have other vertices.
  bool is_stacked() const {
    return positions_.is_stacked() || normals_.is_stacked() || colors_.is_stacked();
  }

  // The mesh that a request with these vertices in it would give.
  std::shared_ptr<const Mesh> Apply(JobContext& context) const;

 private:
  uint32_t VertexAt(size_t item) const {
    return vertices_.empty() ? static_cast<uint32_t>(item) : vertices_.At<uint32_t, 1>(item)[0];
  }
  void CheckVertexNumbers() const;
  void Overwrite(const PackedArray& triples, std::vector<float>& list) const;

  const Mesh* mesh_;
  size_t count_;
  PackedArray vertices_, positions_, normals_, colors_;
};

}  // namespace frustum::server

#pragma once

#include <map>

#include "server/mapping/mesh_change.h"
#include "server/mapping/scene_binder.h"

namespace frustum::server {

// A scene at one moment: a bound scene, and one frame's update of it. Both must outlive this.
class Moment {
 public:
  // Checks all of the update.
  Moment(const BoundScene& scene, const v1::SceneUpdate& update, const Field& field,
         FrameInBatch frame = {});

  // Whether other frames of the same update differ.
  bool is_stacked() const;

  // Requires that the other's scene has as many nodes.
  bool HidesTheSameAs(const Moment& other) const;

  // The scene that a request with these poses and vertices in it would give. Hidden nodes are
  // there, but have no instances.
  Scene ToScene(JobContext& context) const { return ToScene(context, *this); }

  // The same, but with the nodes hidden that are hidden at another moment. Requires that its scene
  // has as many nodes.
  Scene ToScene(JobContext& context, const Moment& visibility) const;

 private:
  // A node's place in the arrays of poses and visibility, or kNotNamed.
  static constexpr uint32_t kNotNamed = UINT32_MAX;
  uint32_t ItemOf(int node) const { return items_.empty() ? node : items_[node]; }

  void NameNodes(const v1::SceneUpdate& update, const Field& field);
  void CheckPose(size_t item, size_t node) const;
  void AddMeshChange(const v1::MeshUpdate& wire, const Field& field, FrameInBatch frame);

  bool Hides(int node) const;
  Matrix4 PoseAt(size_t item) const;
  Matrix4 WorldFromNode(int node, const Scene& so_far) const;
  void AddPart(int node, uint32_t part, Scene& scene, JobContext& context) const;

  const BoundScene& bound_;
  const v1::PoseFormat format_;
  std::vector<uint32_t> items_;  // By node. Empty if the arrays are for every node, in order.
  PackedArray poses_, visible_;
  std::map<uint32_t, MeshChange> changes_;  // By their places in StatedScene::parts.
};

}  // namespace frustum::server

#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/math/matrix.h"
#include "core/scene/environment.h"
#include "core/scene/light.h"
#include "core/scene/material.h"
#include "core/scene/mesh.h"
#include "core/scene/shading.h"

namespace frustum {

// A node of the hierarchy, with the transforms of its ancestors multiplied in.
struct Node {
  std::string name;
  Matrix4 world_from_node;
  int parent = -1;  // The number of an earlier node, or -1 for a root.
};

// Numbers every primitive of a scene, in drawing order. Of two at equal depth the lower one wins.
using PrimitiveId = uint32_t;
inline constexpr PrimitiveId kNoPrimitive = ~PrimitiveId{0};

// A mesh at one place in the world.
struct Instance {
  std::shared_ptr<const Mesh> mesh;
  Material material;
  Matrix4 node_from_model;
  Matrix4 world_from_model;
  Matrix4 world_plane_from_model_plane;
  bool mirrored;  // If so, its front faces appear clockwise.
  int node;
  PrimitiveId first_primitive;
  PrimitiveId first_primitive_of_node;

  bool HasFaces() const { return mesh->primitive() == Primitive::kTriangles; }
  // The visibility methods find only opaque faces. Transparent ones are then laid over them.
  bool HasOpaqueFaces() const { return HasFaces() && material.IsOpaque(); }
  bool HasTransparentFaces() const { return HasFaces() && !material.IsOpaque(); }
  // Lines and points have no plane, and are lit only if they are given normals.
  Shading ShadingUnder(Shading asked) const {
    if (asked == Shading::kDepth) return asked;
    if (!mesh->has_normals() || (material.unlit && IsLit(asked))) return Shading::kUnlit;
    // A physically based material is always lit at each sample.
    if (material.physical && asked == Shading::kGouraud) return Shading::kPhong;
    return !HasFaces() && asked == Shading::kFlat ? Shading::kPhong : asked;
  }
  Interpolation InterpolationUnder(Interpolation asked) const {
    return material.interpolation.value_or(asked);
  }
  Cull CullUnder(Cull asked) const { return material.cull.value_or(asked); }
  bool IsPhysicalUnder(Shading asked) const {
    return material.physical && IsLit(ShadingUnder(asked));
  }
  bool HasOneColorUnder(Shading asked) const {
    return ShadingUnder(asked) == Shading::kUnlit && !material.HasAnyMap() && !mesh->has_colors();
  }
  PrimitiveId EndPrimitive() const {
    return first_primitive + static_cast<PrimitiveId>(mesh->primitives().size());
  }
  bool Has(PrimitiveId primitive) const {
    return first_primitive <= primitive && primitive < EndPrimitive();
  }
};

// What there is to see, with the hierarchy flattened.
class Scene {
 public:
  // Primitive numbers must fit the signed 32 bits of the ids output.
  static constexpr uint64_t kMaxPrimitives = 0x7FFF'FFFF;

  Vector3 background;
  double background_alpha = 1;
  Vector3 ambient;
  std::vector<Light> lights;
  EnvironmentLight environment;
  double ground_shadow_opacity = 0;  // From 0, for none, to 1.

  // Makes room for so many in all, so that adding them moves none.
  void Reserve(size_t nodes, size_t instances);

  void AddNode(Node node);

  // Adds a mesh to the last node. Requires a node, and that the scene stays within kMaxPrimitives.
  void AddInstance(std::shared_ptr<const Mesh> mesh, Material material,
                   const Matrix4& node_from_model = {});

  std::span<const Node> nodes() const { return nodes_; }
  std::span<const Instance> instances() const { return instances_; }
  uint32_t PrimitiveCount() const {
    return instances_.empty() ? 0 : instances_.back().EndPrimitive();
  }

  uint64_t CountOf(Primitive kind) const { return counts_[static_cast<int>(kind)]; }

  bool HasTransparentFaces() const { return has_transparent_faces_; }
  bool HasTransmission() const { return has_transmission_; }
  bool HasShadows() const { return std::ranges::any_of(lights, &Light::shadows); }

  // All the lights in world space, where those that follow the camera are placed by this view.
  std::vector<Light> LightsFor(const Matrix4& eye_from_world) const;

  // The instance that has a primitive. Requires a number below PrimitiveCount().
  const Instance& InstanceOf(PrimitiveId primitive) const;

 private:
  std::vector<Node> nodes_;
  std::vector<Instance> instances_;
  PrimitiveId first_primitive_of_node_ = 0;
  std::array<uint64_t, 3> counts_{};
  bool has_transparent_faces_ = false, has_transmission_ = false;
};

}  // namespace frustum

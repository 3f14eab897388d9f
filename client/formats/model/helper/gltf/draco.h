// Draco's compressed geometry: in KHR_draco_mesh_compression, and as a .drc file.
#pragma once

#include <memory>

#include "client/formats/model/helper/gltf/accessor.h"
#include "client/formats/model/imported.pb.h"

namespace draco {
class PointCloud;
}  // namespace draco

namespace frustum::client::gltf {

// A mesh or a point cloud.
class DracoGeometry {
 public:
  // Throws a Failure that starts with `name`.
  DracoGeometry(std::string_view bytes, const std::string& name);
  DracoGeometry(const DracoGeometry&) = delete;
  DracoGeometry& operator=(const DracoGeometry&) = delete;
  ~DracoGeometry();

  // Three vertices for each. Nothing for a point cloud.
  const std::optional<std::vector<uint32_t>>& triangles() const { return triangles_; }
  const draco::PointCloud& points() const { return *points_; }

  // `id` is the attribute's unique id. Throws a Failure.
  Elements Attribute(const Json& id, bool normalized) const;

 private:
  std::unique_ptr<draco::PointCloud> points_;
  std::optional<std::vector<uint32_t>> triangles_;
};

// Throws a Failure.
ImportedModel ReadDrc(std::string_view bytes);

}  // namespace frustum::client::gltf

#pragma once

#include "server/mapping/asset_finder.h"
#include "server/mapping/material_binder.h"

namespace frustum::server {

// A scene with its assets found and its materials made for a request's options. All frames of a
// call can share it, and it keeps its assets alive.
struct BoundScene {
  const std::shared_ptr<const Mesh>& MeshOf(uint32_t part) const {
    return meshes[stated->parts[part].mesh];
  }

  // The fields that stated a node and one of its parts.
  Field FieldOf(int node) const;
  Field FieldOf(int node, uint32_t part) const;

  std::shared_ptr<const StatedScene> stated;
  Field field;
  Scene surroundings;                               // All but the nodes.
  std::vector<std::shared_ptr<const Mesh>> meshes;  // Those of StatedScene::meshes.
  std::vector<Material> materials;                  // One for each part.
  // With no node hidden.
  uint64_t primitive_count = 0;
  size_t instance_count = 0;
  // The memory of a Scene that is made from this, without any meshes of its own.
  size_t posed_bytes = 0;
};

// Binds the scenes of one request.
class SceneBinder {
 public:
  SceneBinder(const v1::RenderOptions& options, JobContext& context)
      : options_(options),
        context_(context),
        assets_(context.resources.assets),
        materials_(options, context) {}

  // An uploaded scene, or null if it is missing.
  std::shared_ptr<const StatedScene> Find(const std::string& name, const Field& field) {
    return assets_.Find<StatedScene>(name, field, "a scene");
  }

  // Requires a call of ReportMissing before the result is used. Once any asset is missing, it only
  // looks for further ones, as the request will be refused. `stated` may then be null.
  BoundScene Bind(std::shared_ptr<const StatedScene> stated, const Field& field);

  // Throws NOT_FOUND if any asset of any scene was missing.
  void ReportMissing() const { assets_.ReportMissing(); }

 private:
  template <class Content>
  std::shared_ptr<const Content> Resolve(const Source<Content>& source, const BoundScene& scene,
                                         const char* kind);
  void BindParts(MaterialBinder::Images images, BoundScene& scene);

  const v1::RenderOptions& options_;
  JobContext& context_;
  AssetFinder assets_;
  MaterialBinder materials_;
};

}  // namespace frustum::server

#pragma once

#include <functional>
#include <map>

#include "frustum/v1/options.pb.h"
#include "server/assets/stated_scene.h"
#include "server/context/job_context.h"

namespace frustum::server {

// Makes the materials that meshes are drawn with, under a request's options.
class MaterialBinder {
 public:
  // Those of StatedScene::images.
  using Images = std::span<const std::shared_ptr<const Texture>>;

  MaterialBinder(const v1::RenderOptions& options, JobContext& context);

  // Refuses a material whose maps the mesh, or the rest of the material, has no use for. `field`
  // gives the material's field, and is called only then.
  void CheckFits(const StatedMaterial& stated, const Mesh& mesh,
                 const std::function<Field()>& field) const;

  Material Bind(const StatedMaterial& stated, const Mesh& mesh, Images images);

 private:
  Sampler SamplerOf(const StatedMap& stated, const MapSpec& spec) const;
  void AddMaps(const StatedMaterial& stated, Images images, Material& material);
  void SetSamplers(const StatedMaterial& stated, Images images, Material& material);
  void AddMipmaps(Map map, Material& material);

  // The texture that `make(name)` gives from the sources, which may be null. It is made once in a
  // request and, if all the sources have names, kept in the cache.
  template <class Make>
  std::shared_ptr<const Texture> Derive(
      const std::string& recipe, const std::array<std::shared_ptr<const Texture>, 2>& sources,
      const Make& make);

  const v1::RenderOptions& options_;
  const bool fills_faces_;
  JobContext& context_;
  std::map<std::pair<std::string, std::array<std::shared_ptr<const Texture>, 2>>,
           std::shared_ptr<const Texture>>
      derived_;
};

}  // namespace frustum::server

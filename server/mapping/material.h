#pragma once

#include <map>

#include "frustum/v1/options.pb.h"
#include "frustum/v1/scene.pb.h"
#include "server/mapping/asset_finder.h"

namespace frustum::server {

// A material as a request states it, with its textures found.
struct StatedMaterial {
  // Each field that `other` sets takes the place of this one's.
  StatedMaterial OverriddenBy(const StatedMaterial& other) const;

  v1::Material wire;  // With the images taken out of its maps.
  // Null for a map that the material lacks, or whose image is a missing asset.
  PerMap<std::shared_ptr<const Texture>> textures;
};

class MaterialMapper {
 public:
  MaterialMapper(const v1::RenderOptions& options, AssetFinder& assets, JobContext& context)
      : options_(options), assets_(assets), context_(context) {}

  StatedMaterial Check(const v1::Material& wire, const Field& field);

  // Refuses a material whose maps the mesh, or the rest of the material, has no use for.
  void CheckFits(const StatedMaterial& stated, const Mesh& mesh, const Field& field) const;

  // The material to draw a mesh with, under the request's options.
  Material ToMaterial(const StatedMaterial& stated, const Mesh& mesh);

 private:
  std::shared_ptr<const Texture> TextureOf(const v1::Texture& wire, const Field& field);
  Sampler SamplerOf(const v1::Texture& wire, const MapSpec& spec) const;
  void FoldOpacityIntoColorMap(const StatedMaterial& stated, Material& material);
  void AddMipmaps(Map map, Material& material);

  // The texture that `make(name)` gives from the sources, which may be null. It is made once in a
  // request and, if all the sources are assets, kept in the cache.
  template <class Make>
  std::shared_ptr<const Texture> Derive(
      const std::string& recipe, const std::array<std::shared_ptr<const Texture>, 2>& sources,
      const Make& make);

  const v1::RenderOptions& options_;
  AssetFinder& assets_;
  JobContext& context_;
  std::map<std::pair<std::string, std::array<std::shared_ptr<const Texture>, 2>>,
           std::shared_ptr<const Texture>>
      derived_;
};

Vector3 ToRgb(const v1::Color& color, const Field& field);
double ToAlpha(const v1::Color& color, const Field& field);
Vector3 ToOpaqueColor(const v1::Color& color, const Field& field);

}  // namespace frustum::server

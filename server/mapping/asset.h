// Meshes and textures from the wire, whether inline or uploaded.
#pragma once

#include <memory>
#include <string>

#include "frustum/v1/asset_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

size_t BytesToBuildMesh(size_t vertices, size_t primitives, bool has_extras);

std::shared_ptr<const Mesh> ToMesh(const v1::Mesh& mesh, const Field& field, JobContext& context,
                                   std::string name = {});

// Checks raw pixels, or decodes an image file. A file past the server's limit, or with a side
// longer than `max_side`, is not decoded.
DecodedImage ToPixels(const v1::Image& image, uint32_t max_side, const Field& field,
                      JobContext& context, const DecodeOptions& options = {});
// Refuses an image that ToPixels left undecoded for its size.
void CheckFits(const DecodedImage& image, uint32_t max_side, const Field& field,
               const Limits& limits);

std::shared_ptr<const Texture> ToTexture(const v1::Image& image, const Field& field,
                                         JobContext& context, std::string name = {});

Asset ToAsset(const v1::Asset& wire, const std::string& name, JobContext& context);

void CheckAssetName(const std::string& name, const Field& field);

inline uint64_t PrimitiveLimit(const Limits& limits) {
  return std::min(limits.max_triangles, Scene::kMaxPrimitives);
}

// Refuses a count of primitives that is past the limit for one scene.
void CheckPrimitiveCount(uint64_t count, const Field& field, const Limits& limits);

}  // namespace frustum::server

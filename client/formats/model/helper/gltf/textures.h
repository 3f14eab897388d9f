#pragma once

#include "client/formats/model/helper/gltf/buffers.h"
#include "client/formats/model/imported.pb.h"

namespace frustum::client::gltf {

// Where a map is read: a TEXCOORD attribute, and KHR_texture_transform as (a u + b v + c, d u + e v
// + f). In glTF v runs down.
struct UvSource {
  bool operator==(const UvSource&) const = default;

  uint64_t texcoord = 0;
  std::array<double, 6> transform = {1, 0, 0, 0, 1, 0};
};

// A material's use of a texture.
struct TextureUse {
  ImageReference image;
  v1::Texture sampling;
  UvSource uvs;
};

// Resolves textures. An image inside the file is added to the model when it is first used.
class Textures {
 public:
  // Which image is taken from a texture that has both WebP and a fallback.
  enum class Prefer { kWebp, kFallback };

  Textures(Document& document, Buffers& buffers, ImportedModel& model)
      : document_(document), buffers_(buffers), model_(model) {}

  // `info` is such as a material's "normalTexture". Nothing if it is absent, or with a warning if
  // it has no image that can be decoded.
  std::optional<TextureUse> Resolve(const Json& info, Prefer prefer);

 private:
  ImageReference ImageAt(const Json& index);

  Document& document_;
  Buffers& buffers_;
  ImportedModel& model_;
  std::map<size_t, ImageReference> images_;
};

}  // namespace frustum::client::gltf

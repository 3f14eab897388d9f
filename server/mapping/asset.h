// Meshes and textures from the wire, whether inline or uploaded.
#pragma once

#include <memory>
#include <string>

#include "frustum/v1/scene.pb.h"
#include "server/assets/asset_cache.h"
#include "server/codec/image_codec.h"
#include "server/request_error.h"

namespace frustum::server {

std::shared_ptr<const Mesh> ToMesh(const v1::Mesh& mesh, const Field& field, std::string name = {});

// From raw pixels or an image file. A file with a side longer than `max_side` is not decoded.
DecodedImage ToPixels(const v1::Image& image, uint32_t max_side, const Field& field,
                      ImageCodec& codec);
void CheckFits(const DecodedImage& image, uint32_t max_side, const Field& field);

std::shared_ptr<const Texture> ToTexture(const v1::Image& image, const Field& field,
                                         ImageCodec& codec);

// From the bytes of an upload, which are freed as soon as they are parsed.
Asset ToAsset(std::string bytes, const std::string& name, ImageCodec& codec);

void CheckAssetName(const std::string& name, const Field& field);

}  // namespace frustum::server

#include "server/mapping/asset.h"

#include <algorithm>

#include "frustum/contract.h"
#include "frustum/v1/asset_service.pb.h"
#include "server/mapping/geometry.h"
#include "server/mapping/well_formed.h"

namespace frustum::server {
namespace {

template <typename T>
std::span<const T> SpanOf(const google::protobuf::RepeatedField<T>& values) {
  return {values.data(), static_cast<size_t>(values.size())};
}

void CheckAttribute(std::span<const float> values, size_t per_vertex, size_t vertices,
                    const Field& field) {
  if (values.empty() || values.size() == per_vertex * vertices) return;
  field.Refuse("has {} numbers, but {} vertices need {}: {} each", values.size(), vertices,
               per_vertex * vertices, per_vertex);
}

void CheckIndices(const MeshArrays& arrays, const Field& mesh) {
  const std::span<const uint32_t> indices = arrays.indices;
  const size_t vertices = arrays.positions.size() / 3;
  const size_t corners = CornerCount(arrays.primitive);
  const char* kind = corners == 3 ? "triangle" : "line";
  const char* count = corners == 3 ? "three" : "two";
  if (indices.empty() && vertices % corners != 0) {
    (mesh / "positions")
        .Refuse(
            "has {} vertices, which is not a whole number of {}s; give {} for each, or give "
            "indices",
            vertices, kind, count);
  }
  if (indices.size() % corners != 0) {
    (mesh / "indices")
        .Refuse("has {} numbers; it needs {} for each {}", indices.size(), count, kind);
  }
  const auto bad = std::ranges::find_if(indices, [&](uint32_t index) { return index >= vertices; });
  if (bad != indices.end()) {
    (mesh / "indices")[static_cast<int>(bad - indices.begin())].Refuse(
        "({}) is out of range; the mesh has {} vertices, numbered from 0", *bad, vertices);
  }
}

void CheckRaw(const v1::Image& image, const Field& field) {
  for (const auto& [name, side] :
       {std::pair("width", image.width()), std::pair("height", image.height())}) {
    if (side < 1 || side > Texture::kMaxSide)
      (field / name).Refuse("({}) must be from 1 to {}", side, Texture::kMaxSide);
  }
  if (image.channels() < 1 || image.channels() > 4)
    (field / "channels").Refuse("({}) must be from 1 to 4", image.channels());
  if (image.channel_type() != v1::CHANNEL_TYPE_UNSPECIFIED &&
      image.channel_type() != v1::CHANNEL_TYPE_UINT8) {
    (field / "channel_type").Refuse("must be uint8 in a raw texture");
  }
  const size_t size = size_t{image.width()} * image.height() * image.channels();
  if (image.data().size() != size) {
    (field / "data")
        .Refuse("has {} bytes, but {} x {} pixels of {} channels need {}", image.data().size(),
                image.width(), image.height(), image.channels(), size);
  }
}

}  // namespace

std::shared_ptr<const Mesh> ToMesh(const v1::Mesh& mesh, const Field& field, std::string name) {
  const MeshArrays arrays = {SpanOf(mesh.positions()), SpanOf(mesh.indices()),
                             SpanOf(mesh.normals()),   SpanOf(mesh.colors()),
                             SpanOf(mesh.uvs()),       FromWire<Primitive>(mesh.primitive())};
  if (arrays.positions.size() % 3 != 0) {
    (field / "positions")
        .Refuse("has {} numbers; it needs x, y and z for each vertex", arrays.positions.size());
  }
  const size_t vertices = arrays.positions.size() / 3;
  CheckIndices(arrays, field);
  CheckAttribute(arrays.normals, 3, vertices, field / "normals");
  CheckAttribute(arrays.colors, 3, vertices, field / "colors");
  CheckAttribute(arrays.uvs, 2, vertices, field / "uvs");
  return std::make_shared<const Mesh>(arrays, std::move(name));
}

DecodedImage ToPixels(const v1::Image& image, uint32_t max_side, const Field& field,
                      ImageCodec& codec) {
  if (image.format() == v1::IMAGE_FORMAT_RAW) {
    CheckRaw(image, field);
    return {image};
  }
  if (image.data().empty()) (field / "data").Refuse("is empty");
  return codec.Decode(image, max_side, field / "data");
}

void CheckFits(const DecodedImage& image, uint32_t max_side, const Field& field) {
  if (std::max(image.raw.width(), image.raw.height()) <= max_side) return;
  (field / "data")
      .Refuse("is {} x {} pixels, and the limit is {} on a side", image.raw.width(),
              image.raw.height(), max_side);
}

std::shared_ptr<const Texture> ToTexture(const v1::Image& image, const Field& field,
                                         ImageCodec& codec) {
  const DecodedImage decoded = ToPixels(image, Texture::kMaxSide, field, codec);
  CheckFits(decoded, Texture::kMaxSide, field);
  const v1::Image& raw = decoded.raw;
  return std::make_shared<const Texture>(
      raw.width(), raw.height(), raw.channels(),
      std::span(reinterpret_cast<const uint8_t*>(raw.data().data()), raw.data().size()));
}

Asset ToAsset(std::string bytes, const std::string& name, ImageCodec& codec) {
  v1::Asset asset;
  if (!asset.ParseFromString(bytes))
    Field("chunk").Refuse("is not part of a serialized frustum.v1.Asset");
  std::string().swap(bytes);
  CheckWellFormed(asset);
  if (asset.has_mesh()) return ToMesh(asset.mesh(), Field("mesh"), name);
  if (asset.has_image()) return ToTexture(asset.image(), Field("image"), codec);
  Field("chunk").Refuse("holds neither a mesh nor an image");
}

void CheckAssetName(const std::string& name, const Field& field) {
  if (!IsAssetName(name)) field.Refuse("is not a SHA-256 written as 64 lower-case hex digits");
}

}  // namespace frustum::server

#include "tests/bench/product_glb.h"

#include <fmt/format.h>

#include <array>
#include <vector>

namespace frustum::test {
namespace {

// The document's parts that are the same for any product. Accessor i reads buffer view i, and the
// images follow those.
constexpr const char* kGltfOutline = R"(
  "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
  "meshes": [{"primitives": [{"material": 0, "indices": 4,
    "attributes": {"POSITION": 0, "NORMAL": 1, "TANGENT": 2, "TEXCOORD_0": 3}}]}],
  "materials": [{
    "pbrMetallicRoughness": {"baseColorTexture": {"index": 0},
                             "metallicRoughnessTexture": {"index": 1}},
    "normalTexture": {"index": 2}, "occlusionTexture": {"index": 3},
    "emissiveTexture": {"index": 4}, "emissiveFactor": [1, 1, 1]}],
  "samplers": [{"magFilter": 9729, "minFilter": 9987}],
  "textures": [{"sampler": 0, "source": 0}, {"sampler": 0, "source": 1},
    {"sampler": 0, "source": 2}, {"sampler": 0, "source": 3}, {"sampler": 0, "source": 4}],
  "images": [{"bufferView": 5, "mimeType": "image/png"}, {"bufferView": 6, "mimeType": "image/png"},
    {"bufferView": 7, "mimeType": "image/png"}, {"bufferView": 8, "mimeType": "image/png"},
    {"bufferView": 9, "mimeType": "image/png"}])";

template <class List>
std::string BytesOf(const List& list) {
  return {reinterpret_cast<const char*>(list.data()), list.size() * sizeof(list[0])};
}

std::string Word(size_t value) { return BytesOf(std::array{static_cast<uint32_t>(value)}); }

std::string InWholeWords(std::string bytes, char padding) {
  bytes.resize((bytes.size() + 3) / 4 * 4, padding);
  return bytes;
}

std::string AccessorsOf(const v1::Mesh& mesh) {
  std::array<float, 3> least = {mesh.positions(0), mesh.positions(1), mesh.positions(2)};
  std::array<float, 3> most = least;
  for (int i = 0; i < mesh.positions_size(); ++i) {
    least[i % 3] = std::min(least[i % 3], mesh.positions(i));
    most[i % 3] = std::max(most[i % 3], mesh.positions(i));
  }
  return fmt::format(
      R"({{"bufferView": 0, "componentType": 5126, "count": {0}, "type": "VEC3",
           "min": [{2}], "max": [{3}]}},
         {{"bufferView": 1, "componentType": 5126, "count": {0}, "type": "VEC3"}},
         {{"bufferView": 2, "componentType": 5126, "count": {0}, "type": "VEC4"}},
         {{"bufferView": 3, "componentType": 5126, "count": {0}, "type": "VEC2"}},
         {{"bufferView": 4, "componentType": 5125, "count": {1}, "type": "SCALAR"}})",
      mesh.positions_size() / 3, mesh.indices_size(), fmt::join(least, ","), fmt::join(most, ","));
}

}  // namespace

std::string ToGlb(const Product& product) {
  const v1::Mesh& mesh = product.mesh;
  // glTF has v = 0 at the top of an image.
  std::vector<float> uvs(mesh.uvs().begin(), mesh.uvs().end());
  for (size_t i = 1; i < uvs.size(); i += 2) uvs[i] = 1 - uvs[i];

  std::string buffer;
  std::vector<std::string> views;
  for (const std::string& bytes :
       {BytesOf(mesh.positions()), BytesOf(mesh.normals()), BytesOf(mesh.tangents()), BytesOf(uvs),
        BytesOf(mesh.indices()), EncodeWithLibpng(product.base_color),
        EncodeWithLibpng(product.metallic_roughness), EncodeWithLibpng(product.normal),
        EncodeWithLibpng(product.occlusion), EncodeWithLibpng(product.emissive)}) {
    views.push_back(fmt::format(R"({{"buffer": 0, "byteOffset": {}, "byteLength": {}}})",
                                buffer.size(), bytes.size()));
    buffer += InWholeWords(bytes, '\0');
  }
  const std::string json = InWholeWords(
      fmt::format(
          R"({{{}, "accessors": [{}], "bufferViews": [{}], "buffers": [{{"byteLength": {}}}]}})",
          kGltfOutline, AccessorsOf(mesh), fmt::join(views, ","), buffer.size()),
      ' ');
  const std::string chunks =
      Word(json.size()) + "JSON" + json + Word(buffer.size()) + std::string("BIN\0", 4) + buffer;
  constexpr size_t kHeaderBytes = 12;
  return "glTF" + Word(2) + Word(kHeaderBytes + chunks.size()) + chunks;
}

}  // namespace frustum::test

#include "server/mapping/asset.h"

#include <algorithm>

#include "frustum/contract.h"
#include "server/mapping/enums.h"
#include "server/mapping/environment.h"
#include "server/mapping/geometry.h"
#include "server/mapping/scene_flattener.h"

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

void CheckFaceColors(const MeshArrays& arrays, size_t primitives, const Field& field) {
  if (arrays.face_colors.empty()) return;
  if (!arrays.colors.empty()) field.Refuse("cannot go with colors; give one or the other");
  if (arrays.face_colors.size() != 3 * primitives) {
    field.Refuse("has {} numbers, but {} primitives need {}: 3 each", arrays.face_colors.size(),
                 primitives, 3 * primitives);
  }
}

void CheckAlphas(std::span<const float> alphas, const Field& field) {
  const auto bad = std::ranges::find_if(alphas, [](float alpha) { return alpha < 0 || alpha > 1; });
  if (bad != alphas.end())
    field[static_cast<int>(bad - alphas.begin())].Refuse("({}) must be from 0 to 1", *bad);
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

// The estimate is for the worst case: triangles that share no vertices, and so fill clusters least.
size_t BytesToBuildMesh(size_t vertices, size_t primitives, bool has_extras) {
  return sizeof(Mesh) + 2 * sizeof(Cluster) +
         (100 + (has_extras ? sizeof(VertexExtras) : 0)) * vertices + 64 * primitives;
}

std::shared_ptr<const Mesh> ToMesh(const v1::Mesh& mesh, const Field& field, JobContext& context,
                                   std::string name) {
  const MeshArrays arrays = {
      SpanOf(mesh.positions()), SpanOf(mesh.indices()),    SpanOf(mesh.normals()),
      SpanOf(mesh.colors()),    SpanOf(mesh.uvs()),        FromWire(mesh.primitive()),
      SpanOf(mesh.alphas()),    SpanOf(mesh.w()),          SpanOf(mesh.second_uvs()),
      SpanOf(mesh.tangents()),  SpanOf(mesh.face_colors())};
  if (arrays.positions.size() % 3 != 0) {
    (field / "positions")
        .Refuse("has {} numbers; it needs x, y and z for each vertex", arrays.positions.size());
  }
  const size_t vertices = arrays.positions.size() / 3;
  CheckIndices(arrays, field);
  CheckAttribute(arrays.normals, 3, vertices, field / "normals");
  CheckAttribute(arrays.colors, 3, vertices, field / "colors");
  CheckAttribute(arrays.uvs, 2, vertices, field / "uvs");
  CheckAttribute(arrays.alphas, 1, vertices, field / "alphas");
  CheckAttribute(arrays.w, 1, vertices, field / "w");
  CheckAttribute(arrays.second_uvs, 2, vertices, field / "second_uvs");
  CheckAttribute(arrays.tangents, 4, vertices, field / "tangents");
  CheckAlphas(arrays.alphas, field / "alphas");
  if (!arrays.w.empty() && !(arrays.normals.empty() && arrays.tangents.empty()))
    (field / (arrays.normals.empty() ? "tangents" : "normals"))
        .Refuse("cannot go with w; give positions in three coordinates to light them smoothly");
  const size_t primitives =
      (arrays.indices.empty() ? vertices : arrays.indices.size()) / CornerCount(arrays.primitive);
  CheckFaceColors(arrays, primitives, field / "face_colors");
  CheckPrimitiveCount(primitives, field, context.limits);
  context.Hold(arrays.face_colors.size_bytes());
  context.Hold(BytesToBuildMesh(vertices, primitives,
                                !arrays.second_uvs.empty() || !arrays.tangents.empty()));
  return std::make_shared<const Mesh>(arrays, std::move(name));
}

DecodedImage ToPixels(const v1::Image& image, uint32_t max_side, const Field& field,
                      JobContext& context, const DecodeOptions& options) {
  // A decoded pixel exists three times: in the helper, in its message, and here.
  const size_t bytes_per_pixel = 3 * (options.as_light ? 3 * sizeof(float) : sizeof(Rgba8));
  constexpr uint64_t kPixelsTakenOnTrust = uint64_t{1} << 20;
  if (image.format() == v1::IMAGE_FORMAT_RAW) {
    CheckRaw(image, field);
    context.Hold(image.data().size() + sizeof(Rgba8) * (image.width() + 2) * (image.height() + 2));
    return {image};
  }
  if (image.data().empty()) (field / "data").Refuse("is empty");
  const uint64_t limit = context.limits.max_texels;
  const auto decode = [&](uint64_t pixels) {
    const JobContext::Loan loan(context, 2 * image.data().size() + bytes_per_pixel * pixels);
    return context.resources.codec.Decode(image, {max_side, pixels, limit}, field / "data",
                                          context.stop, options);
  };
  DecodedImage decoded = decode(std::min(kPixelsTakenOnTrust, limit));
  const uint64_t pixels = uint64_t{decoded.raw.width()} * decoded.raw.height();
  if (pixels > limit || std::max(decoded.raw.width(), decoded.raw.height()) > max_side)
    return decoded;
  if (decoded.raw.data().empty()) decoded = decode(pixels);
  context.Hold(2 * bytes_per_pixel / 3 * pixels);
  return decoded;
}

void CheckFits(const DecodedImage& image, uint32_t max_side, const Field& field,
               const Limits& limits) {
  const uint64_t width = image.raw.width();
  const uint64_t height = image.raw.height();
  if (std::max(width, height) > max_side)
    (field / "data")
        .Refuse("is {} x {} pixels, and the limit is {} on a side", width, height, max_side);
  if (width * height > limits.max_texels)
    (field / "data")
        .Refuse("is {} x {} pixels, and the limit is {} in all; see the server's --max-texels",
                width, height, limits.max_texels);
}

std::shared_ptr<const Texture> ToTexture(const v1::Image& image, const Field& field,
                                         JobContext& context, std::string name) {
  const DecodedImage decoded = ToPixels(image, Texture::kMaxSide, field, context);
  CheckFits(decoded, Texture::kMaxSide, field, context.limits);
  const v1::Image& raw = decoded.raw;
  const auto texture = std::make_shared<Texture>(
      raw.width(), raw.height(), raw.channels(),
      std::span(reinterpret_cast<const uint8_t*>(raw.data().data()), raw.data().size()),
      std::move(name));
  if (decoded.is_linear) texture->MarkAsLinear();
  return texture;
}

Asset ToAsset(const v1::Asset& wire, const std::string& name, JobContext& context) {
  if (wire.has_mesh()) return ToMesh(wire.mesh(), Field("mesh"), context, name);
  if (wire.has_image()) return ToTexture(wire.image(), Field("image"), context, name);
  if (wire.has_environment())
    return ToEnvironment(wire.environment(), Field("environment"), context);
  if (wire.has_scene()) return ToStatedScene(wire.scene(), Field("scene"), context, name);
  Field("chunk").Refuse("holds neither a mesh nor an image nor an environment nor a scene");
}

void CheckPrimitiveCount(uint64_t count, const Field& field, const Limits& limits) {
  const uint64_t limit = PrimitiveLimit(limits);
  if (count > limit)
    field.Refuse(
        "takes the scene past the limit of {} primitives, counting every instance; see the "
        "server's --max-triangles",
        limit);
}

void CheckAssetName(const std::string& name, const Field& field) {
  if (!IsAssetName(name)) field.Refuse("is not a SHA-256 written as 64 lower-case hex digits");
}

}  // namespace frustum::server

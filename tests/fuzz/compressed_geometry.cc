#include "tests/fuzz/compressed_geometry.h"

#include <draco/compression/encode.h>
#include <meshoptimizer.h>

#include <array>

#include "client/formats/model/helper/gltf/draco.h"
#include "client/formats/model/summary.h"
#include "tests/support/gltf_file.h"

namespace frustum::test {
namespace {

// Deals out bytes as choices. They are zeros once it has run out.
class Choices {
 public:
  explicit Choices(std::string_view bytes) : rest_(bytes) {}

  uint8_t Below(size_t count) {
    if (rest_.empty()) return 0;
    const auto byte = static_cast<uint8_t>(rest_.front());
    rest_.remove_prefix(1);
    return static_cast<uint8_t>(byte % count);
  }
  uint8_t Byte() { return Below(256); }
  template <class T>
  T Of(std::initializer_list<T> all) {
    return all.begin()[Below(all.size())];
  }
  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

// Returns the JSON of an accessor that may or may not describe it.
std::string AddDracoAttribute(Choices& in, draco::Mesh& mesh) {
  const auto kind = static_cast<draco::GeometryAttribute::Type>(
      in.Below(draco::GeometryAttribute::NAMED_ATTRIBUTES_COUNT));
  const auto type = static_cast<draco::DataType>(1 + in.Below(draco::DT_TYPES_COUNT - 1));
  const auto width = static_cast<int8_t>(1 + in.Below(5));
  const bool normalized = in.Below(2) != 0;
  std::vector<uint8_t> value(static_cast<size_t>(width) * draco::DataTypeLength(type));
  draco::GeometryAttribute layout;
  layout.Init(kind, nullptr, width, type, normalized, std::ssize(value), 0);
  draco::PointAttribute& attribute =
      *mesh.attribute(mesh.AddAttribute(layout, /*identity_mapping=*/true, mesh.num_points()));
  std::string accessor = fmt::format(
      "{{'componentType': {}, 'type': '{}', 'count': {}, 'normalized': {}}}",
      in.Of({5126, 5120, 5121, 5122, 5123, 5125}), in.Of({"VEC3", "VEC2", "VEC4", "SCALAR"}),
      mesh.num_points() + in.Of({0, 0, 1, -1}), normalized);
  for (draco::AttributeValueIndex i(0); i < mesh.num_points(); ++i) {
    for (uint8_t& byte : value) byte = in.Byte();
    // Draco's encoder overflows on integers that lie more than 2^31 apart.
    const bool is_wide = type == draco::DT_INT32 || type == draco::DT_UINT32;
    for (size_t top = 3; is_wide && top < value.size(); top += 4) value[top] = 0;
    attribute.SetAttributeValue(i, value.data());
  }
  return accessor;
}

// A failure of one reading does not keep the other from being tried.
void ReadEachWay(const std::vector<std::function<client::ImportedModel()>>& ways) {
  std::exception_ptr refusal;
  for (const auto& read : ways) {
    try {
      client::Summarize(read(), "/nonexistent/model");
    } catch (const client::Failure&) {
      refusal = std::current_exception();
    }
  }
  if (refusal) std::rethrow_exception(refusal);
}

}  // namespace

void ReadAsDraco(const std::string& bytes) {
  Choices in(bytes);
  draco::Mesh mesh;
  mesh.set_num_points(1 + in.Below(8));
  const auto corner = [&] { return draco::PointIndex(in.Below(mesh.num_points())); };
  for (int i = in.Below(4); i > 0; --i) mesh.AddFace({corner(), corner(), corner()});
  GltfFile file;
  std::string attributes;
  for (int i = 0, count = 1 + in.Below(3); i < count; ++i) {
    const char* name = i == 0   ? "POSITION"
                       : i == 1 ? in.Of({"COLOR_0", "NORMAL"})
                                : in.Of({"TEXCOORD_0", "TANGENT"});
    file.Accessor(AddDracoAttribute(in, mesh));
    attributes += fmt::format("{}'{}': {}", i == 0 ? "" : ", ", name, i);
  }

  draco::Encoder encoder;
  draco::EncoderBuffer buffer;
  encoder.SetEncodingMethod(draco::MESH_SEQUENTIAL_ENCODING);
  // At this speed Draco predicts no value from others, and so asks nothing of the attributes.
  encoder.SetSpeedOptions(10, 10);
  encoder.options().SetGlobalBool("use_built_in_attribute_compression", false);
  const draco::Status status = mesh.num_faces() > 0
                                   ? encoder.EncodeMeshToBuffer(mesh, &buffer)
                                   : encoder.EncodePointCloudToBuffer(mesh, &buffer);
  if (!status.ok()) client::BadInput("Draco cannot encode this: {}", status.error_msg_string());
  const std::string data(buffer.data(), buffer.size());
  file.View(data)
      .Set("nodes", "[{'mesh': 0}]")
      .Set("meshes",
           fmt::format(
               "[{{'primitives': [{{'mode': {1}, 'attributes': {{{0}}}, 'extensions': {{"
               "'KHR_draco_mesh_compression': {{'bufferView': 0, 'attributes': {{{0}}}}}}}}}]}}]",
               attributes, (4 + in.Below(7)) % 7));
  ReadEachWay({[&] { return client::gltf::ReadDrc(data); }, [&] { return file.Read(); }});
}

std::vector<std::string> DracoSeeds() {
  // Three points, one face and two attributes: positions as floats, and then colours as bytes.
  return {PackedBytes<uint8_t>({2, 1, 0, 1, 2, 1, 0, 8, 2, 0, 0, 0, 0}) +
          PackedBytes<float>({0, 0, 0, 2, 0, 0, 0, 3, 0}) +
          PackedBytes<uint8_t>({0, 2, 1, 2, 1, 2, 0, 0}) + "redgreblu"};
}

void ReadAsMeshopt(const std::string& bytes) {
  Choices in(bytes);
  const char* mode = in.Of({"ATTRIBUTES", "TRIANGLES", "INDICES"});
  const char* filter = in.Of({"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"});
  const int stride = 2 * in.Byte();
  const int count = 3 * in.Byte();
  // The triangle's 36 bytes come first in the buffer.
  const GltfFile file =
      GltfFile::Triangle("{'mode': 0, 'attributes': {'POSITION': 0}}")
          .View(std::string(in.rest()))
          .Set("accessors",
               fmt::format("[{{'bufferView': 0, 'componentType': 5121, 'type': 'VEC3', "
                           "'count': {}}}]",
                           count * stride / 4))
          .Set("bufferViews",
               fmt::format(
                   "[{{'byteStride': 4, 'extensions': {{'KHR_meshopt_compression': {{'buffer': 0, "
                   "'byteOffset': 36, 'byteLength': {}, 'byteStride': {}, 'count': {}, "
                   "'mode': '{}', 'filter': '{}'}}}}}}]",
                   in.rest().size(), stride, count, mode, filter));
  client::Summarize(file.Read(), "/nonexistent/model");
}

std::vector<std::string> MeshoptSeeds() {
  const std::array<uint32_t, 6> words = {0, 1, 2, 2, 1, 3};
  const auto encoded = [](const auto& encode) {
    std::vector<uint8_t> stream(1024);
    stream.resize(encode(stream.data(), stream.size()));
    return PackedBytes(stream);
  };
  const std::string vertices = encoded([&](uint8_t* out, size_t room) {
    return meshopt_encodeVertexBuffer(out, room, words.data(), 3, 8);
  });
  // Version 1: control bytes, one plane of 2-bit groups, one of literals, and a tail of zeros.
  const std::string newer_vertices =
      PackedBytes<uint8_t>({0xA1, 0xAC, 0xAA, 2, 0x6C, 0, 0, 0, 7, 1, 2, 3}) +
      std::string(24, '\0');
  std::vector<std::string> seeds = {
      PackedBytes<uint8_t>({0, 0, 4, 1}) + newer_vertices,
      PackedBytes<uint8_t>({1, 0, 1, 2}) + encoded([&](uint8_t* out, size_t room) {
        return meshopt_encodeIndexBuffer(out, room, words.data(), words.size());
      }),
      PackedBytes<uint8_t>({2, 0, 2, 2}) + encoded([&](uint8_t* out, size_t room) {
        return meshopt_encodeIndexSequence(out, room, words.data(), words.size());
      })};
  for (uint8_t filter = 1; filter < 5; ++filter)
    seeds.push_back(PackedBytes<uint8_t>({0, filter, 4, 1}) + vertices);
  return seeds;
}

}  // namespace frustum::test

#include "client/formats/model/helper/gltf/meshopt.h"

#include <absl/strings/escaping.h>
#include <meshoptimizer.h>

#include "client/formats/model/helper/gltf/document.h"
#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <typename T>
std::vector<T> Decompressed(const std::string& stream, const char* mode, size_t count,
                            size_t stride, const char* filter = "NONE") {
  const client::gltf::Document extension(
      fmt::format(R"({{"mode": "{}", "count": {}, "byteStride": {}, "filter": "{}"}})", mode, count,
                  stride, filter));
  const std::string bytes = client::gltf::DecompressMeshopt(extension.root(), stream);
  std::vector<T> values(bytes.size() / sizeof(T));
  std::memcpy(values.data(), bytes.data(), bytes.size());
  return values;
}

template <typename T>
std::string MeshoptStream(const std::vector<T>& values, size_t stride) {
  const size_t count = values.size() * sizeof(T) / stride;
  std::vector<uint8_t> stream(meshopt_encodeVertexBufferBound(count, stride));
  stream.resize(
      meshopt_encodeVertexBuffer(stream.data(), stream.size(), values.data(), count, stride));
  return PackedBytes(stream);
}

template <typename T>
std::vector<double> Unfiltered(const std::vector<T>& values, size_t stride, const char* filter) {
  const std::vector<T> out = Decompressed<T>(MeshoptStream(values, stride), "ATTRIBUTES",
                                             values.size() * sizeof(T) / stride, stride, filter);
  return {out.begin(), out.end()};
}

TEST(GltfMeshopt, CompressedViewNeedsNoFallbackBuffer) {
  const std::string stream = MeshoptStream<float>({0, 0, 0, 2, 0, 0, 0, 3, 0}, 12);
  const GltfFile file =
      GltfFile::Triangle()
          .View(stream)
          .Set("buffers", "[{'byteLength': 999}, {'byteLength': 36}]")
          .Set("bufferViews",
               "[{'buffer': 1, 'byteLength': 36, 'extensions': {'EXT_meshopt_compression': {"
               "'buffer': 0, 'byteOffset': 36, 'byteStride': 12, 'count': 3, 'mode': 'ATTRIBUTES', "
               "'byteLength': " +
                   std::to_string(stream.size()) + "}}}]");
  EXPECT_THAT(PlacedVertices(file.Read()), ElementsAre(0, 0, 0, 2, 0, 0, 0, 3, 0));
}

TEST(GltfMeshopt, BothKindsOfIndicesComeBack) {
  const std::vector<uint32_t> indices = {0, 1, 2, 2, 1, 3};
  std::vector<uint8_t> stream(100);
  stream.resize(meshopt_encodeIndexBuffer(stream.data(), stream.size(), indices.data(), 6));
  EXPECT_EQ(Decompressed<uint32_t>(PackedBytes(stream), "TRIANGLES", 6, 4), indices);
  stream.resize(100);
  stream.resize(meshopt_encodeIndexSequence(stream.data(), stream.size(), indices.data(), 6));
  EXPECT_THAT(Decompressed<uint16_t>(PackedBytes(stream), "INDICES", 6, 2),
              ElementsAre(0, 1, 2, 2, 1, 3));
}

// The stream is what meshoptimizer 1.3 makes of these words. Each channel has another kind of
// difference.
TEST(GltfMeshopt, VersionOneAttributesComeBackAndDamageIsRefused) {
  std::vector<uint32_t> words;
  for (uint32_t i = 0; i < 40; ++i)
    words.insert(words.end(),
                 {i / 7 | (i == 0 ? 0 : 9) << 8 | i * i / 64 << 16,
                  (250 + i / 3 % 12 * 3) | (1000 - i * i % 5 * 100) << 16, i * i * i % 16 << 6});
  std::string stream;
  ASSERT_TRUE(absl::Base64Unescape(
      "oZFZpgCAQAICIBACAggAAgECABIVAACAiIiKiqqqqgAAAEiSBgYGBgYkSQYGBgYGkgAGQQYA9t7HV1jIx1dYyMdX"
      "WMh778dXWMjHV1jIx1dYyMe9AFdYyMdXWBUIgiCIIgiCIIgiAAAqAZO9X3kbNdcP8ZO9X3kbNdcPD/GTvV8AAAAA"
      "Dw8AAAAAAAAAAAAAAAAA+gDoAwAAAAAAASI=",
      &stream));
  EXPECT_EQ(Decompressed<uint32_t>(stream, "ATTRIBUTES", 40, 12), words);
  for (size_t size = 0; size < stream.size(); ++size)
    EXPECT_NE(
        ComplaintOf([&] { Decompressed<uint32_t>(stream.substr(0, size), "ATTRIBUTES", 40, 12); }),
        "(no complaint)");
  EXPECT_THAT(ComplaintOf([&] { Decompressed<uint32_t>(stream, "ATTRIBUTES", 1'000'000'000, 12); }),
              HasSubstr("count"));
}

TEST(GltfMeshopt, FiltersUndoTheLibrarysEncoders) {
  const std::vector<float> unit = {0.36F, -0.48F, -0.8F, 1};
  std::vector<int16_t> shorts(4);
  meshopt_encodeFilterOct(shorts.data(), 1, 8, 16, unit.data());
  EXPECT_THAT(Unfiltered(shorts, 8, "OCTAHEDRAL"), AreAbout({11796, -15728, -26214, 32767}, 2));
  std::vector<int8_t> bytes(4);
  meshopt_encodeFilterOct(bytes.data(), 1, 4, 8, unit.data());
  EXPECT_THAT(Unfiltered(bytes, 4, "OCTAHEDRAL"), AreAbout({46, -61, -102, 127}, 2));
  const std::vector<float> rotation = {0.36F, 0.8F, 0, -0.48F};
  meshopt_encodeFilterQuat(shorts.data(), 1, 8, 16, rotation.data());
  EXPECT_THAT(Unfiltered(shorts, 8, "QUATERNION"), AreAbout({11796, 26214, 0, -15728}, 2));
  std::vector<float> floats(2);
  const std::vector<float> reals = {-1.5F, 300.25F};
  meshopt_encodeFilterExp(floats.data(), 1, 8, 20, reals.data());
  EXPECT_THAT(Unfiltered(floats, 8, "EXPONENTIAL"), ElementsAre(-1.5, 300.25));
  // What meshoptimizer 1.3 makes of the colour (0.2, 0.6, 0.9, 0.5), with 8 bits and with 12.
  EXPECT_THAT(Unfiltered<uint8_t>({147, 167, 6, 192}, 4, "COLOR"),
              AreAbout({51, 153, 229.5, 127.5}, 2));
  EXPECT_THAT(Unfiltered<uint16_t>({2355, 64103, 102, 3072}, 8, "COLOR"),
              AreAbout({13107, 39321, 58982, 32768}, 32));
}

}  // namespace
}  // namespace frustum::test

// Small glTF files that tests write for themselves.
#pragma once

#include <fmt/format.h>

#include <map>
#include <string>
#include <vector>

#include "client/formats/model/helper/gltf/reader.h"

namespace frustum::test {

template <typename T>
std::string PackedBytes(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

// Views and accessors are numbered from 0 in the order in which they are added. In all JSON here, a
// single quote stands for a double one.
class GltfFile {
 public:
  // With accessor 0 for the corners (0, 0, 0), (1, 0, 0) and (0, 1, 0), and a node for mesh 0.
  static GltfFile Triangle(const std::string& primitive = "{'attributes': {'POSITION': 0}}") {
    return GltfFile()
        .Floats("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0})
        .Set("meshes", "[{'primitives': [" + primitive + "]}]")
        .Set("nodes", "[{'mesh': 0}]");
  }

  // `more` is empty, or further members after a comma.
  GltfFile& View(const std::string& bytes, const std::string& more = "") {
    views_.push_back(fmt::format("{{'buffer': 0, 'byteOffset': {}, 'byteLength': {}{}}}",
                                 binary_.size(), bytes.size(), more));
    binary_ += bytes + std::string(-bytes.size() % 4, '\0');
    return *this;
  }
  GltfFile& Accessor(const std::string& json) {
    accessors_.push_back(json);
    return *this;
  }
  // A view and an accessor for it.
  template <typename T>
  GltfFile& Values(int component_type, const std::string& type, const std::vector<T>& values,
                   const std::string& more = "") {
    const size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
    Accessor(fmt::format("{{'bufferView': {}, 'componentType': {}, 'type': '{}', 'count': {}{}}}",
                         views_.size(), component_type, type, values.size() / width, more));
    return View(PackedBytes(values));
  }
  GltfFile& Floats(const std::string& type, const std::vector<float>& values) {
    return Values(5126, type, values);
  }
  // A member of the root.
  GltfFile& Set(const std::string& key, const std::string& json) {
    members_[key] = json;
    return *this;
  }

  std::string Glb(bool padded = true) const {
    std::map<std::string, std::string> members = members_;
    members.emplace("asset", "{'version': '2.0'}");
    members.emplace("buffers", fmt::format("[{{'byteLength': {}}}]", binary_.size()));
    members.emplace("bufferViews", fmt::format("[{}]", fmt::join(views_, ", ")));
    members.emplace("accessors", fmt::format("[{}]", fmt::join(accessors_, ", ")));
    std::string json;
    for (const auto& [key, value] : members)
      json += fmt::format("{}'{}': {}", json.empty() ? "{" : ", ", key, value);
    json += '}';
    std::ranges::replace(json, '\'', '"');
    json.append(-json.size() % 4 + (padded ? 0 : 1), ' ');
    const auto word = [](size_t n) { return PackedBytes<uint32_t>({static_cast<uint32_t>(n)}); };
    const std::string chunks = word(json.size()) + "JSON" + json + word(binary_.size()) +
                               std::string("BIN\0", 4) + binary_;
    return "glTF" + word(2) + word(12 + chunks.size()) + chunks;
  }

  client::ImportedModel Read(const client::ModelOptions& options = {}) const {
    return ReadBytes(Glb(), options).value();
  }
  // No other file is found.
  static std::optional<client::ImportedModel> ReadBytes(const std::string& bytes,
                                                        const client::ModelOptions& options = {}) {
    return client::gltf::ReadGltf(bytes, options, [](const std::string&) { return std::nullopt; });
  }

 private:
  std::string binary_;
  std::vector<std::string> views_, accessors_;
  std::map<std::string, std::string> members_;
};

// x, y and z of each vertex of a part, in the model's space.
inline std::vector<double> PlacedVertices(const client::ImportedModel& model, int number = 0) {
  const client::ImportedPart& part = model.parts(number);
  const auto& p = model.meshes(static_cast<int>(part.mesh())).positions();
  std::vector<double> placed(p.begin(), p.end());
  for (int i = 0; i < p.size() && !part.transform().empty(); ++i) {
    const double* row = part.transform(0).matrix().values().data() + i % 3 * 4;
    const int x = i - i % 3;
    placed[i] = row[0] * p[x] + row[1] * p[x + 1] + row[2] * p[x + 2] + row[3];
  }
  return placed;
}

}  // namespace frustum::test

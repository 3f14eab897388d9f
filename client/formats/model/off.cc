// Geomview's Object File Format.
#include "client/formats/files/text_file.h"
#include "client/formats/files/text_scanner.h"
#include "client/formats/model/mesh_builder.h"
#include "client/formats/model/polygon.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

class OffReader {
 public:
  OffReader(std::string_view text, const std::filesystem::path& path) : in_(text, path) {}

  ImportedModel Read() {
    const auto [vertices, faces] = ReadHeader();
    for (int64_t v = 0; v < vertices; ++v) {
      if (!in_.NextLine()) in_.Fail("the file ends after {} of its {} vertices", v, vertices);
      ReadVertex();
    }
    for (int64_t f = 0; f < faces; ++f) {
      if (!in_.NextLine()) in_.Fail("the file ends after {} of its {} faces", f, faces);
      ReadFace();
    }
    for (uint32_t v = 0; faces == 0 && v < vertices; ++v) all_.points.push_back(v);

    ImportedModel model;
    if (!all_.corner_colors.empty()) all_.corner_colors.resize(3 * mesh_.indices.size(), -1);
    if (!all_.corner_alphas.empty()) all_.corner_alphas.resize(mesh_.indices.size(), -1);
    const std::vector<float> as_written = mesh_.colors.empty() ? mesh_.colors : all_.corner_colors;
    for (auto* list : {&mesh_.colors, &mesh_.alphas, &all_.corner_colors, &all_.corner_alphas})
      ToFractions(*list);
    // A face with no colour of its own has those of its vertices.
    for (size_t i = 0; i < as_written.size(); ++i) {
      if (as_written[i] < 0) all_.corner_colors[i] = mesh_.colors[3 * mesh_.indices[i / 3] + i % 3];
    }
    KeepMeantAlphas(all_, model);
    if (has_color_map_)
      model.add_warnings("faces whose colours are entries of a colour map are drawn without them");
    if (has_colored_strokes_)
      model.add_warnings("its lines and points are drawn without their own colours");
    all_.MoveTo(std::nullopt, model);
    return model;
  }

 private:
  // The keyword may be left out, and the counts may follow it with no space.
  std::pair<int64_t, int64_t> ReadHeader() {
    if (!in_.NextLine()) in_.Fail("the file is empty");
    std::optional<double> vertices;
    const std::string_view keyword = TextScanner(in_).Word();
    if (const size_t off = keyword.find("OFF"); off != std::string_view::npos) {
      in_.Word();
      const std::string_view prefix = keyword.substr(0, off);
      if (prefix.find_first_not_of("STCN") != std::string_view::npos ||
          TextScanner(in_).Word() == "BINARY")
        in_.Fail("only OFF files of text, in three dimensions, can be read");
      has_uvs_ = prefix.starts_with("ST");
      has_colors_ = prefix.find('C') != std::string_view::npos;
      has_normals_ = prefix.find('N') != std::string_view::npos;
      vertices = ParseReal(keyword.substr(off + 3));
      if (in_.AtEndOfLine()) in_.NextLine();
    }
    const int64_t count =
        vertices ? static_cast<int64_t>(*vertices >= 0 && *vertices < 0x1p53 ? *vertices : -1)
                 : in_.Integer("OFF, or the number of vertices");
    const int64_t faces = in_.Integer("the number of faces");
    if (count < 0 || faces < 0) in_.Fail("the numbers of vertices and faces must not be negative");
    return {count, faces};
  }

  void ReadFloats(int count, const char* what, std::vector<float>& list) {
    for (int i = 0; i < count; ++i) list.push_back(static_cast<float>(in_.Number(what)));
  }

  float ReadAlpha() { return in_.AtEndOfLine() ? -1 : static_cast<float>(in_.Number("an alpha")); }

  void ReadVertex() {
    for (double& value : mesh_.positions.emplace_back()) value = in_.Number("a coordinate");
    if (has_normals_) ReadFloats(3, "a normal's coordinate", mesh_.normals);
    if (has_colors_) ReadFloats(3, "a colour", mesh_.colors);
    if (has_colors_) mesh_.alphas.push_back(ReadAlpha());
    if (has_uvs_) ReadFloats(2, "a texture coordinate", mesh_.uvs);
  }

  void ReadFace() {
    const int64_t count = in_.Integer("the number of corners");
    if (count < 1 || count > int64_t{kMostPolygonCorners})
      in_.Fail("a face has {} corners; it needs from 1 to {}", count, kMostPolygonCorners);
    polygon_.clear();
    for (int64_t k = 0; k < count; ++k) {
      const int64_t index = in_.Integer("a vertex's number");
      if (index < 0 || index >= std::ssize(mesh_.positions))
        in_.Fail("there is no vertex {}; there are {}, numbered from 0", index,
                 mesh_.positions.size());
      polygon_.push_back(static_cast<uint32_t>(index));
    }
    const size_t corners = all_.AddFace(polygon_).size();
    // One number would be an entry of a colour map that is not in the file.
    std::vector<float> color;
    while (color.size() < 3 && !in_.AtEndOfLine()) ReadFloats(1, "a colour", color);
    has_color_map_ |= color.size() == 1;
    if (color.size() < 3) return;
    has_colored_strokes_ |= count < 3;
    all_.corner_colors.resize(3 * (mesh_.indices.size() - corners), -1);
    all_.corner_alphas.resize(mesh_.indices.size() - corners, -1);
    all_.corner_alphas.resize(mesh_.indices.size(), ReadAlpha());
    for (size_t k = 0; k < corners; ++k)
      all_.corner_colors.insert(all_.corner_colors.end(), color.begin(), color.end());
  }

  // Colours run to 1 or to 255. Those that were not given are negative.
  static void ToFractions(std::vector<float>& colors) {
    const float full = std::ranges::any_of(colors, [](float c) { return c > 1; }) ? 255 : 1;
    for (float& c : colors) c = c < 0 ? 1 : c / full;
  }

  TextScanner in_;
  bool has_uvs_ = false, has_colors_ = false, has_normals_ = false, has_color_map_ = false;
  bool has_colored_strokes_ = false;
  MixedMesh all_;
  RawMesh& mesh_ = all_.faces;
  std::vector<uint32_t> polygon_;
};

}  // namespace

ImportedModel ReadOff(std::string bytes, const std::filesystem::path& path) {
  const std::string text = DecodeText(std::move(bytes), path);
  return OffReader(text, path).Read();
}

}  // namespace frustum::client

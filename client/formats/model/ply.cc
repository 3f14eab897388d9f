// What the elements of a PLY file mean.
#include "client/formats/model/imported_material.h"
#include "client/formats/model/mesh_builder.h"
#include "client/formats/model/omissions.h"
#include "client/formats/model/ply_records.h"
#include "client/formats/model/polygon.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

// Some properties that go together. It is false unless the element has them all.
struct PlyGroup {
  explicit operator bool() const { return std::ranges::count(members, nullptr) == 0; }

  // Integers, as colours are, become fractions of their range.
  void AppendTo(std::vector<float>& list) const {
    for (const PlyProperty* member : members) {
      const double full =
          member->type.kind == PlyType::kReal ? 1 : (member->type.bytes == 2 ? 65535 : 255);
      list.push_back(std::abs(member->value) < 1e38 ? static_cast<float>(member->value / full) : 0);
    }
  }

  std::vector<const PlyProperty*> members;
};

PlyGroup ColorOf(const PlyElement& element) {
  return {{element.Find({"red", "diffuse_red", "r"}), element.Find({"green", "diffuse_green", "g"}),
           element.Find({"blue", "diffuse_blue", "b"})}};
}

PlyGroup AlphaOf(const PlyElement& element) {
  return {{element.Find({"alpha", "diffuse_alpha", "a"})}};
}

// A Gaussian splat has the constant term of its spherical harmonics in place of a colour.
void AppendColorOfSplat(const PlyGroup& terms, std::vector<float>& colors) {
  constexpr double kFirstHarmonic = 0.28209479177387814;  // 1 / (2 sqrt(pi))
  for (const PlyProperty* term : terms.members) {
    const double value = 0.5 + kFirstHarmonic * term->value;
    colors.push_back(value > 0 ? static_cast<float>(std::min(value, 1.0)) : 0);
  }
}

// Scripts write levels from 0 to 255 as floats, too. Bright linear colours are not all whole.
void ScaleIfLevels(std::vector<float>& colors, std::vector<float>& alphas) {
  const auto is_level = [](float c) { return c >= 0 && c <= 255 && c == std::floor(c); };
  for (std::vector<float>* list : {&colors, &alphas}) {
    if (list->empty() || !std::ranges::all_of(*list, is_level) || std::ranges::max(*list) <= 1)
      continue;
    for (float& c : *list) c /= 255;
  }
}

class PlyReader {
 public:
  PlyReader(std::string bytes, const std::filesystem::path& path)
      : file_(std::move(bytes), path), path_(path) {}

  ImportedModel Read() {
    const auto elements = file_.elements();
    is_cloud_ = std::ranges::none_of(elements, [](const PlyElement& e) {
      return e.count > 0 && (e.name == "face" || e.name == "tristrips" || e.name == "edge");
    });
    for (PlyElement& element : elements) {
      if (element.name == "vertex") {
        ReadVertices(element);
      } else if (element.name == "face" || element.name == "tristrips") {
        ReadFaces(element);
      } else {
        ReadEdgesOrSkip(element);
      }
    }
    return Finish();
  }

 private:
  void ReadVertices(PlyElement& element) {
    const PlyGroup position = {{element.Find({"x"}), element.Find({"y"}), element.Find({"z"})}};
    const PlyGroup normal = {{element.Find({"nx", "normal_x"}), element.Find({"ny", "normal_y"}),
                              element.Find({"nz", "normal_z"})}};
    const PlyGroup uv = {{element.Find({"s", "u", "texture_u", "texture_s"}),
                          element.Find({"t", "v", "texture_v", "texture_t"})}};
    const PlyGroup color = ColorOf(element);
    const PlyGroup alpha = AlphaOf(element);
    const PlyGroup splat = {
        {element.Find({"f_dc_0"}), element.Find({"f_dc_1"}), element.Find({"f_dc_2"})}};
    if (splat) omissions_.Add("its Gaussian splats are drawn as plain points");
    if (!position || !mesh_.positions.empty())
      BadInput("{}: it needs one element of vertices, with x, y and z", path_.string());
    int64_t without_place = 0;
    for (int64_t i = 0; i < element.count; ++i) {
      file_.ReadRecord(element, i);
      const Point p = {position.members[0]->value, position.members[1]->value,
                       position.members[2]->value};
      if (!(Dot(p, p) < 1e76)) {
        // Depth cameras write these where they saw nothing.
        if (!is_cloud_) file_.Fail("a coordinate is not finite");
        ++without_place;
        continue;
      }
      mesh_.positions.push_back(p);
      if (normal) normal.AppendTo(mesh_.normals);
      if (color) color.AppendTo(mesh_.colors);
      if (color && alpha) alpha.AppendTo(mesh_.alphas);
      if (splat && !color) AppendColorOfSplat(splat, mesh_.colors);
      if (uv) uv.AppendTo(mesh_.uvs);
    }
    if (without_place > 0)
      model_.add_warnings(fmt::format(
          "{} points are left out, since their coordinates are not finite", without_place));
  }

  uint32_t VertexNumber(double value) const {
    if (!(value >= 0 && value < static_cast<double>(mesh_.positions.size()) &&
          value == std::floor(value)))
      file_.Fail(fmt::format("there is no vertex {}; {} come before it, numbered from 0", value,
                             mesh_.positions.size()));
    return static_cast<uint32_t>(value);
  }

  void ReadFaces(PlyElement& element) {
    const PlyProperty* corners = element.Find({"vertex_indices", "vertex_index"});
    const PlyProperty* uvs = element.Find({"texcoord"});
    const PlyGroup color = ColorOf(element);
    const PlyGroup alpha = AlphaOf(element);
    const PlyProperty* texture = element.Find({"texnumber"});
    if (color && element.count > 0 && !mesh_.colors.empty())
      omissions_.Add("its faces' colours are not drawn, since its vertices have colours too");
    if (element.count > 0 && (corners == nullptr || !corners->count_type))
      BadInput("{}: its faces have no list of vertex_indices", path_.string());
    const bool is_strip = element.name == "tristrips";
    const bool has_colors = color && mesh_.colors.empty();
    std::vector<uint32_t> polygon;
    for (int64_t i = 0; i < element.count; ++i) {
      file_.ReadRecord(element, i);
      if (is_strip) {
        AddStrips(corners->list);
        while (has_colors && all_.corner_colors.size() < 3 * mesh_.indices.size())
          color.AppendTo(all_.corner_colors);
        continue;
      }
      if (corners->list.size() > kMostPolygonCorners)
        file_.Fail(fmt::format("a face has more than {} corners", kMostPolygonCorners));
      polygon.clear();
      for (const double value : corners->list) polygon.push_back(VertexNumber(value));
      if (has_colors && polygon.size() < 3)
        omissions_.Add("its lines and points are drawn without their own colours");
      for (const uint32_t place : all_.AddFace(polygon)) {
        if (has_colors) color.AppendTo(all_.corner_colors);
        if (has_colors && alpha) alpha.AppendTo(all_.corner_alphas);
        if (texture != nullptr) corner_textures_.push_back(texture->value);
        for (size_t k = 2 * place; uvs != nullptr && k < 2 * place + 2; ++k)
          all_.corner_uvs.push_back(k < uvs->list.size() && std::abs(uvs->list[k]) < 1e38
                                        ? static_cast<float>(uvs->list[k])
                                        : 0);
      }
    }
  }

  // A -1 ends one strip and starts the next.
  void AddStrips(const std::vector<double>& list) {
    for (size_t i = 0, length = 0; i < list.size(); ++i) {
      length = list[i] == -1 ? 0 : length + 1;
      if (length < 3) continue;
      for (const size_t k : {i - 1 - length % 2, i - 2 + length % 2, i})
        mesh_.indices.push_back(VertexNumber(list[k]));
    }
  }

  void ReadEdgesOrSkip(PlyElement& element) {
    const PlyGroup ends = {{element.Find({"vertex1"}), element.Find({"vertex2"})}};
    // The Point Cloud Library writes a camera into every file.
    if (element.count > 0 && element.name != "camera" && !(element.name == "edge" && ends))
      omissions_.Add("elements of these kinds are not drawn", element.name);
    if (element.count > 0 && element.name == "edge" && ColorOf(element))
      omissions_.Add("its edges are drawn without their own colours");
    for (int64_t i = 0; i < element.count; ++i) {
      file_.ReadRecord(element, i);
      for (int k = 0; element.name == "edge" && ends && k < 2; ++k)
        all_.lines.push_back(VertexNumber(ends.members[k]->value));
    }
  }

  ImportedModel Finish() {
    for (uint32_t v = 0; is_cloud_ && v < mesh_.positions.size(); ++v) all_.points.push_back(v);
    ScaleIfLevels(mesh_.colors, mesh_.alphas);
    ScaleIfLevels(all_.corner_colors, all_.corner_alphas);
    KeepMeantAlphas(all_, model_);
    for (const std::string& file : file_.texture_files()) {
      ImageReference image;
      image.set_name(file);
      SetMap("texture", image, {}, *model_.add_materials());
    }
    if (model_.materials_size() > 1 && all_.lines.empty() && all_.points.empty() &&
        corner_textures_.size() == mesh_.indices.size() &&
        all_.corner_uvs.size() == 2 * mesh_.indices.size()) {
      AddMeshForEachTexture();
    } else {
      if (model_.materials_size() > 1) omissions_.Add("only the first of its textures is drawn");
      all_.MoveTo(model_.materials().empty() ? std::nullopt : std::optional(0U), model_);
    }
    omissions_.AddWarningsTo(model_);
    return std::move(model_);
  }

  void AddMeshForEachTexture() {
    const FloatFit fit(mesh_.positions);
    mesh_.Unshare();
    mesh_.uvs = std::move(all_.corner_uvs);
    if (all_.corner_colors.size() == 3 * mesh_.indices.size()) mesh_.colors = all_.corner_colors;
    if (all_.corner_alphas.size() == mesh_.indices.size()) mesh_.alphas = all_.corner_alphas;
    std::map<std::optional<uint32_t>, std::vector<uint32_t>> corners_by_texture;
    for (uint32_t corner = 0; corner < corner_textures_.size(); ++corner) {
      const double number = corner_textures_[corner];
      corners_by_texture[number >= 0 && number < model_.materials_size()
                             ? std::optional(static_cast<uint32_t>(number))
                             : std::nullopt]
          .push_back(corner);
    }
    for (const auto& [texture, corners] : corners_by_texture)
      fit.Add(mesh_.Unshared(corners), texture, model_);
  }

  PlyFile file_;
  const std::filesystem::path& path_;
  ImportedModel model_;
  Omissions omissions_;
  bool is_cloud_ = false;
  std::vector<double> corner_textures_;  // For each corner of each triangle, if the faces say.
  MixedMesh all_;
  RawMesh& mesh_ = all_.faces;
};

}  // namespace

ImportedModel ReadPly(std::string bytes, const std::filesystem::path& path) {
  return PlyReader(std::move(bytes), path).Read();
}

}  // namespace frustum::client

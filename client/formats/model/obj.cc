// Wavefront OBJ.
#include <charconv>
#include <map>
#include <set>
#include <unordered_map>

#include "client/formats/files/files.h"
#include "client/formats/files/references.h"
#include "client/formats/files/text_file.h"
#include "client/formats/files/text_scanner.h"
#include "client/formats/model/mesh_builder.h"
#include "client/formats/model/polygon.h"
#include "client/formats/model/readers.h"

namespace frustum::client {
namespace {

// The numbers of a position, texture coordinates and a normal, from 1. The last two may be 0.
using ObjCorner = std::array<uint32_t, 3>;

struct HashOfCorner {
  size_t operator()(const ObjCorner& c) const {
    return c[0] + 0x9E37'79B9'7F4A'7C15U * (c[1] + 0x1'0001U * size_t{c[2]});
  }
};

// Primitives of one kind and one material that follow each other in the file.
struct ObjRun {
  std::optional<std::string> material;
  v1::Primitive primitive;
  std::vector<ObjCorner> corners;
  bool has_uvs = false, has_normals = false;
};

class ObjReader {
 public:
  ObjReader(std::string_view text, const std::filesystem::path& path)
      : in_(text, path), path_(path) {}

  ImportedModel Read() {
    while (in_.NextLine()) ReadStatement(in_.Word());
    if (runs_.empty() && !positions_.empty() && !has_curves_) {
      ObjRun& cloud = RunOf(v1::PRIMITIVE_POINTS);
      cloud.has_normals = normals_.size() == 3 * positions_.size();
      for (uint32_t v = 1; v <= positions_.size(); ++v)
        cloud.corners.push_back({v, 0, cloud.has_normals ? v : 0});
    }
    if (has_curves_) model_.add_warnings("its free-form curves and surfaces are not drawn");
    if (has_map_library_) model_.add_warnings("the textures that usemap names are not drawn");
    if (!unknown_.empty() && positions_.empty())
      BadInput("{}: this is not an OBJ file: it has no vertices, and a line starts with {}",
               path_.string(), unknown_);
    if (!unknown_.empty())
      model_.add_warnings(fmt::format(
          "lines that OBJ does not define are left out, such as one that starts with {}",
          unknown_));
    if (!colors_.empty()) colors_.resize(3 * positions_.size(), 1);
    if (std::ranges::any_of(colors_, [](float c) { return c > 2; })) {
      for (float& c : colors_) c /= 255;
    }
    for (int i = 0; i < model_.materials_size(); ++i)
      material_numbers_[model_.materials(i).name()] = i;
    const FloatFit fit(positions_);
    for (const ObjRun& run : runs_) fit.Add(MeshOf(run), MaterialOf(run), model_);
    return std::move(model_);
  }

 private:
  void ReadStatement(std::string_view keyword) {
    static const std::set<std::string_view> kOfNoEffect = {
        "g",      "o",        "s",        "mg",         "vp",        "maplib", "lod",
        "bevel",  "c_interp", "d_interp", "shadow_obj", "trace_obj", "ctech",  "stech",
        "cstype", "deg",      "bmat",     "step",       "parm",      "trim",   "hole",
        "scrv",   "sp",       "end",      "con"};
    if (keyword == "v") return ReadVertex();
    if (keyword == "f" || keyword == "fo") return ReadFace();
    if (keyword == "vn") {
      for (int i = 0; i < 3; ++i)
        normals_.push_back(
            static_cast<float>(std::clamp(in_.AnyNumber("a normal's coordinate"), -1e38, 1e38)));
    } else if (keyword == "vt") {
      uvs_.push_back(static_cast<float>(in_.Number("a texture coordinate")));
      uvs_.push_back(in_.AtEndOfLine() ? 0
                                       : static_cast<float>(in_.Number("a texture coordinate")));
    } else if (keyword == "l" || keyword == "p") {
      ReadStrokes(keyword == "l" ? v1::PRIMITIVE_LINES : v1::PRIMITIVE_POINTS);
    } else if (keyword == "usemtl") {
      material_ = in_.RestOfLine();
    } else if (keyword == "mtllib") {
      ReadLibraries(std::string(in_.RestOfLine()));
    } else if (keyword == "curv" || keyword == "curv2" || keyword == "surf") {
      has_curves_ = true;
    } else if (keyword == "usemap") {
      const std::string_view name = in_.Word();
      has_map_library_ |= !name.empty() && name != "off" && name != "(null)";
    } else if (!kOfNoEffect.contains(keyword) && unknown_.empty()) {
      unknown_ = Quoted(keyword);
    }
  }

  // After x, y and z comes w, which only curves use, or a colour.
  void ReadVertex() {
    for (double& value : positions_.emplace_back()) value = in_.Number("a coordinate");
    std::array<float, 3> more{};
    int count = 0;
    for (; count < 3 && !in_.AtEndOfLine(); ++count)
      more[count] = static_cast<float>(in_.Number("a colour"));
    if (count < 3) return;
    colors_.resize(3 * (positions_.size() - 1), 1);
    colors_.insert(colors_.end(), more.begin(), more.end());
  }

  ObjCorner ReadCorner(ObjRun& run) {
    const std::string_view word = in_.Word();
    const std::array<size_t, 3> counts = {positions_.size(), uvs_.size() / 2, normals_.size() / 3};
    ObjCorner corner{};
    const char* next = word.data();
    const char* end = next + word.size();
    for (int k = 0; k < 3 && next != end; ++k) {
      if (k > 0 && *next++ != '/') in_.Expected("a corner such as 7 or 7/2/5", word);
      if (k > 0 && (next == end || *next == '/')) continue;
      int64_t number = 0;
      const auto parsed = std::from_chars(next + (*next == '+' ? 1 : 0), end, number);
      if (parsed.ec != std::errc()) in_.Expected("a corner such as 7 or 7/2/5", word);
      next = parsed.ptr;
      // Some programs write numbers for lists that they have left out.
      if (k > 0 && counts[k] == 0) continue;
      const int64_t counted = number < 0 ? static_cast<int64_t>(counts[k]) + 1 + number : number;
      if (counted < 1 || counted > static_cast<int64_t>(counts[k])) {
        in_.Fail("there is no {} {}; {} come before this line, numbered from 1",
                 std::array{"vertex", "texture coordinate", "normal"}[k], number, counts[k]);
      }
      corner[k] = static_cast<uint32_t>(counted);
    }
    if (next != end) in_.Expected("a corner such as 7 or 7/2/5", word);
    run.has_uvs |= corner[1] != 0;
    run.has_normals |= corner[2] != 0;
    return corner;
  }

  ObjRun& RunOf(v1::Primitive primitive) {
    for (auto run = runs_.rbegin(); run != runs_.rend() && run->material == material_; ++run) {
      if (run->primitive == primitive) return *run;
    }
    return runs_.emplace_back(ObjRun{material_, primitive});
  }

  void ReadFace() {
    ObjRun& run = RunOf(v1::PRIMITIVE_TRIANGLES);
    corners_.clear();
    points_.clear();
    places_.clear();
    while (!in_.AtEndOfLine())
      points_.push_back(positions_[corners_.emplace_back(ReadCorner(run))[0] - 1]);
    if (corners_.size() < 3 || corners_.size() > kMostPolygonCorners)
      in_.Fail("a face has {} corners; it needs from 3 to {}", corners_.size(),
               kMostPolygonCorners);
    Triangulate(points_, places_);
    for (const uint32_t place : places_) run.corners.push_back(corners_[place]);
  }

  void ReadStrokes(v1::Primitive primitive) {
    ObjRun& run = RunOf(primitive);
    for (ObjCorner last{}; !in_.AtEndOfLine();) {
      const ObjCorner corner = ReadCorner(run);
      if (primitive == v1::PRIMITIVE_LINES && last[0] != 0) run.corners.push_back(last);
      if (primitive == v1::PRIMITIVE_POINTS || last[0] != 0) run.corners.push_back(corner);
      last = corner;
    }
  }

  // The format has spaces between several names, and people have spaces in one.
  void ReadLibraries(const std::string& names) {
    if (ReadLibrary(names)) return;
    bool any = false;
    TextScanner words(names, path_);
    for (words.NextLine(); !words.AtEndOfLine();)
      any = ReadLibrary(std::string(words.Word())) || any;
    if (any || names.empty()) return;
    lacks_library_ = true;
    model_.add_warnings(
        fmt::format("its materials are missing: there is no file {}", Quoted(names)));
  }

  bool ReadLibrary(const std::string& name) {
    const std::optional<std::filesystem::path> found = FindMoved(path_.parent_path(), name);
    if (!found) return false;
    if (std::ranges::count(model_.files_read(), found->string()) != 0) return true;
    model_.add_files_read(*found);
    ReadMtl(ReadFile(*found), *found, model_);
    return true;
  }

  std::optional<uint32_t> MaterialOf(const ObjRun& run) {
    if (!run.material) return std::nullopt;
    const auto [entry, is_new] = material_numbers_.try_emplace(*run.material);
    if (is_new && !lacks_library_ && !run.material->empty())
      model_.add_warnings(fmt::format("the material {} is not defined", Quoted(*run.material)));
    return entry->second;
  }

  // A file of one plain mesh keeps its vertices' numbers. Otherwise they come in order of first
  // use.
  RawMesh MeshOf(const ObjRun& run) const {
    RawMesh mesh;
    mesh.primitive = run.primitive;
    mesh.indices.reserve(run.corners.size());
    if (runs_.size() == 1 && !run.has_uvs && !run.has_normals) {
      mesh.positions = positions_;
      mesh.colors = colors_;
      for (const ObjCorner& corner : run.corners) mesh.indices.push_back(corner[0] - 1);
      return mesh;
    }
    const auto append = [](const std::vector<float>& from, size_t size, uint32_t number,
                           std::vector<float>& to) {
      for (size_t i = 0; i < size; ++i)
        to.push_back(number == 0 ? 0 : from[size * (number - 1) + i]);
    };
    std::unordered_map<ObjCorner, uint32_t, HashOfCorner> numbers(run.corners.size() / 2);
    for (const ObjCorner& corner : run.corners) {
      const auto [entry, is_new] = numbers.try_emplace(corner, numbers.size());
      mesh.indices.push_back(entry->second);
      if (!is_new) continue;
      mesh.positions.push_back(positions_[corner[0] - 1]);
      if (!colors_.empty()) append(colors_, 3, corner[0], mesh.colors);
      if (run.has_uvs) append(uvs_, 2, corner[1], mesh.uvs);
      if (run.has_normals) append(normals_, 3, corner[2], mesh.normals);
    }
    return mesh;
  }

  TextScanner in_;
  const std::filesystem::path& path_;
  ImportedModel model_;
  std::vector<Point> positions_;
  std::vector<float> colors_, uvs_, normals_;
  std::vector<ObjRun> runs_;
  std::optional<std::string> material_;
  std::map<std::string, std::optional<uint32_t>> material_numbers_;
  std::string unknown_;
  bool has_curves_ = false, has_map_library_ = false, lacks_library_ = false;

  // Of the face that is being read.
  std::vector<ObjCorner> corners_;
  std::vector<Point> points_;
  std::vector<uint32_t> places_;
};

}  // namespace

ImportedModel ReadObj(std::string bytes, const std::filesystem::path& path) {
  const std::string text = DecodeText(std::move(bytes), path);
  return ObjReader(text, path).Read();
}

}  // namespace frustum::client

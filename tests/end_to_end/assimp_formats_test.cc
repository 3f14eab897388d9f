// FBX and Collada, through the helper process.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <variant>

#include "client/formats/model/model_file.h"

#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

client::ImportedModel ImportText(const std::string& name, const std::string& bytes) {
  const Folder folder;
  return client::ReadModel(folder.Write(name, bytes), {.importer = kBinFolder / "frustum-import"});
}

// A record of an FBX file, which can be written in both encodings.
struct FbxNode {
  using Value = std::variant<int64_t, double, std::string, std::vector<double>, std::vector<int>>;

  template <typename T>
  static std::string Raw(T value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
  }

  std::string Text() const {
    std::string text = name + ":";
    for (const Value& value : values) {
      text += &value == values.data() ? " " : ", ";
      std::visit(
          [&]<typename T>(const T& v) {
            if constexpr (std::is_arithmetic_v<T>) {
              text += std::to_string(v);
            } else if constexpr (std::is_same_v<T, std::string>) {
              text += '"' + v + '"';
            } else {
              text += fmt::format("*{} {{\na: {}\n}}", v.size(), fmt::join(v, ","));
            }
          },
          value);
    }
    if (!children.empty()) text += " {\n";
    for (const FbxNode& child : children) text += child.Text();
    return text + (children.empty() ? "\n" : "}\n");
  }

  void AppendBinary(std::string& file) const {
    std::string data;
    for (const Value& value : values) {
      std::visit(
          [&]<typename T>(const T& v) {
            if constexpr (std::is_arithmetic_v<T>) {
              data += (std::is_integral_v<T> ? "L" : "D") + Raw(v);
            } else if constexpr (std::is_same_v<T, std::string>) {
              const size_t colons = v.find("::");
              const std::string text = colons == std::string::npos ? v
                                                                   : v.substr(colons + 2) + '\0' +
                                                                         '\1' + v.substr(0, colons);
              data += "S" + Raw(static_cast<uint32_t>(text.size())) + text;
            } else {
              const auto count = static_cast<uint32_t>(v.size());
              data += (sizeof v[0] == 8 ? "d" : "i") + Raw(count) + Raw(0U) +
                      Raw(count * uint32_t{sizeof v[0]});
              for (const auto item : v) data += Raw(item);
            }
          },
          value);
    }
    const size_t start = file.size();
    file += Raw(0U) + Raw(static_cast<uint32_t>(values.size())) +
            Raw(static_cast<uint32_t>(data.size())) + static_cast<char>(name.size()) + name + data;
    for (const FbxNode& child : children) child.AppendBinary(file);
    if (!children.empty()) file.append(13, '\0');
    file.replace(start, 4, Raw(static_cast<uint32_t>(file.size())));
  }

  std::string name;
  std::vector<Value> values;
  std::vector<FbxNode> children;
};

// A triangle whose first corner has one channel, with a shape for each of these heights.
std::vector<FbxNode> FbxWithShapes(double percent, const std::vector<double>& heights,
                                   const std::vector<double>& full_percents) {
  using Reals = std::vector<double>;
  using Integers = std::vector<int>;
  const FbxNode version = {"Version", {100.0}};
  FbxNode objects = {"Objects",
                     {},
                     {{"Model", {1L, "Model::node", "Mesh"}, {version}},
                      {"Geometry",
                       {2L, "Geometry::", "Mesh"},
                       {{"Vertices", {Reals{0, 0, 0, 1, 0, 0, 0, 1, 0}}},
                        {"PolygonVertexIndex", {Integers{0, 1, -3}}}}},
                      {"Deformer", {3L, "Deformer::d", "BlendShape"}, {version}},
                      {"Deformer",
                       {4L, "SubDeformer::c", "BlendShapeChannel"},
                       {{"DeformPercent", {percent}}, {"FullWeights", {full_percents}}}},
                      {"Geometry", {5L, "Geometry::hull", "NurbsSurface"}, {version}}}};
  FbxNode connections = {"Connections"};
  for (int64_t id = 1; id <= 4; ++id) connections.children.push_back({"C", {"OO", id, id - 1}});
  for (int64_t i = 0; i < std::ssize(heights); ++i) {
    objects.children.push_back({"Geometry",
                                {10 + i, fmt::format("Geometry::shape{}", i), "Shape"},
                                {{"Indexes", {Integers{0}}},
                                 {"Vertices", {Reals{0, 0, heights[i]}}},
                                 {"Normals", {Reals{0, 0, 0}}}}});
    connections.children.push_back({"C", {"OO", 10 + i, 4L}});
  }
  return {objects, connections};
}

client::ImportedModel ImportFbx(const std::vector<FbxNode>& sections, bool binary) {
  using namespace std::string_literals;
  if (!binary) {
    std::string text = "; FBX 7.4.0\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\n";
    for (const FbxNode& section : sections) text += section.Text();
    return ImportText("m.fbx", text);
  }
  std::string file = "Kaydara FBX Binary  \0\x1A\0"s + FbxNode::Raw(7400);
  // The version is the one value that must have 32 bits.
  const std::string version =
      FbxNode::Raw(1) + FbxNode::Raw(5) + "\12FBXVersionI" + FbxNode::Raw(7400);
  file += FbxNode::Raw(99) + FbxNode::Raw(0L) + "\22FBXHeaderExtension" + FbxNode::Raw(86) +
          version + std::string(13, '\0');
  for (const FbxNode& section : sections) section.AppendBinary(file);
  return ImportText("m.fbx", file + std::string(32, '\0'));
}

TEST(AssimpFormats, FbxHasTheWeightsThatItsBlendShapesRestAt) {
  for (const bool binary : {false, true}) {
    const auto height = [&](double percent, const std::vector<double>& heights,
                            const std::vector<double>& full_percents) {
      return ImportFbx(FbxWithShapes(percent, heights, full_percents), binary)
          .meshes(0)
          .positions(2);
    };
    EXPECT_EQ(height(0, {8}, {100}), 0) << binary;
    EXPECT_EQ(height(25, {8}, {100}), 2) << binary;
    EXPECT_EQ(height(60, {8, 4}, {20, 100}), 6) << binary;
    EXPECT_THAT(ImportFbx(FbxWithShapes(0, {8}, {100}), binary).warnings(),
                ElementsAre(HasSubstr("NurbsSurface")));
  }
}

TEST(AssimpFormats, ColladaMapsKeepTheirOwnTextureCoordinates) {
  const auto source = [](const char* id, int stride, const char* numbers) {
    return fmt::format(
        "<source id='{0}'><float_array id='{0}a' count='{1}'>{2}</float_array><technique_common>"
        "<accessor source='#{0}a' count='3' "
        "stride='{3}'>{4}</accessor></technique_common></source>",
        id, 3 * stride, numbers, stride,
        stride == 3 ? "<param name='X'/><param name='Y'/><param name='Z'/>"
                    : "<param name='S'/><param name='T'/>");
  };
  const client::ImportedModel model = ImportText(
      "m.dae",
      "<?xml version='1.0'?><COLLADA version='1.4.1'><library_images>"
      "<image id='d'><init_from>d.png</init_from></image>"
      "<image id='e'><init_from>e.png</init_from></image>"
      "<image id='r'><init_from>r.png</init_from></image></library_images>"
      "<library_effects><effect id='fx'><profile_COMMON><technique><phong>"
      "<emission><texture texture='e' texcoord='UV1'/></emission>"
      "<diffuse><texture texture='d' texcoord='UV0'/></diffuse>"
      "<reflective><texture texture='r' texcoord='UV0'/></reflective>"
      "</phong></technique></profile_COMMON></effect></library_effects><library_materials>"
      "<material id='m' name='paint'><instance_effect url='#fx'/></material></library_materials>"
      "<library_geometries><geometry id='g'><mesh>" +
          source("p", 3, "0 0 0 1 0 0 0 1 0") + source("s", 2, "0 0 1 0 0 1") +
          source("t", 2, "5 5 6 5 5 6") +
          "<vertices id='v'><input semantic='POSITION' source='#p'/></vertices>"
          "<triangles count='1' material='m'><input semantic='VERTEX' source='#v' offset='0'/>"
          "<input semantic='TEXCOORD' source='#s' offset='0' set='0'/>"
          "<input semantic='TEXCOORD' source='#t' offset='0' set='1'/><p>0 1 2</p></triangles>"
          "</mesh></geometry></library_geometries><library_visual_scenes><visual_scene id='w'>"
          "<node><instance_geometry url='#g'><bind_material><technique_common>"
          "<instance_material symbol='m' target='#m'/></technique_common></bind_material>"
          "</instance_geometry></node></visual_scene></library_visual_scenes>"
          "<scene><instance_visual_scene url='#w'/></scene></COLLADA>");
  const client::ImportedMaterial& physical = model.materials(0).physical();
  EXPECT_EQ(physical.images().at("emissive_texture").name(), "e.png");
  EXPECT_EQ(physical.material().emissive_texture().uv_set(), 1);
  EXPECT_EQ(physical.material().texture().uv_set(), 0);
  EXPECT_THAT(model.meshes(0).second_uvs(), ElementsAre(5, 5, 6, 5, 5, 6));
  EXPECT_THAT(model.warnings(), ElementsAre(HasSubstr("reflection maps: \"paint\"")));
}

}  // namespace
}  // namespace frustum::test

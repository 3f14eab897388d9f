#include <fmt/format.h>

#include "client/formats/model/point.h"
#include "client/formats/model/readers.h"
#include "client/formats/model/summary.h"
#include "tests/support/archives.h"
#include "tests/support/failures.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Parts = std::vector<std::pair<std::string, std::string>>;

// A right triangle with legs of 4, listed once for each of the sets of attributes.
std::string MeshXml(const std::vector<std::string>& triangles = {""}) {
  std::string xml =
      "<mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='4' y='0' z='0'/>"
      "<vertex x='0' y='4' z='0'/></vertices><triangles>";
  for (const std::string& more : triangles)
    xml += "\n<triangle v1='0' v2='1' v3='2' " + more + "/>";
  return xml + "</triangles></mesh>";
}

std::string ObjectXml(int id, const std::string& content, const std::string& attributes = "") {
  return fmt::format("<object id='{}' {}>{}</object>", id, attributes, content);
}

std::string ModelXml(const std::string& resources,
                     const std::string& items = "<item objectid='1'/>",
                     const std::string& attributes = "") {
  return fmt::format("<model {}><resources>{}</resources><build>{}</build></model>", attributes,
                     resources, items);
}

client::ImportedModel ReadPackage(const std::string& root, Parts parts = {},
                                  const std::string& plate = "") {
  parts.emplace_back("3D/3dmodel.model", root);
  return client::Read3mf(Zip(parts), "m.3mf", plate);
}

std::string ComplaintOfPackage(const std::string& root, const Parts& parts = {}) {
  return ComplaintOf([&] { ReadPackage(root, parts); });
}

std::vector<double> ColorOfPart(const client::ImportedModel& model, int part) {
  const v1::Color& color =
      model.materials(static_cast<int>(model.parts(part).material())).material().color();
  return {color.r(), color.g(), color.b()};
}

// The area that has each vertex colour, as in "100" for red.
std::map<std::string, double> AreasByColor(const v1::Mesh& mesh) {
  std::map<std::string, double> areas;
  for (int i = 0; i < mesh.indices_size(); i += 3) {
    const auto at = [&](const auto& list, int k) {
      return client::PointAt(list, static_cast<int>(mesh.indices(i + k)));
    };
    using client::operator-;
    const client::Point a = at(mesh.positions(), 0);
    areas[fmt::format("{}", fmt::join(at(mesh.colors(), 0), ""))] +=
        client::Cross(at(mesh.positions(), 1) - a, at(mesh.positions(), 2) - a)[2] / 2;
  }
  return areas;
}

const Parts::value_type kBambuColors = {
    "Metadata/project_settings.config",
    R"({"filament_colour": ["#FF0000", "#00FF00", "#0000FFFF"]})"};

TEST(ThreeMf, ComponentInAnotherPartIsFoundTransformedAndConverted) {
  const std::string root = ModelXml(
      ObjectXml(1,
                "<components><component p:path='/3D/Objects/W%C3%BCrfel.MODEL' objectid='1' "
                "transform='0 1 0 -1 0 0 0 0 1 0 0 5'/></components>"),
      "<item objectid='1' transform='2 0 0 0 1 0 0 0 1 100 0 0'/>");
  const client::ImportedModel model =
      client::Read3mf(Zip({{"_rels/.rels",
                            "<Relationships><Relationship Type='x/thumbnail' Target='/t.png'/>"
                            "<Relationship Type='x/3dmodel' Target='/root.xml'/></Relationships>"},
                           {"t.png", "not an image"},
                           {"root.xml", root},
                           {"3D/Objects/Würfel.model",
                            ModelXml(ObjectXml(1, MeshXml()), "", "unit='centimeter'")}}),
                      "m.3mf");
  const v1::Bounds bounds = client::Summarize(model, "m.3mf").bounds();
  EXPECT_THAT(client::ToPoint(bounds.min()), ElementsAre(20, 0, 5));
  EXPECT_THAT(client::ToPoint(bounds.max()), ElementsAre(100, 40, 5));
  EXPECT_TRUE(model.z_is_up());
  EXPECT_THAT(model.warnings(), IsEmpty());
}

TEST(ThreeMf, OneColourIsAMaterialAndSeveralAreVertexColours) {
  const std::string groups =
      "<basematerials id='5'><base name='a' displaycolor='#FF0000'/>"
      "<base name='b' displaycolor='#0000ff'/></basematerials>"
      "<m:colorgroup id='6'><m:color color='#00FF0080'/><m:color color='#FFFF00'/></m:colorgroup>"
      "<m:compositematerials id='7' matid='5' matindices='0 1'><m:composite values='1 3'/>"
      "</m:compositematerials>";
  EXPECT_THAT(
      ColorOfPart(ReadPackage(ModelXml(groups + ObjectXml(1, MeshXml(), "pid='5' pindex='1'"))), 0),
      ElementsAre(0, 0, 1));
  EXPECT_THAT(
      ColorOfPart(ReadPackage(ModelXml(groups + ObjectXml(1, MeshXml({"pid='7' p1='0'"})))), 0),
      ElementsAre(0.25, 0, 0.75));
  const v1::Mesh graded =
      ReadPackage(ModelXml(groups + ObjectXml(1, MeshXml({"pid='6' p1='0' p2='1' p3='0'"}))))
          .meshes(0);
  EXPECT_THAT(graded.colors(), ElementsAre(0, 1, 0, 1, 1, 0, 0, 1, 0));
  EXPECT_THAT(graded.alphas(), IsEmpty());
}

TEST(ThreeMf, TextureIsLaidOverOrMultipliesTheLayerBelow) {
  const auto read = [](const std::string& method) {
    return ReadPackage(
        ModelXml("<colorgroup id='2'><color color='#0000FF'/></colorgroup>"
                 "<texture2d id='3' path='/t.png' tilestyleu='mirror'/>"
                 "<texture2dgroup id='4' texid='3'><tex2coord u='0.5' v='1'/></texture2dgroup>"
                 "<multiproperties id='5' pids='2 4' blendmethods='" +
                 method + "'><multi pindices='0'/></multiproperties>" +
                 ObjectXml(1, MeshXml({"pid='5' p1='0'"}))),
        {{"t.png", "image"}});
  };
  const client::ImportedModel mixed = read("mix");
  ASSERT_EQ(mixed.parts_size(), 2);
  EXPECT_THAT(ColorOfPart(mixed, 0), ElementsAre(0, 0, 1));
  EXPECT_EQ(mixed.materials(1).material().alpha_mode(), v1::ALPHA_MODE_BLEND);
  EXPECT_EQ(mixed.materials(1).material().texture().wrap_u(), v1::TEXTURE_WRAP_MIRROR);
  EXPECT_EQ(mixed.embedded_images(0).data(), "image");
  EXPECT_THAT(mixed.meshes(1).uvs(), ElementsAre(0.5, 1, 0.5, 1, 0.5, 1));
  EXPECT_THAT(mixed.meshes(1).positions(2), testing::AllOf(testing::Gt(0), testing::Lt(1e-3)));

  const client::ImportedModel multiplied = read("multiply");
  ASSERT_EQ(multiplied.parts_size(), 1);
  EXPECT_TRUE(multiplied.materials(0).material().has_texture());
  EXPECT_THAT(multiplied.meshes(0).colors(), ElementsAre(0, 0, 1, 0, 0, 1, 0, 0, 1));
}

TEST(ThreeMf, DisplayPropertiesAreThePhysicalMaterial) {
  const client::ImportedModel model = ReadPackage(
      ModelXml("<pbmetallicdisplayproperties id='2'><pbmetallic metallicness='1' roughness='0.25'/>"
               "</pbmetallicdisplayproperties><basematerials id='3' displaypropertiesid='2'>"
               "<base displaycolor='#FFFF00'/></basematerials>" +
               ObjectXml(1, MeshXml(), "pid='3' pindex='0'")));
  EXPECT_EQ(model.materials(0).physical().material().pbr().metallic(), 1);
  EXPECT_EQ(model.materials(0).physical().material().pbr().roughness(), 0.25);
}

TEST(ThreeMf, PrusaVolumesHaveTheirFilamentsAndToolsAreNamed) {
  const client::ImportedModel model =
      ReadPackage(ModelXml(ObjectXml(1, MeshXml({"", "", "", ""}))),
                  {{"Metadata/Slic3r_PE.config",
                    "; extruder_colour = \"\";#0000FF\n; filament_colour = #FF0000;#00FF00\n"},
                   {"Metadata/Slic3r_PE_model.config",
                    "<config><object id='1'><volume firstid='0' lastid='1'/>"
                    "<volume firstid='2' lastid='2'><metadata key='name' value='hole'/>"
                    "<metadata key='volume_type' value='NegativeVolume'/></volume>"
                    "<volume firstid='3' lastid='3'><metadata key='extruder' value='2'/></volume>"
                    "</object></config>"}});
  EXPECT_EQ(AreasByColor(model.meshes(0)),
            (std::map<std::string, double>{{"100", 16}, {"001", 8}}));
  EXPECT_THAT(model.warnings(), ElementsAre("negative volumes are not cut out: \"hole\""));
}

TEST(ThreeMf, BambuPartsThatShareAMeshKeepTheirOwnSettings) {
  const client::ImportedModel model = ReadPackage(
      ModelXml(ObjectXml(2, MeshXml()) +
               ObjectXml(1,
                         "<components><component objectid='2'/><component objectid='2'/>"
                         "<component objectid='2'/></components>")),
      {kBambuColors,
       {"Metadata/model_settings.config",
        "<config><object id='1'><metadata key='extruder' value='2'/><part id='2'/>"
        "<part id='2' subtype='modifier_part'/>"
        "<part id='2'><metadata key='extruder' value='3'/></part></object></config>"}});
  ASSERT_EQ(model.parts_size(), 2);
  EXPECT_THAT(ColorOfPart(model, 0), ElementsAre(0, 1, 0));
  EXPECT_THAT(ColorOfPart(model, 1), ElementsAre(0, 0, 1));
  EXPECT_THAT(model.warnings(), ElementsAre("modifiers are not drawn"));
}

TEST(ThreeMf, CuraSupportBlockerAndUnprintableObjectAreNamed) {
  const client::ImportedModel model = ReadPackage(ModelXml(
      ObjectXml(1, MeshXml()) +
          ObjectXml(2,
                    "<metadatagroup><metadata name='cura:anti_overhang_mesh'>True</metadata>"
                    "</metadatagroup>" +
                        MeshXml(),
                    "name='Eraser'"),
      "<item objectid='1'/><item objectid='2'/><item objectid='1' printable='0'/>"));
  EXPECT_EQ(model.parts_size(), 1);
  EXPECT_THAT(model.warnings(), ElementsAre(HasSubstr("set not to print"),
                                            "support blockers are not drawn: \"Eraser\""));
}

TEST(ThreeMf, FirstPlateIsDrawnUnlessAnotherIsChosen) {
  const auto read = [](const std::string& plate) {
    const auto plate_with = [](int instance) {
      return fmt::format(
          "<plate><model_instance><metadata key='object_id' value='1'/>"
          "<metadata key='instance_id' value='{}'/></model_instance></plate>",
          instance);
    };
    return ReadPackage(
        ModelXml(ObjectXml(1, MeshXml()),
                 "<item objectid='1'/><item objectid='1' transform='1 0 0 0 1 0 0 0 1 300 0 0'/>"),
        {{"Metadata/model_settings.config",
          "<config>" + plate_with(0) + plate_with(1) + "</config>"}},
        plate);
  };
  const auto right_end = [](const client::ImportedModel& model) {
    return client::Summarize(model, "m.3mf").bounds().max().x();
  };
  EXPECT_EQ(right_end(read("")), 4);
  EXPECT_THAT(read("").warnings(), ElementsAre(HasSubstr("2 plates")));
  EXPECT_EQ(right_end(read("plate 2")), 304);
  EXPECT_EQ(read("plate 2").parts_size(), 1);
  EXPECT_EQ(read("all plates").parts_size(), 2);
}

TEST(ThreeMf, PaintColoursThePiecesOfATriangle) {
  const auto read = [](const std::string& attribute) {
    return ReadPackage(ModelXml(ObjectXml(1, MeshXml({attribute}))), {kBambuColors});
  };
  EXPECT_THAT(ColorOfPart(read("slic3rpe:mmu_segmentation='0C'"), 0), ElementsAre(0, 0, 1));
  // From the right: the two sides at corner 0 are halved, and the last piece is half of the whole.
  EXPECT_EQ(AreasByColor(read("paint_color='000C2'").meshes(0)),
            (std::map<std::string, double>{{"100", 4}, {"001", 4}}));
  // Four pieces, of which the middle one is halved again. That cuts a neighbour in two as well.
  const v1::Mesh mesh = read("paint_color='0000813'").meshes(0);
  EXPECT_EQ(AreasByColor(mesh), (std::map<std::string, double>{{"100", 7}, {"010", 1}}));
  EXPECT_EQ(mesh.indices_size(), 3 * 6);
  EXPECT_THAT(read("paint_color='03'").warnings(), ElementsAre(HasSubstr("damaged")));
}

TEST(ThreeMf, BeamReachesAsFarAsItsCaps) {
  const client::ImportedModel model = ReadPackage(ModelXml(ObjectXml(
      1,
      "<mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='0' y='0' z='9'/></vertices>"
      "<b:beamlattice radius='1' minlength='0.1'><b:beams>"
      "<b:beam v1='0' v2='1' r1='2' r2='1' cap1='butt'/></b:beams></b:beamlattice></mesh>")));
  const v1::Bounds bounds = client::Summarize(model, "m.3mf").bounds();
  EXPECT_THAT(client::ToPoint(bounds.min()), ElementsAre(-2, -2, 0));
  EXPECT_THAT(client::ToPoint(bounds.max()), ElementsAre(2, 2, 10));
}

TEST(ThreeMf, UnknownExtensionIsAWarningUnlessItIsRequired) {
  const std::string resources = "<d:displacement2d id='2'/>" + ObjectXml(1, MeshXml());
  EXPECT_THAT(ReadPackage(ModelXml(resources)).warnings(),
              ElementsAre(HasSubstr("displacement2d")));
  EXPECT_THAT(
      ComplaintOfPackage(ModelXml(resources, "", "xmlns:d='urn:bumps' requiredextensions='d'")),
      HasSubstr("requires the extension urn:bumps"));
}

TEST(ThreeMf, DamageIsNamedWithItsPartAndLine) {
  EXPECT_THAT(ComplaintOfPackage(ModelXml(ObjectXml(1, MeshXml({"", "pid='9' p1='0'"})))),
              HasSubstr("m.3mf: 3D/3dmodel.model:3: there is no property group with the id 9"));
  EXPECT_THAT(ComplaintOfPackage("<model>\n<a></model>"), HasSubstr("model:2: the XML is damaged"));
  EXPECT_THAT(ComplaintOfPackage(ModelXml("", "<item objectid='1' path='/b.model'/>")),
              HasSubstr("\"/b.model\" is missing"));
  EXPECT_THAT(ComplaintOfPackage(ModelXml("", ""), {{"Metadata/plate_1.gcode", "G28"}}),
              HasSubstr("G-code"));
  EXPECT_THAT(ComplaintOf([] { client::Read3mf("solid", "m.3mf"); }), HasSubstr("zip archive"));
}

TEST(ThreeMf, DamagedSlicerSettingsAreOnlyAWarning) {
  const client::ImportedModel model = ReadPackage(
      ModelXml(ObjectXml(1, MeshXml())), {{"Metadata/model_settings.config", "<config><object"}});
  EXPECT_EQ(model.parts_size(), 1);
  EXPECT_THAT(model.warnings(),
              ElementsAre(testing::StartsWith("Metadata/model_settings.config:1: ")));
}

TEST(ThreeMf, CyclesAndExplosionsOfComponentsAreRefused) {
  const auto twice = [](int id, int component) {
    return ObjectXml(id, fmt::format("<components><component objectid='{0}'/>"
                                     "<component objectid='{0}'/></components>",
                                     component));
  };
  EXPECT_THAT(ComplaintOfPackage(ModelXml(twice(1, 2) + twice(2, 1))),
              HasSubstr("component of itself"));
  std::string objects = ObjectXml(50, "");
  for (int id = 1; id < 50; ++id) objects += twice(id, id + 1);
  EXPECT_THAT(ComplaintOfPackage(ModelXml(objects)), HasSubstr("far more memory"));
}

TEST(ThreeMf, XmlThatWouldFillMemoryIsRefusedBeforeItIsParsed) {
  std::string elements;
  for (int i = 0; i < 5'000'000; ++i) elements += "<a/>";
  EXPECT_THAT(ComplaintOfPackage(ModelXml(elements)), HasSubstr("far more memory"));
}

// The parts are small, so only their stated sizes can be what is refused.
TEST(ThreeMf, PartsAreWeighedBeforeAnyIsUnpackedAndHeldToTheirStatedSizes) {
  const auto complaint_with_sizes = [](uint32_t size) {
    std::string zip = Zip({{"a.png", "image"}, {"3D/3dmodel.model", ModelXml("")}});
    // The size stands in each file's own header and in the directory.
    for (const auto& [signature, offset] : {std::pair{"PK\3\4", 22}, {"PK\1\2", 24}}) {
      for (size_t at = 0; (at = zip.find(signature, at)) != std::string::npos; ++at)
        zip.replace(at + offset, sizeof size, reinterpret_cast<const char*>(&size), sizeof size);
    }
    return ComplaintOf([&] { client::Read3mf(zip, "m.3mf"); });
  };
  EXPECT_THAT(complaint_with_sizes(200 << 20), HasSubstr("far more memory"));
  EXPECT_THAT(complaint_with_sizes(9), HasSubstr("3dmodel.model\" cannot be unpacked"));
}

}  // namespace
}  // namespace frustum::test

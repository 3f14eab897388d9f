#include "tests/fuzz/targets.h"

#include <set>
#include <sstream>

#include "client/classroom/report/csv.h"
#include "client/classroom/report/gradebook.h"
#include "client/classroom/submissions/number_text.h"
#include "client/classroom/submissions/roster.h"
#include "client/formats/cameras/camera_list.h"
#include "client/formats/document/message_reader.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/text_file.h"
#include "client/formats/model/creases.h"
#include "client/formats/model/helper/fbx_blend_shapes.h"
#include "client/formats/model/readers.h"
#include "client/formats/model/summary.h"
#include "client/formats/rays/ray_file.h"
#include "credentials/token_file.h"
#include "frustum/v1/render_service.pb.h"
#include "server/codec/helper/masked_bmp.h"
#include "server/request_error.h"
#include "tests/fuzz/compressed_geometry.h"
#include "tests/fuzz/gltf_seeds.h"
#include "tests/fuzz/request_targets.h"
#include "tests/fuzz/web_targets.h"
#include "tests/support/archives.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using namespace std::string_literals;

auto Model(decltype(&client::ReadObj) read) {
  return [read](const std::string& bytes) {
    client::ImportedModel model = read(bytes, "/nonexistent/model");
    for (v1::Mesh& mesh : *model.mutable_meshes()) client::AddCreasedNormals(mesh);
    client::Summarize(model, "/nonexistent/model");
  };
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): it has the type of the other readers.
client::ImportedModel ReadZipped3mf(std::string bytes, const std::filesystem::path& path) {
  return client::Read3mf(bytes, path);
}

// The bytes are the parts of a package with lines of dashes between them, so that changes to them
// reach the XML and not only a zip archive's checksums.
client::ImportedModel ReadUnzipped3mf(std::string bytes, const std::filesystem::path& path) {
  std::vector<std::pair<std::string, std::string>> parts;
  for (const char* name : {"3D/3dmodel.model", "Metadata/model_settings.config",
                           "Metadata/project_settings.config", "t.png"}) {
    const size_t cut = std::min(bytes.find("---\n"), bytes.size());
    if (cut > 0) parts.emplace_back(name, bytes.substr(0, cut));
    bytes.erase(0, cut + 4);
  }
  return client::Read3mf(Zip(parts), path);
}

constexpr const char* k3mfModel = R"(<model unit="inch"><resources>
<pbmetallicdisplayproperties id="9"><pbmetallic roughness="0.5"/></pbmetallicdisplayproperties>
<basematerials id="3" displaypropertiesid="9"><base displaycolor="#FF000080"/></basematerials>
<compositematerials id="8" matid="3" matindices="0"><composite values="1"/></compositematerials>
<colorgroup id="4"><color color="#00FF00"/></colorgroup><texture2d id="5" path="/t.png"/>
<texture2dgroup id="6" texid="5"><tex2coord u="0" v="1"/></texture2dgroup>
<multiproperties id="7" pids="8 6 4" blendmethods="mix multiply"><multi/></multiproperties>
<object id="2"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/>
<vertex x="0" y="1" z="0"/></vertices><triangles><triangle v1="0" v2="1" v3="2" pid="7" p1="0"/>
<triangle v1="2" v2="1" v3="0" paint_color="0000813"/></triangles>
<beamlattice radius="1" ballmode="all" ballradius="2"><beams><beam v1="0" v2="1" cap1="butt"/>
</beams></beamlattice></mesh></object>
<object id="1"><components><component objectid="2" transform="1 0 0 0 1 0 0 0 1 0 0 5"/>
</components></object></resources><build><item objectid="1"/></build></model>)";

constexpr const char* k3mfSettings = R"(---
<config><object id="1"><part id="2"><metadata key="extruder" value="2"/></part></object>
<object id="2"><volume firstid="0" lastid="1"/></object><plate><model_instance>
<metadata key="object_id" value="1"/></model_instance></plate></config>---
{"filament_colour": ["#FF0000", "#0000FF"]}---
image)";

auto Document(decltype(&client::ParseJson) parse) {
  return [parse](const std::string& bytes) {
    v1::RenderRequest request;
    client::ReadMessage(parse(client::DecodeText(bytes, "file"), "file"), "file", {}, request);
  };
}

// The bytes are two files, with a line of dashes between them.
auto Cameras(const char* first, const char* second) {
  return [=](const std::string& bytes) {
    const Folder folder;
    const size_t cut = std::min(bytes.find("---\n"), bytes.size());
    folder.Write(second, bytes.substr(std::min(cut + 4, bytes.size())));
    client::ReadCameraList(folder.Write(first, bytes.substr(0, cut)), [](const std::string&) {});
  };
}

// For a reader that refuses with one of the standard exceptions.
template <class Refusal>
auto RefusingWith(void (*read)(const std::string&)) {
  return [read](const std::string& bytes) {
    try {
      read(bytes);
    } catch (const Refusal& refusal) {
      client::BadInput("{}", refusal.what());
    }
  };
}

// One pixel of 16 bits: a file's header, an image's header, three masks and a padded row.
std::string MaskedBmpSeed() {
  return "BM" + PackedBytes<uint32_t>({70, 0, 66, 40, 1, 1, 1 | 16 << 16, 3, 4, 0, 0, 0, 0, 0xF800,
                                       0x07E0, 0x001F, 0x1234});
}

constexpr const char* kTextFbx = R"(Objects: { Geometry: 1, "Geometry::g", "Mesh" {}
Deformer: 2, "Deformer::d", "BlendShape" {} Geometry: 4, "Geometry::s", "Shape" {} ; comment
Deformer: 3, "SubDeformer::c", "BlendShapeChannel" { DeformPercent: 50 FullWeights: *1 { a: 100 } } }
Connections: { C: "OO",2,1 C: "OO",3,2 C: "OO",4,3 })";

// One record, with a string and an array of one number.
std::string BinaryFbxSeed() {
  return "Kaydara FBX Binary  \0\x1A\0"s + PackedBytes<uint32_t>({7400, 68, 2, 27}) +
         "\1PS\1\0\0\0ad"s + PackedBytes<uint32_t>({1, 0, 8}) + PackedBytes<double>({50});
}

// Each line is the name of a file in a class's download.
void ReadDownload(const std::string& bytes) {
  std::set<std::string> names;
  std::istringstream lines(bytes);
  for (std::string line; std::getline(lines, line);) names.insert(line);
  std::vector<client::ListedFile> files;
  for (const std::string& name : names) {
    if (!name.empty()) files.push_back({name, "/nonexistent/file"});
  }
  client::ReadRoster(files, {"out.png"});
}

void FillGradebook(const std::string& bytes) {
  std::vector<v1::StudentResult> students(1);
  students[0].set_student("ann");
  students[0].set_max_score(20);
  v1::ClassResults run;
  client::Gradebook(Folder().Write("sheet.csv", bytes), "", "Raster")
      .Filled(students, run, [](const std::string&) {});
}

std::map<std::string, FuzzTarget> FileTargets() {
  const std::string header =
      "element vertex 3\nproperty uchar x\nproperty uchar y\nproperty uchar z\nproperty uchar "
      "red\nproperty uchar green\n"
      "property uchar blue\nelement face 1\nproperty list uchar uchar vertex_indices\nend_header\n";
  const std::string one = "\1\0\0\0\0\0\0\0"s;
  const std::string real = "\0\0\0\0\0\0\xF0\x3F"s;
  return {
      {"yaml", {Document(client::ParseYaml), SceneTexts()}},
      {"json",
       {Document(client::ParseJson),
        {R"({"camera": {"lookAt": {"eye": [1, 2, 3e0],}}, /* a */ "options": {"cull": "BACK"}})"}}},
      {"obj",
       {Model(client::ReadObj),
        {"v 0 0 0 1 1 1\nv 2 0 0\nv 1 1 0\nv 2 2 0\nv 0 2 0\nvt 0 1\nvn 0 0 1\nusemtl a\nf 1/1/1 2 "
         "3//1 \\\n4 -1\nl 1 2 3\np 1\n"}}},
      {"mtl",
       {[](const std::string& bytes) {
          client::ImportedModel model;
          client::ReadMtl(bytes, "m", model);
        },
        {"newmtl a\nKd 1 0 0\nKs 1\nNs 9\nd 0.5\nmap_Kd -s 1 2 -clamp on a b.png\n",
         "# Blender\nnewmtl a\nd -halo 0.5\nKe 2 1 0\nPr 0.5\nPs 1\nmap_Pm m.png\nbump -bm 2 -mm 0 "
         "1 n.png\n"}}},
      {"off",
       {Model(client::ReadOff),
        {"COFF\n3 2 0\n0 0 0 1 0 0\n1 0 0 0 1 0\n0 1 0 0 0 1\n3 0 1 2 255 0 0\n2 0 1\n"}}},
      {"ply",
       {Model(client::ReadPly),
        {"ply\nformat ascii 1.0\n" + header + "0 0 0 1 2 3\n1 0 0 1 2 3\n0 1 0 1 2 3\n3 0 1 2\n",
         "ply\nformat binary_big_endian 1.0\n" + header + "abcdefghijklmnopzz\3\0\1\2"s}}},
      {"stl",
       {Model(client::ReadStl),
        {"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 "
         "0\nendloop\nendfacet\nendsolid\n",
         "COLOR=" + std::string(74, 'x') + "\1\0\0\0"s + std::string(50, '?')}}},
      {"gltf",
       {[](const std::string& bytes) {
          if (const auto model = GltfFile::ReadBytes(bytes, {.time = 0.5}))
            client::Summarize(*model, "/nonexistent/model");
        },
        GltfSeeds()}},
      {"draco", {ReadAsDraco, DracoSeeds()}},
      {"meshopt", {ReadAsMeshopt, MeshoptSeeds()}},
      {"fbx",
       {[](const std::string& bytes) {
          client::FbxBlendShapes(client::ReadFbxRecords(bytes)).WeightOf("g", "c", 0);
        },
        {kTextFbx, BinaryFbxSeed()}}},
      {"masked_bmp",
       {RefusingWith<std::runtime_error>(
            [](const std::string& bytes) { server::DecodeMaskedBmp(bytes, 1000, 10'000); }),
        {MaskedBmpSeed()}}},
      {"tokens",
       {RefusingWith<std::invalid_argument>(
            [](const std::string& bytes) { ParseTokenFile(bytes, "t"); }),
        {"# staff\r\none\n", "\xFF\xFEk\0\r\0\n\0"s}}},
      {"download",
       {ReadDownload,
        {"leeann_LATE_12_34_out-1.png\nrayb_13_35_out.png\n",
         "Ann Lee_12_assignsubmission_file/out.png\n",
         "class/ann/out.png\nclass/ben/a/OUT.PNG\n"}}},
      {"gradebook",
       {FillGradebook,
        {"Student,ID,SIS Login ID,Section,Raster (7)\n    Points Possible,,,,10\n\"Lee, "
         "Ann\",12,ann,A,\n",
         "Identifier,Full name,Email address,Grade,Maximum Grade,Feedback comments\n"
         "Participant 12,Ann Lee,ann@example.org,,10.00,\n"}}},
      {"xyz", {Model(client::ReadXyz), {"//X Y Z\n1 2 3 9 255 0 0 0 0 1\n4,5,6,9,0,0,9,1,0,0\n"}}},
      {"3mf", {Model(ReadZipped3mf), {Zip({{"3D/3dmodel.model", k3mfModel}})}}},
      {"3mf_parts", {Model(ReadUnzipped3mf), {std::string(k3mfModel) + k3mfSettings}}},
      {"nerf",
       {Cameras("t.json", "unused"),
        {R"({"fl_x": 9, "w": 8, "h": 6, "frames": [{"transform_matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 4]]}]})",
         R"({"camera_model": "OPENCV", "x_fov": 50, "cx": 3, "w": 8, "h": 6, "distortion_params": [0.1, 0, 0, 0.1, 0, 0], "frames": [{"transform_matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 4]]}]})"}}},
      {"image_size",
       {[](const std::string& bytes) { client::ReadImageSize(Folder().Write("image", bytes)); },
        {"\xFF\xD8\xFF\xC0\0\x11\x08\0\2\0\3"s,
         "v/1\1\2\0\0\0dataWindow\0box2i\0\x10\0\0\0"s + std::string(16, '\0')}}},
      {"rays",
       {[](const std::string& bytes) { client::ReadRays(bytes, "r"); },
        {"x,y,z\n0,0,1\n",
         "\x93NUMPY\1\0\x3B\0{'descr': '<f8', 'fortran_order': True, 'shape': (1, 3), }\n"s + real +
             real + real}}},
      {"colmap_text",
       {Cameras("cameras.txt", "images.txt"),
        {"1 PINHOLE 8 6 9 9 4 3\n---\n1 1 0 0 0 0 0 4 1 a.png\n1 2 -1\n"}}},
      {"colmap_binary",
       {Cameras("cameras.bin", "images.bin"),
        {one + one + one + one + real + real + real + "---\n" + one + "\1\0\0\0"s + real + real +
         real + real + real + real + real + "\1\0\0\0a\0"s + std::string(8, '\0')}}},
      {"numbers",
       {[](const std::string& bytes) { client::ReadNumbers(bytes, "n"); },
        {"view = [1,5 2; 3 4]\nclip: array([[1., 2e3]])", R"({"ndc": [1, 2, 3]})",
         "mat4x4((1, 0), (0, 1))",
         "\x93NUMPY\1\0\x3A\0{'descr': '<f8', 'fortran_order': False, 'shape': (1,), }\n"s +
             real}}},
      {"csv",
       {[](const std::string& bytes) { client::Csv::Parse(client::DecodeText(bytes, "c"), "c"); },
        {"Student,ID\r\n\"a, \"\"b\"\"\",1\n"}}},
  };
}

}  // namespace

bool FuzzTarget::Accepts(const std::string& bytes) const {
  try {
    run(bytes);
    return true;
  } catch (const client::Failure&) {
    return false;
  } catch (const server::RequestError&) {
    return false;
  }
}

const std::map<std::string, FuzzTarget>& FuzzTargets() {
  static const std::map<std::string, FuzzTarget> kTargets = [] {
    std::map<std::string, FuzzTarget> targets = FileTargets();
    targets.merge(RequestTargets());
    targets.merge(WebTargets());
    return targets;
  }();
  return kTargets;
}

}  // namespace frustum::test

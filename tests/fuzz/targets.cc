#include "tests/fuzz/targets.h"

#include <google/protobuf/io/zero_copy_stream_impl_lite.h>

#include "client/classroom/report/csv.h"
#include "client/classroom/submissions/number_text.h"
#include "client/formats/cameras/camera_list.h"
#include "client/formats/document/message_reader.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/text_file.h"
#include "client/formats/model/creases.h"
#include "client/formats/model/readers.h"
#include "client/formats/model/summary.h"
#include "client/formats/rays/ray_file.h"
#include "frustum/packed.h"
#include "server/jobs/grade_job.h"
#include "server/jobs/render_batch_job.h"
#include "server/jobs/render_job.h"
#include "server/jobs/transform_job.h"
#include "server/mapping/message_size.h"
#include "tests/fuzz/gltf_seeds.h"
#include "tests/support/archives.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using namespace std::string_literals;

// From the bytes of a call to its reply, within limits that keep each try short.
template <class Request, class Response>
auto Served(Response (*run)(const Request&, server::JobContext&)) {
  return [run](const std::string& bytes) {
    static server::Resources resources(
        {{.max_pixels = 10'000, .max_texels = 10'000, .max_work = 200'000},
         64,
         256,
         kBinFolder / "frustum-codec"});
    server::JobContext context(resources);
    Request request;
    server::ParseWithinBudget(
        [&] {
          return std::make_unique<google::protobuf::io::ArrayInputStream>(
              bytes.data(), static_cast<int>(bytes.size()));
        },
        {}, context, request);
    if (!request.options().has_width())
      ReadYaml("{width: 16, height: 12}", *request.mutable_options());
    run(request, context);
  };
}

std::vector<std::string> SceneTexts() {
  const std::string quad =
      "mesh: {positions: [-1, -1, 0, 1, -1, 1, 1, 1, 0, -1, 1, 9], indices: [0, 1, 2, 0, 2, 3], "
      "uvs: [0, 0, 3, 0, 1, 1, 0, 1], "
      "colors: [1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1]}";
  const std::string texture =
      "texture: {filter: mipmap, wrap_u: mirror, image: {format: raw, width: 3, height: 1, "
      "channels: 2, data: AQL/BAX/}}";
  const std::string scene =
      "scene: {lights: [{position: [1, 2, 3]}, {direction: [0, 1, -1]}], nodes: [{" + quad +
      ", material: {color: [1, 1, 1, 0.5], specular: [1, 1, 1], " + texture + "}}, {" + quad +
      ", transform: [{rotate: {axis: [1, 1, 0], degrees: 50}}, {scale: 2}, {translate: [1, 0, "
      "-1]}], "
      "children: [{mesh: {primitive: lines, positions: [0, 0, 0, 1, 2, 3]}}]}]}\n";
  return {scene + "options: {width: 20, height: 9, samples: 4, srgb: true, shadows: true}",
          scene +
              "camera: {look_at: {eye: [1, 2, 4]}, perspective: {fovy_degrees: 50, near: 0.1, far: "
              "9}}\n"
              "options: {width: 9, height: 9, visibility: bsp, polygon_mode: hidden_line, "
              "line_width: 3, viewport: [-1, 1, 9, 7]}",
          scene +
              "camera: {view: cabinet, orbit_degrees: 9}\noptions: {width: 9, height: 9, "
              "visibility: ray_cast, shading: gouraud, convention: shirley}",
          scene +
              "camera: {gaze: {eye: [0, 0, 3], direction: [0, 0, -1]}, intrinsics: {fx: 9, fy: 9, "
              "near: 1, far: 9}}\n"
              "options: {width: 9, height: 9, stereo: {layout: anaglyph, zero_parallax_distance: "
              "3}, interpolation: affine, "
              "shading: flat}"};
}

template <class Request>
std::vector<std::string> RequestSeeds(const std::string& more) {
  std::vector<std::string> seeds;
  for (const std::string& text : SceneTexts())
    seeds.push_back(FromYaml<Request>(fmt::format("{}\n{}", text, more)).SerializeAsString());
  return seeds;
}

// For the scenes above, whose nodes are two quads and a line.
v1::SceneUpdate UpdateSeed(size_t frames) {
  auto update = FromYaml<v1::SceneUpdate>("{nodes: [1, 0], meshes: [{node: 0}, {node: 2}]}");
  SetPoses(update, std::vector<Pose>(2 * frames, {{0, 0.5, 0}, {0, 0.6, 0, 0.8}}));
  SetVisible(update, {true, false});
  update.mutable_meshes(0)->set_vertices(Pack(std::array<uint32_t, 2>{3, 1}));
  update.mutable_meshes(0)->set_positions(Pack(std::vector<float>(6 * frames, 0.5)));
  update.mutable_meshes(1)->set_normals(Pack(std::vector<float>(6, 1)));
  update.mutable_meshes(1)->set_colors(Pack(std::vector<float>(6 * frames, 0.5)));
  return update;
}

std::vector<std::string> MotionSeeds() {
  std::vector<std::string> seeds;
  for (const std::string& text : SceneTexts()) {
    v1::RenderRequest request = FromYaml(text + "\noutputs: {color: {}, flow: {}}");
    *request.mutable_update() = UpdateSeed(1);
    *request.mutable_flow_to()->mutable_camera() = request.camera();
    request.mutable_flow_to()->mutable_update();
    seeds.push_back(request.SerializeAsString());
  }
  return seeds;
}

std::vector<std::string> BatchSeeds() {
  constexpr int kFrames = 3;
  std::vector<std::string> seeds;
  for (const std::string& text : SceneTexts()) {
    const v1::RenderRequest one = FromYaml(text);
    auto batch =
        FromYaml<v1::RenderBatchRequest>("outputs: {color: {format: png}, ids: {}, flow: {}}");
    batch.set_frame_count(kFrames);
    for (int i = 0; i < (seeds.empty() ? kFrames : 1); ++i) *batch.add_scenes() = one.scene();
    *batch.add_cameras() = one.camera();
    *batch.mutable_options() = one.options();
    *batch.add_updates() = UpdateSeed(kFrames);
    if (!one.has_camera()) batch.set_view_matrices(Pack(std::vector<Matrix4>(kFrames)));
    seeds.push_back(batch.SerializeAsString());
  }
  return seeds;
}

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

std::map<std::string, FuzzTarget> MakeTargets() {
  const std::string header =
      "element vertex 3\nproperty uchar x\nproperty uchar y\nproperty uchar z\nproperty uchar "
      "red\nproperty uchar green\n"
      "property uchar blue\nelement face 1\nproperty list uchar uchar vertex_indices\nend_header\n";
  const std::string one = "\1\0\0\0\0\0\0\0"s;
  const std::string real = "\0\0\0\0\0\0\xF0\x3F"s;
  return {
      {"render",
       {Served(server::RunRender),
        RequestSeeds<v1::RenderRequest>("outputs: {color: {format: png}, depth: {format: png}, "
                                        "ids: {}, normals: {}, overdraw: {}}")}},
      {"motion", {Served(server::RunRender), MotionSeeds()}},
      {"batch", {Served(server::RunRenderBatch), BatchSeeds()}},
      {"transform",
       {Served(server::RunTransform),
        RequestSeeds<v1::TransformRequest>("vertices: [1, 2]\nconvention: van_dam")}},
      {"compare_numbers",
       {Served(server::RunCompareNumbers),
        {FromYaml<v1::CompareNumbersRequest>(
             "{camera: {look_at: {eye: [0, 1, 2]}}, sets: [{stage: view, values: [1, 0, 0, 0, 0, "
             "1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]}]}")
             .SerializeAsString()}}},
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
  static const std::map<std::string, FuzzTarget> kTargets = MakeTargets();
  return kTargets;
}

}  // namespace frustum::test

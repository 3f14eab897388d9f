// Whole pictures against Mesa's.
#include "server/jobs/render_job.h"

#include "tests/support/in_process.h"
#include "tests/support/mesa.h"
#include "tests/support/random.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

void ExpectMesasPicture(const v1::RenderRequest& request) {
  const v1::Frame frame = RenderHere(request);
  EXPECT_GT(frame.stats().samples_covered(), 5000U);
  EXPECT_LT(ShareDiffering(PictureOf(frame.color()), RenderWithMesa(request), 3), 0.001);
}

v1::RenderRequest LitStage() {
  return FromYaml(R"(
    scene:
      background: [0.1, 0.2, 0.3]
      ambient: [0.1, 0.1, 0.15]
      lights:
        - {direction: [-1, -2, -1], color: [0.6, 0.6, 0.5]}
        - {position: [-2, 1, 3], color: [0.3, 0.4, 0.5]}
    camera:
      look_at: {eye: [1, 1.5, 3.5]}
      perspective: {fovy_degrees: 50, near: 0.5, far: 20}
    options: {width: 640, height: 480})");
}

v1::Node& AddTexturedCube(v1::RenderRequest& request, const std::string& fields) {
  v1::Node& node = *request.mutable_scene()->add_nodes() = FromYaml<v1::Node>(fields);
  *node.mutable_mesh() = Cube(2);
  for (float& coordinate : *node.mutable_mesh()->mutable_uvs()) coordinate = 2 * coordinate - 0.7F;
  Random random(1);
  Picture texture = {5, 3, std::vector<Rgba>(15)};
  for (Rgba& texel : texture.pixels) {
    for (uint8_t& level : texel) level = static_cast<uint8_t>(random.Between(0, 255));
  }
  *node.mutable_material()->mutable_texture()->mutable_image() = RawImage(texture);
  return node;
}

TEST(AgainstMesa, BunnyInEveryShading) {
  v1::RenderRequest request = LitStage();
  ReadYaml(
      "scene: {nodes: [{material: {color: [0.9, 0.6, 0.3], specular: [0.5, 0.5, 0.5], shininess: "
      "20.5}}]}",
      request);
  *request.mutable_scene()->mutable_nodes(0)->mutable_mesh() = Bunny();
  for (const v1::Shading shading :
       {v1::SHADING_UNLIT, v1::SHADING_FLAT, v1::SHADING_GOURAUD, v1::SHADING_PHONG}) {
    SCOPED_TRACE(v1::Shading_Name(shading));
    request.mutable_options()->set_shading(shading);
    ExpectMesasPicture(request);
  }
}

TEST(AgainstMesa, TexturedHierarchyWithEveryOptionAndProjection) {
  for (const char* change : {
           "options: {cull: back}",
           "options: {cull: front}",
           "options: {interpolation: affine}",
           "options: {shading: gouraud}",
           "options: {shading: flat}",
           "options: {viewport: [100, -40, 400, 450]}",
           "camera: {frustum: {left: -0.2, right: 0.5, bottom: -0.3, top: 0.2, near: 0.6, far: 9}}",
           "camera: {orthographic: {left: -3, right: 2, bottom: -2, top: 2, near: 3, far: 9}}",
           "camera: {projection_matrix: [1,0.2,0,0, 0,1.5,0,0, 0,0,-1.2,-2, 0.1,0,-1,0]}",
           "camera: {view_matrix: [0.8,0,-0.6,0, 0,1,0,-0.5, 0.6,0,0.8,-4, 0,0,0,1]}",
       }) {
    SCOPED_TRACE(change);
    v1::RenderRequest request = LitStage();
    AddTexturedCube(request, "{transform: [{scale: [-0.5, 0.9, 0.3]}, {translate: [1.5, 0, 0]}]}");
    v1::Node& parent = AddTexturedCube(request, R"(
      transform: [{scale: [0.8, 0.5, 0.7]}, {rotate: {axis: [1, 2, 3], degrees: 40}}]
      material: {specular: [0.6, 0.6, 0.6]})");
    *parent.add_children() = request.scene().nodes(0);
    ReadYaml(change, request);
    ExpectMesasPicture(request);
  }
}

TEST(AgainstMesa, TrianglesAcrossTheNearAndFarPlanesAndBehindTheEye) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    v1::RenderRequest request = FromYaml(R"(
      camera: {perspective: {fovy_degrees: 70, near: 0.7, far: 3.5}}
      options: {width: 640, height: 480})");
    v1::Mesh& mesh = *request.mutable_scene()->add_nodes()->mutable_mesh();
    for (int i = 0; i < 20 * 9; ++i) {
      mesh.add_positions(static_cast<float>(random.Uniform(-5, 5)));
      mesh.add_colors(static_cast<float>(random.Uniform(0, 1)));
    }
    ExpectMesasPicture(request);
    EXPECT_GT(RenderHere(request).stats().triangles_clipped(), 3U);
  }
}

TEST(AgainstMesa, LitRoomFromInside) {
  v1::RenderRequest request = LitStage();
  AddTexturedCube(request, "{transform: [{scale: [4, 2, 4]}], material: {specular: [1, 1, 1]}}");
  ExpectMesasPicture(request);
}

TEST(FramesJob, CamerasAndTurntableExcludeEachOther) {
  ExpectRefusals({{"{}", "cameras", "is empty"},
                  {"{cameras: [{}], turntable: {frame_count: 2}}", "cameras", "together"},
                  {"turntable: {frame_count: 0}", "turntable.frame_count", "from 1"},
                  {"cameras: [{}, {look_at: {}}]", "cameras[1].look_at.eye", "missing"}},
                 [](const std::string& text) {
                   server::JobContext context(SharedResources());
                   const server::FramesJob job(FromYaml<v1::RenderFramesRequest>(text), context);
                 });
}

const std::string& FileIn(const v1::Frame& frame, const std::string& output) {
  const auto* field = v1::Frame::descriptor()->FindFieldByName(output);
  return static_cast<const v1::Image&>(v1::Frame::GetReflection()->GetMessage(frame, field)).data();
}

TEST(StripsJob, JoinedStripsAreTheSingleRendersFiles) {
  v1::RenderRequest whole = LitStage();
  AddTexturedCube(whole, "{material: {specular: [1, 1, 1]}}");
  ReadYaml(
      "{options: {width: 203, height: 150}, outputs: {color: {format: png}, depth: {format: npy}, "
      "ids: {}, normals: {format: png}, overdraw: {format: png}, depth_picture: {format: ppm}, "
      "float_color: {}, distance: {format: png}, positions: {format: npy}, barycentrics: {}, uvs: "
      "{format: npy}}}",
      whole);
  for (const char* change : {"{}", "options: {stereo: {}}", "options: {stereo: {layout: anaglyph}}",
                             "options: {region: [7, 9, 150, 100]}"}) {
    ReadYaml(change, whole);
    const v1::Frame expected = RenderHere(whole);
    for (const int tile_size : {7, 64, 100}) {
      auto request = SameFields<v1::RenderStripsRequest>(whole);
      request.set_tile_size(tile_size);
      std::map<std::string, std::string> files;
      server::JobContext context(SharedResources());
      for (server::StripsJob job(request, context); !job.Done();) {
        const v1::Frame strip = job.Next().frame();
        for (const OutputSpec& spec : kOutputs) files[spec.name] += FileIn(strip, spec.name);
      }
      for (const auto& [name, file] : files) {
        EXPECT_TRUE(file == FileIn(expected, name))
            << name << " with " << change << " in tiles of " << tile_size;
      }
    }
  }
}

}  // namespace
}  // namespace frustum::test

#include "tests/fuzz/request_targets.h"

#include <fmt/format.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>

#include "frustum/packed.h"
#include "server/jobs/asset_job.h"
#include "server/jobs/grade_job.h"
#include "server/jobs/ray_job.h"
#include "server/jobs/render_batch_job.h"
#include "server/jobs/render_job.h"
#include "server/jobs/transform_job.h"
#include "server/mapping/message_size.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

// Their limits keep each try short.
server::Resources& SmallResources() {
  static server::Resources resources(
      {{.max_pixels = 10'000, .max_texels = 10'000, .max_work = 200'000},
       64,
       256,
       kBinFolder / "frustum-codec"});
  return resources;
}

template <class Request, class Response>
auto Served(Response (*run)(const Request&, server::JobContext&)) {
  return [run](const std::string& bytes) {
    server::JobContext context(SmallResources());
    Request request;
    server::ParseWithinBudget(
        [&] {
          return std::make_unique<google::protobuf::io::ArrayInputStream>(
              bytes.data(), static_cast<int>(bytes.size()));
        },
        {}, context, request);
    if constexpr (requires { request.options(); }) {
      if (!request.options().has_width())
        ReadYaml("{width: 16, height: 12}", *request.mutable_options());
    }
    run(request, context);
  };
}

// As a caller who reads a few replies and then leaves.
template <class Job>
void ReadStream(const typename Job::Request& request, server::JobContext& context) {
  Job job(request, context);
  for (int i = 0; i < 4 && !job.Done(); ++i) job.Next();
}

// The bytes are an Asset, which is drawn if it is a mesh or a scene.
void UploadAndDraw(const std::string& bytes) {
  server::JobContext context(SmallResources());
  server::UploadJob upload(context);
  v1::UploadAssetRequest piece;
  piece.set_chunk(bytes);
  upload.Take(piece);
  const std::string name = upload.Finish().sha256();
  v1::Asset asset;
  asset.ParseFromString(bytes);
  v1::RenderRequest request = FromYaml("options: {width: 9, height: 9}");
  if (asset.has_mesh()) request.mutable_scene()->add_nodes()->set_mesh_asset(name);
  if (asset.has_scene()) request.set_scene_asset(name);
  server::RunRender(request, context);
}

// Two quads, one of them textured and transparent, and a line.
std::string SceneText() {
  const std::string quad =
      "mesh: {positions: [-1, -1, 0, 1, -1, 1, 1, 1, 0, -1, 1, 9], indices: [0, 1, 2, 0, 2, 3], "
      "uvs: [0, 0, 3, 0, 1, 1, 0, 1], "
      "colors: [1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1]}";
  const std::string texture =
      "texture: {filter: mipmap, wrap_u: mirror, image: {format: raw, width: 3, height: 1, "
      "channels: 2, data: AQL/BAX/}}";
  return "scene: {lights: [{position: [1, 2, 3]}, {direction: [0, 1, -1]}], nodes: [{" + quad +
         ", material: {color: [1, 1, 1, 0.5], specular: [1, 1, 1], " + texture + "}}, {" + quad +
         ", transform: [{rotate: {axis: [1, 1, 0], degrees: 50}}, {scale: 2}, {translate: [1, 0, "
         "-1]}], "
         "children: [{mesh: {primitive: lines, positions: [0, 0, 0, 1, 2, 3]}}]}]}\n";
}

template <class Request>
std::vector<std::string> RequestSeeds(const std::string& more,
                                      const std::vector<std::string>& texts = SceneTexts()) {
  std::vector<std::string> seeds;
  seeds.reserve(texts.size());
  for (const std::string& text : texts)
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

std::vector<std::string> LensTexts() {
  const std::string camera = SceneText() +
                             "options: {width: 9, height: 7, line_width: 2}\n"
                             "camera: {look_at: {eye: [1, 2, 4]}, enclose_scene: true, ";
  std::vector<std::string> texts = {camera + "equirectangular: {}}"};
  for (const auto& [model, count] : {std::pair{"opencv", 14},
                                     {"fisheye", 4},
                                     {"thin_prism_fisheye", 8},
                                     {"rad_tan_thin_prism_fisheye", 12},
                                     {"fov", 1},
                                     {"division", 1},
                                     {"eucm", 2}})
    texts.push_back(fmt::format(
        "{}intrinsics: {{fx: 6, fy: 7, cx: 4, cy: 3, skew: 0.1, model: {}, distortion: [{}]}}}}",
        camera, model, fmt::join(std::vector(count, 0.01), ", ")));
  return texts;
}

// Physically based materials, photographs, multisampling and each kind of stroke.
std::vector<std::string> FinishTexts() {
  const std::string image =
      "{image: {format: raw, width: 3, height: 1, channels: 2, data: AQL/BAX/}";
  const std::string corners = "positions: [-1, -1, 0, 1, -1, 1, 0, 1, 0], uvs: [0, 0, 3, 0, 1, 1]";
  const std::string strokes =
      "scene: {nodes: [{mesh: {" + corners + "}}, {mesh: {primitive: points, " + corners +
      "}}, {mesh: {primitive: lines, indices: [0, 2], " + corners +
      "}}]}\n"
      "camera: {look_at: {eye: [0, 0.5, 1.5]}, perspective: {fovy_degrees: 70, near: 1, far: 9}, "
      "photograph: " +
      image + "}}\n";
  return {
      "scene: {ground_shadow: {}, ambient: [1, 1, 1], lights: [{position: [0, 1, 3], range: 9, "
      "spot: {direction: [0, 0, -1]}}], nodes: [{mesh: {" +
          corners +
          "}, material: {pbr: {metallic: 0.5, clearcoat: 1, sheen_color: [1, 0, 0], transmission: "
          "0.5, ior: 1.4}, normal_texture: " +
          image +
          ", filter: mipmap, uv_transform: [2, 0, 0, 0, 2, 0]}}}]}\n"
          "options: {width: 12, height: 9, srgb: true, exposure: 2, samples: 4, multisample: true}",
      strokes + "options: {width: 20, height: 9, samples: 16, multisample: true, point_size: 3}",
      strokes + "options: {width: 70, height: 9, polygon_mode: wireframe, line_width: 1}",
      strokes +
          "options: {width: 9, height: 9, samples: 4, polygon_mode: hidden_line, "
          "line_width: 2.5, region: [1, 2, 7, 5]}"};
}

std::vector<std::string> AssetSeeds() {
  const v1::Scene scene = FromYaml(SceneText()).scene();
  std::vector<v1::Asset> assets(3);
  *assets[0].mutable_scene() = scene;
  *assets[1].mutable_mesh() = scene.nodes(0).mesh();
  *assets[2].mutable_image() = scene.nodes(0).material().texture().image();
  std::vector<std::string> seeds(assets.size());
  std::ranges::transform(assets, seeds.begin(), &v1::Asset::SerializeAsString);
  return seeds;
}

std::string RaySeed() {
  auto request = FromYaml<v1::CastRaysRequest>(SceneText() + "min_distance: 0.5\nmax_distance: 9");
  *request.mutable_update() = UpdateSeed(1);
  request.set_origins(Pack(std::array{0.0, 0.0, 4.0}));
  request.set_directions(Pack(std::array{0.0, 0.0, -1.0, 0.1, 0.2, -1.0}));
  return request.SerializeAsString();
}

// One scene that can be graded, before the rest of a request.
constexpr const char* kExercise =
    "scene: {nodes: [{mesh: {positions: [-1, -1, 0, 1, -1, 1, 0, 1, 0], colors: [1, 0, 0, 0, 1, 0, "
    "0, 0, 1]}}]}\n"
    "camera: {look_at: {eye: [0, 1, 3]}, perspective: {fovy_degrees: 50, near: 1, far: 9}}\n"
    "options: {width: 6, height: 4}";

std::string SubmissionSeed() {
  auto request = FromYaml<v1::CompareImageRequest>(
      fmt::format("{}\ntolerances: {{color_levels: 6, edge_pixels: 0.2}}\nwith_pictures: true\n"
                  "submission: {{format: raw, width: 6, height: 4, channels: 3}}",
                  kExercise));
  request.mutable_submission()->set_data(std::string(36, '\0') + std::string(36, '\x80'));
  return request.SerializeAsString();
}

}  // namespace

std::vector<std::string> SceneTexts() {
  const std::string scene = SceneText();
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

std::map<std::string, FuzzTarget> RequestTargets() {
  const std::string surface_outputs =
      "outputs: {color: {}, float_color: {}, distance: {format: png}, positions: {}, "
      "barycentrics: {}, uvs: {format: npy}, depth_picture: {}, objects: {masks: true}}";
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
      {"lenses",
       {Served(server::RunRender), RequestSeeds<v1::RenderRequest>(surface_outputs, LensTexts())}},
      {"finish",
       {Served(server::RunRender),
        RequestSeeds<v1::RenderRequest>(surface_outputs, FinishTexts())}},
      {"frames",
       {Served(ReadStream<server::FramesJob>),
        RequestSeeds<v1::RenderFramesRequest>("turntable: {frame_count: 2}\noutputs: {flow: {}}",
                                              {kExercise})}},
      {"strips",
       {Served(ReadStream<server::StripsJob>),
        RequestSeeds<v1::RenderStripsRequest>("tile_size: 32")}},
      {"unproject",
       {Served(server::RunUnproject),
        RequestSeeds<v1::UnprojectRequest>("pixels: [1, 2, 3]\nscreen: [1, 2, 0.5]", LensTexts())}},
      {"cast_rays", {Served(server::RunCastRays), {RaySeed()}}},
      {"asset", {UploadAndDraw, AssetSeeds()}},
      {"compare_image", {Served(server::RunCompareImage), {SubmissionSeed()}}},
      {"draw_mistakes",
       {Served(server::RunDrawMistakes),
        RequestSeeds<v1::DrawMistakesRequest>("mistakes: [aspect_inverted, corner_sampling]",
                                              {kExercise})}},
  };
}

}  // namespace frustum::test

// What the tests of uploaded scenes, updates and batches share.
#pragma once

#include "frustum/packed.h"
#include "server/jobs/asset_job.h"
#include "tests/support/in_process.h"

namespace frustum::test {

inline v1::UploadAssetResponse UploadHere(const v1::Asset& asset,
                                          server::Resources& resources = SharedResources()) {
  server::JobContext context(resources);
  server::UploadJob upload(context);
  v1::UploadAssetRequest whole;
  whole.set_chunk(asset.SerializeAsString());
  upload.Take(whole);
  return upload.Finish();
}

// Returns its name.
inline std::string UploadHere(const v1::Scene& scene,
                              server::Resources& resources = SharedResources()) {
  v1::Asset asset;
  *asset.mutable_scene() = scene;
  return UploadHere(asset, resources).sha256();
}

// The same request, with its scene as an asset.
inline v1::RenderRequest Uploaded(v1::RenderRequest request) {
  request.set_scene_asset(UploadHere(request.scene()));
  request.clear_scene();
  return request;
}

// All of a frame that depends on the request alone.
inline std::string BytesOfFrame(v1::Frame frame) {
  frame.clear_render_micros();
  frame.clear_encode_micros();
  frame.clear_build_micros();
  return frame.SerializeAsString();
}

// Five nodes: a textured quad (0), a group (1) of a model with two parts (2) and of a quad with
// vertex colours (3), and a line (4).
inline v1::RenderRequest Playground() {
  return FromYaml(R"(
    scene:
      ambient: [0.2, 0.2, 0.2]
      lights: [{direction: [-1, -2, -3]}, {position: [1, 2, 3], shadows: false}]
      nodes:
        - mesh:
            positions: [-2,-2,-1, 2,-2,-1, 2,2,-1.5, -2,2,-1]
            indices: [0,1,2, 0,2,3]
            uvs: [0,0, 9,0, 9,9, 0,9]
          material:
            texture: {image: {format: raw, width: 3, height: 1, channels: 2, data: AQL/BAX/}}
        - transform: [{rotate: {axis: [0, 0, 1], degrees: 20}}]
          children:
            - model:
                parts:
                  - mesh: {positions: [0,0,0, 1,0,0, 0,1,0], face_colors: [0, 1, 1]}
                  - mesh: {positions: [0,0,0, -1,0,0, 0,1,0.5], normals: [0,0,1, 1,0,1, 0,1,1]}
                    transform: [{translate: [0, 0.2, 0]}]
                    material: {color: [1, 0.5, 0.2, 0.6], cull: front}
              material: {specular: [1, 1, 1], srgb_colors: true}
            - mesh:
                positions: [-1,-1,0, 0,-1,0, 0,0,0.3, -1,0,0]
                indices: [0,1,2, 0,2,3]
                colors: [1,0,0, 0,1,0, 0,0,1, 1,1,1]
              transform: [{translate: [0.5, 0, 0.2]}]
        - mesh: {primitive: lines, positions: [-1,1,1, 1,-1,1]}
    camera:
      look_at: {eye: [0.5, 0.3, 5]}
      perspective: {fovy_degrees: 45, near: 0.5, far: 20}
    options: {width: 40, height: 30}
    outputs: {color: {}, depth: {}, ids: {}, normals: {}})");
}

// The node of the playground that has this number.
inline v1::Node& NodeOfPlayground(v1::RenderRequest& request, int number) {
  v1::Scene& scene = *request.mutable_scene();
  if (number == 2 || number == 3) return *scene.mutable_nodes(1)->mutable_children(number - 2);
  return *scene.mutable_nodes(number == 4 ? 2 : number);
}

// What a job throws. Its code is OK if it throws nothing.
template <class Action>
server::RequestError ErrorOf(const Action& action) {
  try {
    action();
  } catch (const server::RequestError& error) {
    return error;
  }
  return {grpc::OK, "it was not refused"};
}

template <class Action>
void ExpectRefusal(const std::string& field, const std::string& words, const Action& action) {
  ExpectRefusals({{field + " " + words, field, words}}, [&](const std::string&) { action(); });
}

}  // namespace frustum::test

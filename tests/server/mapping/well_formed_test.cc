#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

TEST(WellFormed, NumberThatIsNotFiniteIsRefusedAtAnyDepth) {
  ExpectRefusals({
      {"camera: {look_at: {eye: [0, .nan, 1]}}", "camera.look_at.eye.y", "NaN"},
      {"scene: {nodes: [{children: [{mesh: {positions: [0, .inf]}}]}]}",
       "scene.nodes[0].children[0].mesh.positions[1]", "infinite"},
      {"scene: {ambient: [1e300, 0, 0]}", "scene.ambient.r", "too large"},
  });
}

TEST(WellFormed, WhatANewerClientAddsIsRefusedAndNotIgnored) {
  ExpectRefusals({{"{}", "options", "field number 999"}}, [](const std::string& text) {
    v1::RenderRequest request = FromYaml(text);
    v1::RenderOptions::GetReflection()
        ->MutableUnknownFields(request.mutable_options())
        ->AddVarint(999, 1);
    RenderHere(request);
  });
  ExpectRefusals({{"{}", "options.cull", "(77)"}}, [](const std::string& text) {
    v1::RenderRequest request = FromYaml(text);
    request.mutable_options()->set_cull(static_cast<v1::Cull>(77));
    RenderHere(request);
  });
}

}  // namespace
}  // namespace frustum::test

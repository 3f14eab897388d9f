#include "client/formats/document/message_reader.h"

#include <google/protobuf/util/json_util.h>

#include "tests/support/failures.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

TEST(MessageReader, ShortFormsMeanWhatProtobufsOwnJsonMeans) {
  const std::string json = R"({
    "scene": {"background": {"r": 1, "g": 0.5, "a": 0},
              "nodes": [{"transform": [{"scale": {"x": 2, "y": 2, "z": 2}}]}]},
    "camera": {"viewMatrix": {"values": [1, 0, 0, 4, 0, 1, 0, 5, 0, 0, 1, 6, 0, 0, 0, 1]}},
    "options": {"visibility": "VISIBILITY_Z_BUFFER", "viewport": {"left": -1, "width": 3, "height": 4}}})";
  v1::RenderRequest expected;
  ASSERT_TRUE(google::protobuf::util::JsonStringToMessage(json, &expected).ok());
  EXPECT_EQ(FromYaml(json).DebugString(), expected.DebugString());
  EXPECT_EQ(FromYaml(R"(
    scene: {background: [1, 0.5, 0, 0], nodes: [{transform: [{scale: 2}]}]}
    camera: {view_matrix: [[1, 0, 0, 4], [0, 1, 0, 5], [0, 0, 1, 6], [0, 0, 0, 1]]}
    options: {visibility: Z_Buffer, viewport: [-1, 0, 3, 4]})")
                .DebugString(),
            expected.DebugString());
}

TEST(MessageReader, MistakeIsNamedWithItsLineAndCure) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"camera:\n  perspectiv: {}", "test.yaml:2: camera.perspectiv ", "perspective"},
      {"options:\n\n  shading: fong", "test.yaml:3: options.shading ", "phong"},
      {"options: {width: 1.5}", "test.yaml:1: options.width ", "whole number"},
      {"options: {width: -1}", "test.yaml:1: options.width ", "negative"},
      {"options: {width: 1,\n width: 2}", "test.yaml:2: options.width ", "twice"},
      {"camera: {frustum: {},\n orthographic: {}}", "test.yaml:2: camera.orthographic ",
       "together with frustum"},
      {"scene: {ambient: [1, 2]}", "test.yaml:1: scene.ambient ", "3 or 4 numbers"},
      {"scene: {nodes: {}}", "test.yaml:1: scene.nodes ", "must be a list"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(ComplaintOf([&] { FromYaml(each[0]); }),
                testing::AllOf(testing::StartsWith(each[1]), testing::HasSubstr(each[2])));
  }
}

}  // namespace
}  // namespace frustum::test

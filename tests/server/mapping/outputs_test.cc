#include "server/mapping/outputs.h"

#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

std::vector<std::string> FieldsHolding(const google::protobuf::Descriptor& message,
                                       const google::protobuf::Descriptor& type) {
  std::vector<std::string> names;
  for (int i = 0; i < message.field_count(); ++i) {
    if (message.field(i)->message_type() == &type) names.push_back(message.field(i)->name());
  }
  return names;
}

TEST(OutputsMapping, EveryOutputOfTheContractHasOneRowAndOneImage) {
  std::vector<std::string> rows;
  rows.reserve(kOutputs.size());
  for (const OutputSpec& spec : kOutputs) rows.emplace_back(spec.name);
  EXPECT_EQ(v1::Outputs::descriptor()->field_count(), std::ssize(rows));
  EXPECT_THAT(FieldsHolding(*v1::Outputs::descriptor(), *v1::Encoding::descriptor()),
              testing::UnorderedElementsAreArray(rows));
  EXPECT_THAT(FieldsHolding(*v1::Frame::descriptor(), *v1::Image::descriptor()),
              testing::UnorderedElementsAreArray(rows));
}

// Two pixels. The left shows a red face two units away, and the right shows nothing.
v1::Frame HalfCovered(const std::string& outputs) {
  return RenderHere(FromYaml(R"(
    scene:
      background: [0, 0, 1]
      nodes: [{}, {mesh: {positions: [-1,-9,-2, 0,0,-2, -1,9,-2]}, material: {color: [1, 0, 0]}}]
    camera: {orthographic: {left: -1, right: 1, bottom: -1, top: 1, near: 0, far: 4}}
    options: {width: 2, height: 1}
    outputs: )" + outputs));
}

TEST(OutputsMapping, RawPixelsAreAsTheContractDescribesThem) {
  using testing::ElementsAre;
  const v1::Frame frame =
      HalfCovered("{color: {}, depth: {}, depth_picture: {}, ids: {}, normals: {}, overdraw: {}}");
  EXPECT_THAT(ValuesOf<uint8_t>(frame.color().data()), ElementsAre(255, 0, 0, 255, 0, 0, 255, 255));
  EXPECT_THAT(ValuesOf<float>(frame.depth().data()), ElementsAre(2, INFINITY));
  EXPECT_THAT(ValuesOf<uint8_t>(frame.depth_picture().data()),
              ElementsAre(255, 255, 255, 255, 0, 0, 0, 255));
  EXPECT_THAT(ValuesOf<int32_t>(frame.ids().data()), ElementsAre(1, 0, -1, -1));
  EXPECT_THAT(ValuesOf<float>(frame.normals().data()), ElementsAre(0, 0, 1, 0, 0, 0));
  EXPECT_THAT(ValuesOf<int32_t>(frame.overdraw().data()), ElementsAre(1, 0));
}

TEST(OutputsMapping, NormalsAndOverdrawAreFalseColourInPng) {
  const v1::Frame frame = HalfCovered("{normals: {format: png}, overdraw: {format: png}}");
  EXPECT_EQ(PictureOf(frame.normals()).At(0, 0), (Rgba{128, 128, 255, 255}));
  const Picture heat = PictureOf(frame.overdraw());
  EXPECT_GT(heat.At(0, 0)[2], 2 * std::max(heat.At(0, 0)[0], heat.At(0, 0)[1]));
  EXPECT_EQ(heat.At(1, 0), (Rgba{0, 0, 0, 255}));
}

TEST(OutputsMapping, DepthThatSixteenBitsCannotHoldIsWarnedOf) {
  EXPECT_THAT(HalfCovered("{depth: {format: png, depth_scale: 32767}}").warnings(),
              testing::IsEmpty());
  EXPECT_THAT(HalfCovered("{depth: {format: png, depth_scale: 32768}}").warnings(),
              testing::ElementsAre(testing::HasSubstr("16 bits")));
}

TEST(OutputsMapping, EachOutputAloneIsTheSameAsAmongAllTheOthers) {
  std::string all;
  for (const OutputSpec& spec : kOutputs) all += fmt::format("{}: {{}}, ", spec.name);
  const v1::Frame together = HalfCovered("{" + all + "}");
  const google::protobuf::Reflection& reflection = *v1::Frame::GetReflection();
  for (const OutputSpec& asked : kOutputs) {
    const v1::Frame alone = HalfCovered(fmt::format("{{{}: {{}}}}", asked.name));
    for (const OutputSpec& spec : kOutputs) {
      const auto* field = v1::Frame::descriptor()->FindFieldByName(spec.name);
      EXPECT_EQ(reflection.GetMessage(alone, field).SerializeAsString(),
                &spec == &asked ? reflection.GetMessage(together, field).SerializeAsString() : "")
          << spec.name << " when asking for " << asked.name;
    }
  }
}

TEST(OutputsMapping, FormatThatWouldLoseDataIsRefused) {
  ExpectRefusals({
      {"outputs: {ids: {format: png}}", "outputs.ids.format", "use NPY or RAW"},
      {"outputs: {depth: {format: jpeg}}", "outputs.depth.format",
       "use NPY, EXR, TIFF, PNG or RAW"},
      {"outputs: {overdraw: {format: exr}}", "outputs.overdraw.format", "use NPY, PNG or RAW"},
      {"outputs: {normals: {format: png, depth_scale: 2}}", "outputs.normals.depth_scale",
       "only to depth as PNG"},
      {"outputs: {color: {format: png, quality: 5}}", "outputs.color.quality", "only to JPEG"},
      {"{scene: {background: [0, 0, 0, 0]}, outputs: {color: {format: jpeg}}}",
       "outputs.color.format", "transparent"},
  });
}

}  // namespace
}  // namespace frustum::test

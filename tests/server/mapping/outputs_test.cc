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
  // The fields that are not images are `objects` and `shared_memory`.
  EXPECT_EQ(v1::Outputs::descriptor()->field_count(), std::ssize(rows) + 2);
  EXPECT_THAT(FieldsHolding(*v1::Outputs::descriptor(), *v1::Encoding::descriptor()),
              testing::UnorderedElementsAreArray(rows));
  EXPECT_THAT(FieldsHolding(*v1::Frame::descriptor(), *v1::Image::descriptor()),
              testing::UnorderedElementsAreArray(rows));
}

// Two pixels. The left shows a red face two units away, and the right shows nothing.
v1::Frame HalfCovered(const std::string& outputs) {
  v1::RenderRequest request = FromYaml(R"(
    scene:
      background: [0, 0, 1]
      nodes: [{}, {mesh: {positions: [-1,-9,-2, 0,0,-2, -1,9,-2], uvs: [0,0, 1,0, 0,1]},
                   material: {color: [1, 0, 0]}}]
    camera: {orthographic: {left: -1, right: 1, bottom: -1, top: 1, near: 0, far: 4}}
    options: {width: 2, height: 1}
    outputs: )" + outputs);
  if (request.outputs().has_flow()) {
    ReadYaml("{orthographic: {left: -3, right: 1, bottom: -1, top: 3, near: 0, far: 4}}",
             *request.mutable_flow_to()->mutable_camera());
  }
  return RenderHere(request);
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

TEST(OutputsMapping, RawPixelsForDatasetsAreAsTheContractDescribesThem) {
  using testing::ElementsAre, testing::IsNan;
  const v1::Frame frame = HalfCovered(
      "{float_color: {}, distance: {}, positions: {}, barycentrics: {}, uvs: {}, flow: {}}");
  EXPECT_THAT(ValuesOf<float>(frame.float_color().data()), ElementsAre(1, 0, 0, 1, 0, 0, 1, 1));
  EXPECT_THAT(ValuesOf<float>(frame.distance().data()), ElementsAre(2, INFINITY));
  EXPECT_EQ(frame.positions().channel_type(), v1::CHANNEL_TYPE_FLOAT64);
  EXPECT_THAT(ValuesOf<double>(frame.positions().data()),
              ElementsAre(-0.5, 0, -2, IsNan(), IsNan(), IsNan()));
  EXPECT_THAT(ValuesOf<float>(frame.barycentrics().data()), ElementsAre(0.25, 0.5, 0.25, 0, 0, 0));
  EXPECT_THAT(ValuesOf<float>(frame.uvs().data()), ElementsAre(0.5, 0.25, IsNan(), IsNan()));
  // The point goes from (0.5, 0.5) to (1.25, 0.75).
  EXPECT_THAT(ValuesOf<float>(frame.flow().data()), ElementsAre(0.75, 0.25, 0, 0));
}

TEST(OutputsMapping, PositionsInExrAreRoundedToFloats) {
  using testing::IsNan;
  const v1::Image file = HalfCovered("{positions: {format: exr}}").positions();
  EXPECT_EQ(file.channel_type(), v1::CHANNEL_TYPE_FLOAT32);
  const server::DecodedImage image =
      SharedResources().codec.Decode(file, {2, 2}, {}, {}, {.as_light = true});
  EXPECT_THAT(ValuesOf<float>(image.raw.data()),
              testing::ElementsAre(-0.5, 0, -2, IsNan(), IsNan(), IsNan()));
}

TEST(OutputsMapping, FloatAnaglyphHasTheLeftEyesRedAndTheRightEyesGreenAndBlue) {
  v1::RenderRequest request = FromYaml(fmt::format(
      "{{scene: {{nodes: [{}]}}, outputs: {{float_color: {{}}}}, options: {{width: 30, height: 20, "
      "stereo: {{layout: pair, eye_separation: 1, zero_parallax_distance: 1.5}}}}}}",
      kTriangleNode));
  const v1::Frame pair = RenderHere(request);
  const std::vector<float> left = ValuesOf<float>(pair.float_color().data());
  std::vector<float> expected = ValuesOf<float>(pair.right_eye().float_color().data());
  ASSERT_NE(left, expected);
  for (size_t red = 0; red < left.size(); red += 4) expected[red] = left[red];
  request.mutable_options()->mutable_stereo()->set_layout(v1::STEREO_LAYOUT_ANAGLYPH);
  EXPECT_EQ(ValuesOf<float>(RenderHere(request).float_color().data()), expected);
}

TEST(OutputsMapping, IdsAsPngAreRefusedForMoreNodesThanSixteenBitsNumber) {
  ExpectRefusals(
      {{"outputs: {ids: {format: png}}", "outputs.ids.format", "at most 65535 nodes"}},
      [](const std::string& text) {
        const auto outputs = server::ToOutputs(FromYaml(text).outputs(), {0, 0, 1, 1}, false);
        EXPECT_NO_THROW(server::CheckNodesFit(outputs, 65535));
        server::CheckNodesFit(outputs, 65536);
      });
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
  EXPECT_THAT(HalfCovered("{distance: {format: png, depth_scale: 32768}}").warnings(),
              testing::ElementsAre(testing::StartsWith("some distances")));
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
      {"outputs: {ids: {format: tiff}}", "outputs.ids.format", "use NPY, PNG or RAW"},
      {"outputs: {positions: {format: png}}", "outputs.positions.format",
       "use NPY, EXR, TIFF or RAW"},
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

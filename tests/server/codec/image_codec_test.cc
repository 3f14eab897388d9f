#include "server/codec/image_codec.h"

#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

v1::RenderRequest Gradient(v1::ImageFormat format) {
  v1::RenderRequest request = FromYaml(R"(
    scene: {nodes: [{mesh: {positions: [-1,-1,0, 3,-1,0, -1,3,0], colors: [1,0,0, 0,1,0, 0,0,1]}}]}
    camera: {orthographic: {left: -1, right: 1, bottom: -1, top: 1, near: -1, far: 1}}
    options: {width: 67, height: 45})");
  request.mutable_outputs()->mutable_color()->set_format(format);
  return request;
}

TEST(ImageCodec, LibpngReadsThePngAsTheRawPixels) {
  for (const double alpha : {1.0, 0.25}) {
    v1::RenderRequest request = FromYaml(fmt::format(
        "scene: {{background: [0.2, 0.4, 0.9, {}], nodes: [{}]}}", alpha, kTriangleNode));
    const Picture png = PictureHere(request);
    request.mutable_outputs()->mutable_color();
    EXPECT_TRUE(png == PictureHere(request));
  }
}

TEST(ImageCodec, EveryFormatIsRecognisedReadBackAndTheSameEachTime) {
  const Picture expected = PictureHere(Gradient(v1::IMAGE_FORMAT_RAW));
  for (int number = v1::IMAGE_FORMAT_PNG; number <= v1::IMAGE_FORMAT_TGA; ++number) {
    const auto format = static_cast<v1::ImageFormat>(number);
    SCOPED_TRACE(v1::ImageFormat_Name(format));
    v1::Image file;
    file.set_data(RenderHere(Gradient(format)).color().data());
    EXPECT_TRUE(file.data() == RenderHere(Gradient(format)).color().data());

    const v1::Image raw =
        SharedResources().codec.Decode(file, {99, 9999}, server::Field("image")).raw;
    Picture actual = {static_cast<int>(raw.width()), static_cast<int>(raw.height())};
    for (size_t i = 0; i < raw.data().size(); i += raw.channels()) {
      std::memcpy(&actual.pixels.emplace_back(), &raw.data()[i], 3);
    }
    const bool lossy = format == v1::IMAGE_FORMAT_JPEG || format == v1::IMAGE_FORMAT_WEBP;
    EXPECT_EQ(ShareDiffering(actual, expected, lossy ? 12 : 0), 0);
  }
}

TEST(ImageCodec, WebpKeepsStraightAlpha) {
  v1::Image file;
  file.set_data(RenderHere(FromYaml("{scene: {background: [0.4, 0.2, 0.1, 0.5]}, options: {width: "
                                    "8, height: 8}, outputs: {color: {format: webp}}}"))
                    .color()
                    .data());
  const auto first_pixel = [&] {
    const std::string raw =
        SharedResources().codec.Decode(file, {99, 9999}, server::Field("image")).raw.data();
    const std::vector<uint8_t> levels(raw.begin(), raw.end());
    return std::vector<double>(levels.begin(), levels.begin() + 4);
  };
  EXPECT_THAT(first_pixel(), testing::Pointwise(testing::DoubleNear(2), {102, 51, 26, 128}));
  // One pixel, written losslessly by another program, so that two mistakes cannot cancel.
  file.set_data(
      "RIFF\036\000\000\000WEBPVP\070L\021\000\000\000\057\000\000\000\020\007P\262\042W\246\200"
      "\201\210\350\177\000\000",
      38);
  EXPECT_THAT(first_pixel(), testing::ElementsAre(200, 100, 50, 128));
}

TEST(ImageCodec, OnlyThePngOfColoursSaysThatItIsSrgb) {
  v1::RenderRequest request = Gradient(v1::IMAGE_FORMAT_PNG);
  ReadYaml("outputs: {depth: {format: png}, normals: {format: png}}", request);
  const v1::Frame frame = RenderHere(request);
  EXPECT_LT(frame.color().data().find("sRGB"), frame.color().data().find("IDAT"));
  EXPECT_THAT(frame.depth().data() + frame.normals().data(),
              testing::Not(testing::HasSubstr("sRGB")));
}

TEST(ImageCodec, NpyHasNumpysHeader) {
  v1::RenderRequest request = Gradient(v1::IMAGE_FORMAT_RAW);
  ReadYaml("outputs: {depth: {format: npy}, ids: {format: npy}}", request);
  const v1::Frame frame = RenderHere(request);
  EXPECT_THAT(frame.depth().data(), testing::StartsWith("\x93NUMPY"));
  EXPECT_THAT(frame.depth().data(),
              testing::HasSubstr("{'descr': '<f4', 'fortran_order': False, 'shape': (45, 67), }"));
  EXPECT_THAT(frame.ids().data(),
              testing::HasSubstr("'<i4', 'fortran_order': False, 'shape': (45, 67, 2)"));
  EXPECT_EQ(NpyValues<int32_t>(frame.ids().data()), std::vector<int32_t>(45 * 67 * 2, 0));
}

TEST(ImageCodec, DamagedFileIsRefused) {
  const std::string png = RenderHere(Gradient(v1::IMAGE_FORMAT_PNG)).color().data();
  ExpectRefusals({{png.substr(0, png.size() / 2), "image", "cannot be decoded"},
                  {"just some words", "image", "not a PNG"}},
                 [](const std::string& bytes) {
                   v1::Image file;
                   file.set_data(bytes);
                   SharedResources().codec.Decode(file, {99, 9999}, server::Field("image"));
                 });
}

}  // namespace
}  // namespace frustum::test

// What a request may ask of CompareImage beside the usual verdict.
#include "server/jobs/grade_job.h"
#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

constexpr Rgba kUnlitPixel = {0, 0, 0, 255}, kLitPixel = {255, 255, 255, 255};

// 20 x 10 pixels, of which `count` are white, column by column from the middle to the left.
Picture LeftHalfWith(int count) {
  Picture picture = {20, 10, std::vector(200, kUnlitPixel)};
  for (int i = 0; i < count; ++i) picture.pixels[i % 10 * 20 + 9 - i / 10] = kLitPixel;
  return picture;
}

v1::Comparison LeftHalfJudged(int count, const std::string& tolerances, bool by_scene) {
  v1::CompareImageRequest request;
  if (by_scene) {
    ReadYaml(R"(
      scene: {nodes: [{mesh: {positions: [0, -9, 0, 0, 9, 0, -9, 0, 0]}, material: {color: [1, 1, 1]}}]}
      camera: {look_at: {eye: [0, 0, 2], target: [0, 0, 0]},
               perspective: {fovy_degrees: 60, near: 1, far: 3}}
      options: {width: 20, height: 10, shading: unlit})",
             request);
  } else {
    *request.mutable_reference() = RawImage(LeftHalfWith(100));
  }
  *request.mutable_submission() = RawImage(LeftHalfWith(count));
  ReadYaml(tolerances, *request.mutable_tolerances());
  return Here(server::RunCompareImage, request).comparison();
}

TEST(WrongShare, AllowsThatShareOfAllPixelsAndNoMore) {
  for (const bool by_scene : {false, true}) {
    EXPECT_EQ(LeftHalfJudged(60, "{wrong_share: 0.2}", by_scene).verdict(), v1::VERDICT_PASS);
    EXPECT_EQ(LeftHalfJudged(60, "{wrong_share: 0.195}", by_scene).verdict(), v1::VERDICT_FAIL);
  }
}

TEST(WrongShare, NeverPassesABlankPicture) {
  for (const bool by_scene : {false, true}) {
    const v1::Comparison result = LeftHalfJudged(0, "{wrong_share: 1}", by_scene);
    EXPECT_EQ(result.verdict(), v1::VERDICT_FAIL);
    EXPECT_TRUE(result.blank());
  }
}

TEST(WrongShare, MustBeFromZeroToOne) {
  ExpectRefusals({{"{wrong_share: 1.5}", "tolerances.wrong_share", "from 0 to 1"},
                  {"{wrong_share: -0.1}", "tolerances.wrong_share", "from 0 to 1"}},
                 [](const std::string& tolerances) { LeftHalfJudged(100, tolerances, true); });
}

TEST(CompareImageThumbnail, AveragesBoxesAndKeepsProportions) {
  Picture stripes = {288, 144, std::vector(size_t{288} * 144, kUnlitPixel)};
  for (size_t i = 0; i < stripes.pixels.size(); i += 3) stripes.pixels[i] = kLitPixel;
  v1::CompareImageRequest request;
  *request.mutable_reference() = *request.mutable_submission() = RawImage(stripes);
  EXPECT_FALSE(Here(server::RunCompareImage, request).has_thumbnail());

  request.set_with_pictures(true);
  const Picture small = DecodePng(Here(server::RunCompareImage, request).thumbnail().data());
  EXPECT_EQ(small.width, 96);
  EXPECT_EQ(small.height, 48);
  EXPECT_EQ(small.Count({85, 85, 85, 255}), 96 * 48);
}

TEST(CompareImageThumbnail, OfASmallPictureIsThatPicture) {
  v1::CompareImageRequest request;
  *request.mutable_reference() = *request.mutable_submission() = RawImage(LeftHalfWith(37));
  request.set_with_pictures(true);
  EXPECT_EQ(DecodePng(Here(server::RunCompareImage, request).thumbnail().data()), LeftHalfWith(37));
}

}  // namespace
}  // namespace frustum::test

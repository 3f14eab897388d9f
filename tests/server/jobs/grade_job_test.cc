#include "server/jobs/grade_job.h"

#include <fmt/format.h>

#include "client/cli/files.h"
#include "tests/support/diagnosis_trials.h"
#include "tests/support/in_process.h"
#include "tests/support/student_matrices.h"

namespace frustum::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

v1::Comparison Judged(const v1::CompareImageRequest& request) {
  return Here(server::RunCompareImage, request).comparison();
}

v1::Comparison Judged(const v1::RenderRequest& scene, const Picture& picture,
                      const std::string& tolerances = "{}") {
  auto request = SameFields<v1::CompareImageRequest>(scene);
  *request.mutable_submission() = RawImage(picture);
  ReadYaml(tolerances, *request.mutable_tolerances());
  return Judged(request);
}

std::vector<std::string> Named(const v1::Comparison& comparison) {
  std::vector<std::string> names;
  for (const v1::Explanation& e : comparison.explanations())
    names.push_back(fmt::to_string(fmt::join(e.mistakes(), " ")));
  return names;
}

v1::RenderRequest Homework() {
  v1::RenderRequest request = FromYaml(cli::ReadFile(kExamples / "two_triangles.yaml"));
  for (v1::Node& node : *request.mutable_scene()->mutable_nodes()) {
    for (const uint32_t index : {0, 1, 2}) node.mutable_mesh()->add_indices(index);
  }
  ReadYaml("{up: [0, 1, 0]}", *request.mutable_camera()->mutable_look_at());
  return request;
}

v1::Comparison HomeworkBy(const StudentStyle& style, const std::string& tolerances = "{}") {
  return Judged(Homework(), DrawAsStudent(Homework(), style), tolerances);
}

TEST(CompareImage, MeetsItsTargetsOnRandomScenesDrawnByOtherRenderers) {
  std::vector<std::string> ids;
  const v1::ListMistakesResponse list = Here(server::RunListMistakes, {});
  for (const v1::Mistake& mistake : list.mistakes()) ids.push_back(mistake.id());
  DiagnosisTrials trials([](const v1::CompareImageRequest& request) { return Judged(request); },
                         ids);
  for (int seed = 0; seed < 12; ++seed) trials.TryScene(seed);
  EXPECT_THAT(trials.right_passes.misses, IsEmpty());
  EXPECT_THAT(trials.wrong_fails.misses, IsEmpty());
  EXPECT_GE(trials.named[1].Share(), 0.98) << testing::PrintToString(trials.named[1].misses);
  EXPECT_GE(trials.named[2].Share(), 0.9) << testing::PrintToString(trials.named[2].misses);
  // By chance, a missing triangle or a zoom can be the very picture that mistakes would give.
  EXPECT_THAT(trials.others_undiagnosed.misses, testing::SizeIs(testing::Le(2)));
}

TEST(CompareImage, SupersamplingPassesThoughMorePixelsDifferThanAtCorners) {
  EXPECT_EQ(HomeworkBy({.samples_per_side = 2}).verdict(), v1::VERDICT_PASS);
  EXPECT_THAT(Named(HomeworkBy({{"corner_sampling"}})), ElementsAre("corner_sampling"));
  EXPECT_THAT(Named(HomeworkBy({{"corner_sampling"}, 2})), ElementsAre("corner_sampling"));
  EXPECT_EQ(HomeworkBy({.samples_per_side = 2}, "{anti_aliasing: forbidden}").verdict(),
            v1::VERDICT_FAIL);
  EXPECT_EQ(HomeworkBy({}, "{anti_aliasing: required}").verdict(), v1::VERDICT_FAIL);
  EXPECT_EQ(HomeworkBy({{"corner_sampling"}}, "{wrong_pixels: 600}").verdict(), v1::VERDICT_PASS);
}

TEST(CompareImage, MistakesThatGiveOnePictureAreReportedAsATie) {
  const v1::Comparison result = HomeworkBy({{"depth_reversed"}});
  EXPECT_THAT(Named(result), testing::IsSupersetOf({"depth_reversed", "no_depth_test"}));
  EXPECT_NEAR(static_cast<double>(result.wrong_pixels()), 19'147, 100);
}

TEST(CompareImage, ThreeMistakesAtOnceAreAllNamed) {
  EXPECT_THAT(Named(HomeworkBy({{"near_far_sign", "tan_omitted", "red_blue_swapped"}})),
              Contains("tan_omitted near_far_sign red_blue_swapped"));
}

TEST(CompareImage, CrackFailsThoughItsPixelsAreOnAnEdge) {
  const v1::RenderRequest square = FromYaml(R"(
    scene: {nodes: [{mesh: {positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0], indices: [0, 1, 2, 0, 2, 3]}, material: {color: [1, 1, 1]}}]}
    camera: {look_at: {eye: [0, 0, 2], up: [0, 1, 0]}, orthographic: {left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 3}}
    options: {width: 64, height: 64})");
  const v1::Comparison result = Judged(square, DrawAsStudent(square, {{"edges_exclusive"}}));
  EXPECT_EQ(result.wrong_pixels(), 32U);
  EXPECT_THAT(Named(result), ElementsAre("edges_exclusive"));
}

TEST(CompareImage, LineMayStrayButMustHaveNoGap) {
  v1::RenderRequest wireframe = Homework();
  wireframe.mutable_options()->set_polygon_mode(v1::POLYGON_MODE_WIREFRAME);
  Picture picture = DrawAsStudent(wireframe, {});
  EXPECT_EQ(Judged(wireframe, picture).verdict(), v1::VERDICT_PASS);
  for (int y = 340; y < 360; ++y) picture.pixels[y * 700 + 150] = {0, 0, 0, 255};
  EXPECT_EQ(Judged(wireframe, picture).wrong_pixels(), 1U);
}

TEST(CompareImage, OwnRendererPassesInEveryPolygonModeAndShading) {
  for (int seed = 0; seed < 36; ++seed) {
    Random random(seed);
    v1::RenderRequest request = RandomExercise(random, 200, 150);
    request.mutable_options()->set_polygon_mode(static_cast<v1::PolygonMode>(1 + seed % 3));
    request.mutable_options()->set_shading(static_cast<v1::Shading>(1 + seed % 4));
    request.mutable_options()->set_line_width(seed < 18 ? 1 : 4);
    EXPECT_EQ(Judged(request, PictureHere(request)).wrong_pixels(), 0U) << "seed " << seed;
  }
}

TEST(CompareImage, TexturedAndCrossingLinesPass) {
  for (const int seed : {13, 48, 64, 85, 102, 132}) {
    Random random(seed);
    v1::RenderRequest request = RandomExercise(random, 300, 200);
    request.mutable_options()->set_polygon_mode(v1::POLYGON_MODE_WIREFRAME);
    EXPECT_EQ(Judged(request, PictureHere(request)).wrong_pixels(), 0U) << "seed " << seed;
  }
}

TEST(CompareImage, WhatNoMistakeExplainsIsMeasured) {
  const v1::Comparison result = HomeworkBy({.mistakes = {"scaled"}, .amount = 0.24});
  EXPECT_THAT(result.explanations(), IsEmpty());
  EXPECT_THAT(
      result.observations(),
      ElementsAre(testing::MatchesRegex(R"(It is the right picture, scaled by 0\.7(39|4|41)\.)")));
}

TEST(CompareImage, ReferencePictureStandsInForAScene) {
  v1::CompareImageRequest request;
  *request.mutable_reference() = RawImage(DrawAsStudent(Homework(), {}));
  const auto judged = [&](const StudentStyle& style) {
    *request.mutable_submission() = RawImage(DrawAsStudent(Homework(), style));
    return Judged(request);
  };
  EXPECT_EQ(judged({.samples_per_side = 2, .snaps = true}).verdict(), v1::VERDICT_PASS);
  EXPECT_EQ(judged({{"corner_sampling"}}).verdict(), v1::VERDICT_FAIL);
  EXPECT_THAT(Named(judged({{"y_flipped", "red_blue_swapped"}})),
              ElementsAre("y_flipped red_blue_swapped"));
}

TEST(CompareImage, JpegIsJudgedLooselyButStillDiagnosed) {
  const auto judged = [](const StudentStyle& style) {
    auto request = SameFields<v1::CompareImageRequest>(Homework());
    Picture picture = DrawAsStudent(Homework(), style);
    v1::Image rgb = RawImage(picture);
    rgb.clear_data();
    for (const Rgba pixel : picture.pixels)
      rgb.mutable_data()->append(pixel.begin(), pixel.end() - 1);
    rgb.set_channels(3);
    request.mutable_submission()->set_data(
        SharedResources().codec.Encode(rgb, FromYaml<v1::Encoding>("{format: jpeg, quality: 75}")));
    return Judged(request);
  };
  EXPECT_TRUE(judged({}).lossy());
  EXPECT_EQ(judged({}).verdict(), v1::VERDICT_PASS);
  EXPECT_THAT(Named(judged({{"tan_omitted"}})), ElementsAre("tan_omitted"));
}

v1::Comparison MatricesBy(const v1::RenderRequest& scene, const StudentStyle& style,
                          float factor = 1) {
  auto request = SameFields<v1::CompareNumbersRequest>(scene);
  for (const auto& [stage, matrix] :
       {std::pair(v1::NUMBER_STAGE_PROJECTION, factor * StudentProjection(scene, style)),
        {v1::NUMBER_STAGE_VIEW, StudentView(scene.camera().look_at(), style)},
        {v1::NUMBER_STAGE_MODEL, StudentModel(scene.scene().nodes(0), style)}}) {
    v1::NumberSet& set = *request.add_sets();
    set.set_stage(stage);
    set.set_node(0);
    for (int i = 0; i < 16; ++i) set.add_values(matrix[i % 4][i / 4]);
  }
  return Here(server::RunCompareNumbers, request).comparison();
}

TEST(CompareNumbers, NamesTheFirstWrongStageAndEveryMistakeInTheMatrices) {
  Random random(3);
  v1::RenderRequest scene = RandomExercise(random, 500, 200);
  ReadYaml("{perspective: {fovy_degrees: 50, near: 1, far: 9}}", *scene.mutable_camera());
  EXPECT_EQ(MatricesBy(scene, {}, -2.5F).verdict(), v1::VERDICT_PASS);
  const v1::ListMistakesResponse list = Here(server::RunListMistakes, {});
  for (const v1::Mistake& mistake :
       std::vector(list.mistakes().begin(), list.mistakes().begin() + 24)) {
    const v1::Comparison result = MatricesBy(scene, {{mistake.id()}});
    if (std::set<std::string>{"no_perspective_divide", "ortho_translation_unscaled",
                              "frustum_offset_sign"}
            .contains(mistake.id()))
      continue;
    EXPECT_THAT(Named(result), Contains(mistake.id()));
    EXPECT_EQ(v1::NumberStage_Name(result.first_difference().stage()).size(),
              std::string("NUMBER_STAGE_" + mistake.stage()).size());
  }
  const v1::Comparison both = MatricesBy(scene, {{"view_translation_sign", "fov_not_halved"}});
  EXPECT_EQ(both.first_difference().stage(), v1::NUMBER_STAGE_VIEW);
  EXPECT_THAT(Named(both), ElementsAre("view_translation_sign fov_not_halved"));
  EXPECT_THAT(MatricesBy(scene, {{"rolled"}}).explanations(), IsEmpty());
}

TEST(CheckTest, SquarePictureHidesEveryAspectMistake) {
  std::vector<std::string> revealed;
  const v1::CheckTestResponse response =
      Here(server::RunCheckTest, SameFields<v1::CheckTestRequest>(Homework()));
  for (const v1::RevealedMistake& entry : response.revealed()) revealed.push_back(entry.mistake());
  EXPECT_THAT(revealed, Contains("tan_omitted"));
  EXPECT_THAT(revealed, testing::Not(Contains(HasSubstr("aspect"))));
}

}  // namespace
}  // namespace frustum::test

#include "server/jobs/grade_job.h"

#include <fmt/format.h>

#include <map>

#include "client/formats/files/files.h"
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
  v1::RenderRequest request = FromYaml(client::ReadFile(kExamples / "two_triangles.yaml"));
  for (v1::Node& node : *request.mutable_scene()->mutable_nodes()) {
    for (const uint32_t index : {0, 1, 2}) node.mutable_mesh()->add_indices(index);
  }
  ReadYaml("{up: [0, 1, 0]}", *request.mutable_camera()->mutable_look_at());
  return request;
}

v1::Comparison HomeworkBy(const StudentStyle& style, const std::string& tolerances = "{}") {
  return Judged(Homework(), DrawAsStudent(Homework(), style), tolerances);
}

std::vector<std::string> CatalogueIds() {
  std::vector<std::string> ids;
  const v1::ListMistakesResponse list = Here(server::RunListMistakes, {});
  for (const v1::Mistake& mistake : list.mistakes()) ids.push_back(mistake.id());
  return ids;
}

// Adds a second light, which fades, to an exercise that has one.
v1::RenderRequest WithLamp(v1::RenderRequest request) {
  if (request.scene().lights().empty()) return request;
  *request.mutable_scene()->add_lights() = FromYaml<v1::Light>(
      "{position: [2, 3, 3], color: [0.6, 0.5, 0.3], attenuation: {constant: 1, quadratic: 0.1}}");
  return request;
}

// Otherwise the trials would skip a new mistake as one that cannot be seen.
TEST(DiagnosisTrials, StudentRasterizerMakesEveryMistakeOfTheCatalogue) {
  std::vector<std::string> not_made = CatalogueIds();
  ASSERT_THAT(not_made, testing::Not(IsEmpty()));
  for (int seed = 0; seed < 60 && !not_made.empty(); ++seed) {
    Random random(seed);
    const v1::RenderRequest request = WithLamp(RandomExercise(random, 90, 60));
    StudentStyle style = RandomStyle(random);
    const Picture right = DrawAsStudent(request, style);
    std::erase_if(not_made, [&](const std::string& id) {
      style.mistakes = {id};
      return DrawAsStudent(request, style).pixels != right.pixels;
    });
  }
  EXPECT_THAT(not_made, IsEmpty());
}

TEST(CompareImage, NamesMistakesOfAmbientLightAndAttenuation) {
  int tried = 0;
  for (int seed = 0; tried < 3; ++seed) {
    Random random(seed);
    const v1::RenderRequest request = WithLamp(RandomExercise(random, 120, 90));
    if (request.scene().lights().empty()) continue;
    ++tried;
    EXPECT_EQ(Judged(request, DrawAsStudent(request, {})).verdict(), v1::VERDICT_PASS) << seed;
    for (const std::string id : {"ambient_miscounted", "attenuation_ignored"})
      EXPECT_THAT(Named(Judged(request, DrawAsStudent(request, {{id}}))), ElementsAre(id)) << seed;
  }
}

TEST(ListMistakes, AdvisesTheInstructorWhereComparisonsDoNot) {
  const v1::ListMistakesResponse list = Here(server::RunListMistakes, {});
  const auto entry = std::ranges::find(list.mistakes(), "texture_v_flipped", &v1::Mistake::id);
  ASSERT_TRUE(entry != list.mistakes().end());
  EXPECT_EQ(entry->how_to_reveal(), "add a texture whose top and bottom differ");
  const v1::Comparison result = HomeworkBy({{"tan_omitted"}});
  ASSERT_EQ(result.hints_size(), 1);
  EXPECT_FALSE(result.hints(0).has_how_to_reveal());
}

TEST(CompareImage, MeetsItsTargetsOnRandomScenesDrawnByOtherRenderers) {
  DiagnosisTrials trials([](const v1::CompareImageRequest& request) { return Judged(request); },
                         CatalogueIds());
  for (int seed = 0; seed < 24; ++seed) trials.TryScene(seed);
  // A trial that changes nothing visible is skipped, and without trials there would be no misses.
  // These seeds give 194, 56, 9 and 84.
  ASSERT_GE(trials.named[1].trials, 100);
  ASSERT_GE(trials.named[2].trials, 40);
  ASSERT_GE(trials.named[3].trials, 8);
  ASSERT_GE(trials.others_undiagnosed.trials, 40);
  EXPECT_THAT(trials.right_passes.misses, IsEmpty());
  EXPECT_THAT(trials.wrong_fails.misses, IsEmpty());
  EXPECT_GT(trials.blanks_undiagnosed.trials, 0);
  EXPECT_THAT(trials.blanks_undiagnosed.misses, IsEmpty());
  EXPECT_GE(trials.named[1].Share(), 0.98) << testing::PrintToString(trials.named[1].misses);
  EXPECT_GE(trials.named[2].Share(), 0.9) << testing::PrintToString(trials.named[2].misses);
  EXPECT_GE(trials.named[3].Share(), 0.75) << testing::PrintToString(trials.named[3].misses);
  EXPECT_LE(trials.explanations_of_singles, 2 * trials.named[1].trials);
  // By chance, a zoom can be the very picture that mistakes would give.
  EXPECT_THAT(trials.others_undiagnosed.misses, testing::SizeIs(testing::Le(2)));
}

TEST(CompareImage, SupersamplingPassesThoughMorePixelsDifferThanAtCorners) {
  EXPECT_EQ(HomeworkBy({.samples_per_side = 2}).verdict(), v1::VERDICT_PASS);
  EXPECT_THAT(Named(HomeworkBy({{"corner_sampling"}})), ElementsAre("corner_sampling"));
  EXPECT_THAT(Named(HomeworkBy({{"corner_sampling"}, 2})), ElementsAre("corner_sampling"));
  EXPECT_EQ(HomeworkBy({.samples_per_side = 2}, "{anti_aliasing: forbidden}").verdict(),
            v1::VERDICT_FAIL);
  EXPECT_EQ(HomeworkBy({}, "{anti_aliasing: forbidden}").verdict(), v1::VERDICT_PASS);
  EXPECT_EQ(HomeworkBy({}, "{anti_aliasing: required}").verdict(), v1::VERDICT_FAIL);
  EXPECT_EQ(HomeworkBy({.samples_per_side = 2}, "{anti_aliasing: required}").verdict(),
            v1::VERDICT_PASS);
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

TEST(CompareImage, HalfAPixelEitherWayHasItsOwnName) {
  EXPECT_THAT(Named(HomeworkBy({{"half_pixel_twice"}})), ElementsAre("half_pixel_twice"));
  // Blended edges are judged more loosely, so rarer mistakes fit as well. They come after it.
  EXPECT_EQ(Named(HomeworkBy({{"half_pixel_twice"}, 2})).at(0), "half_pixel_twice");
}

TEST(CompareImage, BlankPictureHasNoDiagnosis) {
  const v1::Comparison result = HomeworkBy({{"depth_cleared_to_zero"}});
  EXPECT_TRUE(result.blank());
  EXPECT_THAT(result.explanations(), IsEmpty());
}

TEST(CompareImage, SmallFaultWithNoNameDoesNotHideALargeOne) {
  const v1::Comparison result = HomeworkBy({{"depth_reversed", "speckled"}});
  ASSERT_THAT(Named(result), Contains("depth_reversed"));
  EXPECT_TRUE(result.explanations(0).partial());
  // One pixel in 211 is a speck.
  EXPECT_NEAR(static_cast<double>(result.explanations(0).remaining_pixels()), 700 * 700 / 211.0,
              20);
  EXPECT_FALSE(HomeworkBy({{"depth_reversed"}}).explanations(0).partial());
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

// A blank picture of an empty view would pass too, and prove nothing.
testing::AssertionResult OwnPictureShowsSomethingAndPasses(const v1::RenderRequest& request) {
  const v1::Comparison result = Judged(request, PictureHere(request));
  if (result.verdict() == v1::VERDICT_PASS && !result.blank()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << result.ShortDebugString();
}

TEST(CompareImage, OwnRendererPassesInEveryPolygonModeAndShading) {
  for (int seed = 0; seed < 36; ++seed) {
    Random random(seed);
    v1::RenderRequest request = RandomExercise(random, 200, 150);
    request.mutable_options()->set_polygon_mode(static_cast<v1::PolygonMode>(1 + seed % 3));
    request.mutable_options()->set_shading(static_cast<v1::Shading>(1 + seed % 4));
    request.mutable_options()->set_line_width(seed < 18 ? 1 : 4);
    // Without a light, every shading but the unlit one draws black.
    if (request.scene().lights().empty()) {
      *request.mutable_scene()->mutable_ambient() = WireColor({0.3, 0.3, 0.3});
      *request.mutable_scene()->add_lights()->mutable_direction() = WireVector({-1, -2, -3});
    }
    EXPECT_TRUE(OwnPictureShowsSomethingAndPasses(request)) << "seed " << seed;
  }
}

TEST(CompareImage, TexturedAndCrossingLinesPass) {
  for (const int seed : {13, 48, 64, 85, 102, 132}) {
    Random random(seed);
    v1::RenderRequest request = RandomExercise(random, 300, 200);
    request.mutable_options()->set_polygon_mode(v1::POLYGON_MODE_WIREFRAME);
    EXPECT_TRUE(OwnPictureShowsSomethingAndPasses(request)) << "seed " << seed;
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
  const std::map<std::string, v1::NumberStage> matrix_of_stage = {
      {"model", v1::NUMBER_STAGE_MODEL},
      {"view", v1::NUMBER_STAGE_VIEW},
      {"projection", v1::NUMBER_STAGE_PROJECTION}};
  std::vector<std::string> harmless;
  const v1::ListMistakesResponse list = Here(server::RunListMistakes, {});
  for (const v1::Mistake& mistake : list.mistakes()) {
    if (!matrix_of_stage.contains(mistake.stage())) continue;
    const v1::Comparison result = MatricesBy(scene, {{mistake.id()}});
    if (result.verdict() == v1::VERDICT_PASS) {
      harmless.push_back(mistake.id());
      continue;
    }
    EXPECT_THAT(Named(result), Contains(mistake.id()));
    EXPECT_EQ(result.first_difference().stage(), matrix_of_stage.at(mistake.stage()))
        << mistake.id();
  }
  // The first two come after the matrices, and the others need a window that is off-centre.
  EXPECT_THAT(harmless, ElementsAre("indices_ignored", "no_perspective_divide",
                                    "ortho_translation_unscaled", "frustum_offset_sign"));
  const v1::Comparison both = MatricesBy(scene, {{"view_translation_sign", "fov_not_halved"}});
  EXPECT_EQ(both.first_difference().stage(), v1::NUMBER_STAGE_VIEW);
  EXPECT_THAT(Named(both), ElementsAre("view_translation_sign fov_not_halved"));
  const v1::Comparison rolled = MatricesBy(scene, {{"rolled"}});
  EXPECT_EQ(rolled.verdict(), v1::VERDICT_FAIL);
  EXPECT_THAT(rolled.explanations(), IsEmpty());
}

TEST(CompareNumbers, EachStageIsJudgedAndReportedAsItself) {
  // Homework() has two nodes with three vertices each.
  for (const auto& [stage, count] :
       std::map<v1::NumberStage, int>{{v1::NUMBER_STAGE_MODEL, 32},
                                      {v1::NUMBER_STAGE_WORLD, 18},
                                      {v1::NUMBER_STAGE_VIEW, 16},
                                      {v1::NUMBER_STAGE_EYE, 18},
                                      {v1::NUMBER_STAGE_PROJECTION, 16},
                                      {v1::NUMBER_STAGE_CLIP, 24},
                                      {v1::NUMBER_STAGE_NDC, 18},
                                      {v1::NUMBER_STAGE_VIEWPORT, 16},
                                      {v1::NUMBER_STAGE_SCREEN, 18}}) {
    auto request = SameFields<v1::CompareNumbersRequest>(Homework());
    request.add_sets()->set_stage(stage);
    const v1::Comparison result = Here(server::RunCompareNumbers, request).comparison();
    EXPECT_EQ(result.first_difference().stage(), stage);
    EXPECT_THAT(result.observations(),
                ElementsAre(fmt::format("There are 0 numbers, and there should be {}.", count)));
  }
}

TEST(CheckTest, SquarePictureHidesEveryAspectMistake) {
  const auto revealed_at = [](uint32_t width, uint32_t height) {
    auto request = SameFields<v1::CheckTestRequest>(Homework());
    request.mutable_options()->set_width(width);
    request.mutable_options()->set_height(height);
    const v1::CheckTestResponse response = Here(server::RunCheckTest, request);
    std::vector<std::string> ids;
    for (const v1::RevealedMistake& entry : response.revealed()) ids.push_back(entry.mistake());
    return ids;
  };
  const std::vector<std::string> square = revealed_at(700, 700);
  EXPECT_THAT(square, Contains("tan_omitted"));
  EXPECT_THAT(square, testing::Not(Contains(HasSubstr("aspect"))));
  EXPECT_THAT(revealed_at(150, 100), testing::IsSupersetOf({"aspect_inverted", "aspect_ignored",
                                                            "aspect_integer_division"}));
}

}  // namespace
}  // namespace frustum::test

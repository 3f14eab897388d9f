// A scene and an instructor's picture together. The pictures come from a small ray caster with a
// toon shader, which no scene can state and which shares no code with the grader.
#include <fmt/format.h>

#include <map>
#include <numbers>

#include "server/jobs/grade_job.h"
#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

constexpr int kToonWidth = 160, kToonHeight = 120;
constexpr double kToonEyeZ = 5, kToonFovyDegrees = 40;

using ToonTriangle = std::array<Vector3, 3>;

// The corners of a regular octahedron that is turned about two axes, then scaled and moved.
std::vector<ToonTriangle> ToonGem(Vector3 center, double radius) {
  const Vector3 u = Unit(Vector3{3, 1, 1});
  const Vector3 v = Unit(Cross(u, {1, -1, 4}));
  const Vector3 w = Cross(u, v);
  std::vector<ToonTriangle> triangles;
  for (const double a : {-radius, radius}) {
    for (const double b : {-radius, radius}) {
      for (const double c : {-radius, radius}) {
        triangles.push_back({center + a * u, center + b * v, center + c * w});
        if (a * b * c < 0) std::swap(triangles.back()[1], triangles.back()[2]);
      }
    }
  }
  return triangles;
}

// A small gem, and then a large one that is partly behind it.
const std::vector<std::vector<ToonTriangle>>& ToonGems() {
  static const std::vector gems = {ToonGem({-0.6, -0.3, 1}, 0.8), ToonGem({0.5, 0.3, -1}, 1.6)};
  return gems;
}

struct ToonStyle {
  double sample_x = 0.5, sample_y = 0.5;  // Within a pixel, from its top-left corner.
  int samples_per_side = 1;
  double half_angle_degrees = kToonFovyDegrees / 2;
  bool upside_down = false, farthest_wins = false, last_wins = false, red_blue_swapped = false;
  double gamma = 1;
  Vector3 lamp = {-2, 3, 4};
  double ambient = 0.25;
};

// Light falls off with distance, and is then rounded down to one of a few bands.
Vector3 ToonColor(size_t gem, Vector3 point, Vector3 normal, const ToonStyle& style) {
  constexpr double kLampPower = 22, kBands = 5;
  const Vector3 way = style.lamp - point;
  const double light = kLampPower * std::abs(Dot(normal, Unit(way))) / Dot(way, way);
  const double band = std::floor(std::min(light, 1.0) * kBands) / kBands;
  return (style.ambient + 0.6 * band) * (gem == 0 ? Vector3{1, 0.7, 0.3} : Vector3{0.3, 0.6, 1});
}

Vector3 ToonColorAt(double x, double y, const ToonStyle& style) {
  const double per_pixel =
      2 * std::tan(style.half_angle_degrees * std::numbers::pi / 180) / kToonHeight;
  const Vector3 eye = {0, 0, kToonEyeZ};
  const Vector3 ray = {(x - kToonWidth / 2.0) * per_pixel, (kToonHeight / 2.0 - y) * per_pixel, -1};
  std::optional<double> kept;
  Vector3 color;
  for (size_t gem = 0; gem < ToonGems().size(); ++gem) {
    for (const auto& [a, b, c] : ToonGems()[gem]) {
      const Vector3 normal = Cross(b - a, c - a);
      const double t = Dot(a - eye, normal) / Dot(ray, normal);
      const Vector3 p = eye + t * ray;
      if (Dot(Cross(b - a, p - a), normal) < 0 || Dot(Cross(c - b, p - b), normal) < 0 ||
          Dot(Cross(a - c, p - c), normal) < 0)
        continue;
      if (kept && !style.last_wins && (t < *kept) == style.farthest_wins) continue;
      kept = t;
      color = ToonColor(gem, p, Unit(normal), style);
    }
  }
  return color;
}

Picture ToonPicture(const ToonStyle& style) {
  Picture picture = {kToonWidth, kToonHeight};
  const int side = style.samples_per_side;
  const auto level = [&](double sum) {
    return static_cast<uint8_t>(std::lround(255 * std::pow(sum / (side * side), 1 / style.gamma)));
  };
  for (int row = 0; row < kToonHeight; ++row) {
    const int y = style.upside_down ? kToonHeight - 1 - row : row;
    for (int x = 0; x < kToonWidth; ++x) {
      Vector3 sum;
      for (int j = 0; j < side; ++j) {
        for (int i = 0; i < side; ++i) {
          sum = sum + ToonColorAt(x + (i + style.sample_x) / side, y + (j + style.sample_y) / side,
                                  style);
        }
      }
      if (style.red_blue_swapped) std::swap(sum.x, sum.z);
      picture.pixels.push_back({level(sum.x), level(sum.y), level(sum.z), 255});
    }
  }
  return picture;
}

v1::Comparison ToonJudged(const Picture& submission, const Picture& reference) {
  v1::CompareImageRequest request;
  ReadYaml(fmt::format(R"(
      camera: {{look_at: {{eye: [0, 0, {}], target: [0, 0, 0]}},
               perspective: {{fovy_degrees: {}, near: 1, far: 20}}}}
      options: {{width: {}, height: {}}})",
                       kToonEyeZ, kToonFovyDegrees, kToonWidth, kToonHeight),
           request);
  for (const std::vector<ToonTriangle>& gem : ToonGems()) {
    v1::Mesh& mesh = *request.mutable_scene()->add_nodes()->mutable_mesh();
    for (const ToonTriangle& triangle : gem) {
      for (const auto [x, y, z] : triangle) {
        for (const double value : {x, y, z}) mesh.add_positions(static_cast<float>(value));
      }
    }
  }
  *request.mutable_reference() = RawImage(reference);
  *request.mutable_submission() = RawImage(submission);
  return Here(server::RunCompareImage, request).comparison();
}

v1::Comparison ToonJudged(const ToonStyle& student, const ToonStyle& instructor = {}) {
  return ToonJudged(ToonPicture(student), ToonPicture(instructor));
}

// "pass", or the mistakes of each explanation. Some mistakes make the very same picture as others.
std::vector<std::string> ToonOutcome(const ToonStyle& student, const ToonStyle& instructor = {}) {
  const v1::Comparison result = ToonJudged(student, instructor);
  if (result.verdict() == v1::VERDICT_PASS) return {"pass"};
  std::vector<std::string> names;
  for (const v1::Explanation& explanation : result.explanations())
    names.push_back(fmt::to_string(fmt::join(explanation.mistakes(), " ")));
  return names;
}

constexpr ToonStyle kAtTopLeft = {.sample_x = 0, .sample_y = 0};

TEST(SceneWithReference, ReferencePassesAgainstItself) {
  for (const ToonStyle& style : {ToonStyle(), kAtTopLeft, ToonStyle{.samples_per_side = 3}})
    EXPECT_THAT(ToonOutcome(style, style), testing::ElementsAre("pass"));
}

TEST(SceneWithReference, RoundingOfAnotherProgramPasses) {
  EXPECT_THAT(ToonOutcome({.sample_x = 0.54, .sample_y = 0.47, .ambient = 0.255}),
              testing::ElementsAre("pass"));
}

TEST(SceneWithReference, EitherPictureMayBeAntiAliased) {
  EXPECT_THAT(ToonOutcome({.samples_per_side = 2}), testing::ElementsAre("pass"));
  EXPECT_THAT(ToonOutcome({.samples_per_side = 4}), testing::ElementsAre("pass"));
  EXPECT_THAT(ToonOutcome({}, {.samples_per_side = 4}), testing::ElementsAre("pass"));
  EXPECT_THAT(ToonOutcome({.samples_per_side = 2}, {.samples_per_side = 4}),
              testing::ElementsAre("pass"));
}

TEST(SceneWithReference, NamesMistakesThatMoveThePicture) {
  EXPECT_THAT(ToonOutcome(kAtTopLeft), testing::ElementsAre("corner_sampling"));
  EXPECT_THAT(ToonOutcome({.upside_down = true}), testing::Contains("y_flipped"));
  EXPECT_THAT(ToonOutcome({.half_angle_degrees = kToonFovyDegrees}),
              testing::ElementsAre("fov_not_halved"));
  EXPECT_THAT(ToonOutcome({.samples_per_side = 2, .upside_down = true}),
              testing::Contains("y_flipped"));
}

TEST(SceneWithReference, NamesMistakesThatShowHiddenSurfaces) {
  EXPECT_THAT(ToonOutcome({.farthest_wins = true}), testing::ElementsAre("depth_reversed"));
  EXPECT_THAT(ToonOutcome({.last_wins = true}), testing::ElementsAre("no_depth_test"));
}

TEST(SceneWithReference, NamesMistakesOfTheFinishedPicture) {
  EXPECT_THAT(ToonOutcome({.red_blue_swapped = true}), testing::ElementsAre("red_blue_swapped"));
  EXPECT_THAT(ToonOutcome({.gamma = 2.2}), testing::ElementsAre("gamma_mismatch"));
  EXPECT_THAT(ToonOutcome({.upside_down = true, .red_blue_swapped = true}),
              testing::Contains("y_flipped red_blue_swapped"));
}

TEST(SceneWithReference, WrongShadingIsDescribedAndNotBlamedOnGeometry) {
  for (const ToonStyle& style : {ToonStyle{.ambient = 0.4}, ToonStyle{.lamp = {3, -1, 4}},
                                 ToonStyle{.samples_per_side = 2, .ambient = 0.4}}) {
    const v1::Comparison result = ToonJudged(style);
    EXPECT_EQ(result.verdict(), v1::VERDICT_FAIL);
    EXPECT_THAT(result.explanations(), testing::IsEmpty());
    EXPECT_THAT(result.observations(), testing::Contains(testing::HasSubstr("the shading inside")));
  }
  EXPECT_THAT(ToonJudged({.ambient = 0.1}).observations(),
              testing::Contains(testing::HasSubstr("too dark")));
}

TEST(SceneWithReference, WrongShadingDoesNotHideWrongOutlines) {
  EXPECT_THAT(ToonOutcome({.upside_down = true, .ambient = 0.4}), testing::Contains("y_flipped"));
  EXPECT_THAT(ToonOutcome({.sample_x = 0, .sample_y = 0, .ambient = 0.4}),
              testing::ElementsAre("corner_sampling"));
}

TEST(SceneWithReference, FindsTheCoursesOwnHalfPixelHabit) {
  EXPECT_THAT(ToonOutcome({.sample_x = 0.03, .sample_y = -0.03}, kAtTopLeft),
              testing::ElementsAre("pass"));
  EXPECT_THAT(ToonOutcome({.sample_x = 0, .sample_y = 0, .upside_down = true}, kAtTopLeft),
              testing::Contains("y_flipped"));
  EXPECT_THAT(ToonOutcome({.sample_x = 0, .sample_y = 1}, kAtTopLeft),
              testing::Contains("corner_sampling"));
}

TEST(SceneWithReference, SamplingAsTheSceneStatesPassesWhateverTheCoursesHabit) {
  EXPECT_THAT(ToonOutcome({}, kAtTopLeft), testing::ElementsAre("pass"));
  EXPECT_THAT(ToonOutcome({.samples_per_side = 3}, kAtTopLeft), testing::ElementsAre("pass"));
}

TEST(SceneWithReference, LineTakesTheInstructorsColourAndMayHaveTheirGaps) {
  // Row 20 of 41 x 41 pixels, from column 4 to column 36, less a gap from column 15.
  const auto line = [](uint8_t green, int gap) {
    Picture picture = {41, 41, std::vector(size_t{41} * 41, Rgba{0, 0, 0, 255})};
    for (int x = 4; x <= 36; ++x) {
      if (x < 15 || x >= 15 + gap) picture.pixels[20 * 41 + x] = {0, green, 0, 255};
    }
    return RawImage(picture);
  };
  v1::CompareImageRequest request;
  ReadYaml(R"(
      scene: {nodes: [{mesh: {positions: [-0.8, 0, 0, 0.8, 0, 0], primitive: lines}}]}
      camera: {look_at: {eye: [0, 0, 1], target: [0, 0, 0]},
               perspective: {fovy_degrees: 90, near: 0.5, far: 2}}
      options: {width: 41, height: 41})",
           request);
  *request.mutable_reference() = line(200, 4);
  const auto verdict = [&](const v1::Image& submission) {
    *request.mutable_submission() = submission;
    return Here(server::RunCompareImage, request).comparison().verdict();
  };
  EXPECT_EQ(verdict(line(201, 4)), v1::VERDICT_PASS);
  EXPECT_EQ(verdict(line(201, 14)), v1::VERDICT_FAIL);
  EXPECT_EQ(verdict(line(255, 4)), v1::VERDICT_FAIL);
}

TEST(SceneWithReference, ReferenceThatDoesNotFitIsRefused) {
  const Rgba black = {0, 0, 0, 255};
  const std::map<std::string, Picture> references = {
      {"small", {4, 3, std::vector(12, black)}},
      {"empty", {kToonWidth, kToonHeight, std::vector(size_t{kToonWidth} * kToonHeight, black)}},
      {"flipped", ToonPicture({.upside_down = true})},
      {"wider", ToonPicture({.half_angle_degrees = kToonFovyDegrees})}};
  ExpectRefusals(
      {{"small", "reference", "is 4 x 3 pixels, and the scene is 160 x 120"},
       {"empty", "reference", "shows only 0 of"},
       {"flipped", "reference", "outside the scene's outlines"},
       {"wider", "reference", "does not fit the scene"}},
      [&](const std::string& name) { ToonJudged(ToonPicture({}), references.at(name)); });
}

}  // namespace
}  // namespace frustum::test

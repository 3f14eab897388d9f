// Each camera stands in a closed box. The point that a pixel shows is taken back through the
// formula of the camera's own tool, written here with the C library, and must land on that pixel's
// centre.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "tests/support/json.h"
#include "tests/support/picture.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

constexpr const char* kClosedBox = R"(
scene:
  nodes:
    - mesh:
        positions: [-9, -9, -9, 9, -9, -9, -9, 9, -9, 9, 9, -9, -9, -9, 9, 9, -9, 9, -9, 9, 9, 9, 9, 9]
        indices: [0, 1, 3, 0, 3, 2, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                  2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 3, 7, 1, 7, 5])";

struct Xy {
  double x, y;
};
// From a point in OpenCV's camera space to the plane that the focal lengths then scale.
using LensFormula = std::function<Xy(double x, double y, double z)>;

// With polynomials in r^2 that start with 1, and then the tangential and thin-prism terms.
Xy BrownOf(Xy p, const std::vector<double>& above, const std::vector<double>& below = {},
           std::array<double, 6> more = {}) {
  const double r2 = p.x * p.x + p.y * p.y;
  const auto series = [&](const std::vector<double>& k) {
    double sum = 1;
    for (size_t i = 0; i < k.size(); ++i) sum += k[i] * std::pow(r2, i + 1);
    return sum;
  };
  const double gain = series(above) / series(below);
  const auto [p1, p2, s1, s2, s3, s4] = more;
  return {gain * p.x + 2 * p1 * p.x * p.y + p2 * (r2 + 2 * p.x * p.x) + s1 * r2 + s2 * r2 * r2,
          gain * p.y + 2 * p2 * p.x * p.y + p1 * (r2 + 2 * p.y * p.y) + s3 * r2 + s4 * r2 * r2};
}

LensFormula FlatLens(const std::vector<double>& above = {}, const std::vector<double>& below = {},
                     std::array<double, 6> more = {}) {
  return [=](double x, double y, double z) { return BrownOf({x / z, y / z}, above, below, more); };
}

LensFormula RoundLens(const std::vector<double>& k = {}, std::array<double, 6> more = {}) {
  return [=](double x, double y, double z) {
    const double scale = std::atan2(std::hypot(x, y), z) / std::hypot(x, y);
    return BrownOf({scale * x, scale * y}, k, {}, more);
  };
}

constexpr const char* kAriaCoefficients =
    "0.03 -0.02 0.01 -0.004 0.002 -0.001 0.005 -0.007 0.004 -0.003 0.006 0.002";

Xy AriaLens(double x, double y, double z) {
  return BrownOf(RoundLens({0.03, -0.02, 0.01, -0.004, 0.002, -0.001})(x, y, z), {}, {},
                 {-0.007, 0.005, 0.004, -0.003, 0.006, 0.002});
}

Xy FovLens(double x, double y, double z) {
  const double r = std::hypot(x, y);
  const double scale = std::atan(2 * r / z * std::tan(0.45)) / (0.9 * r);
  return {scale * x, scale * y};
}

Xy DivisionLens(double x, double y, double z) {
  const double scale = 2 / (z + std::sqrt(z * z + 4 * 0.2 * (x * x + y * y)));
  return {scale * x, scale * y};
}

Xy EucmLens(double x, double y, double z) {
  const double divisor = 0.6 * std::sqrt(1.1 * (x * x + y * y) + z * z) + 0.4 * z;
  return {x / divisor, y / divisor};
}

// In half turns.
Xy PanoramaLens(double x, double y, double z) {
  return {std::atan2(x, z) / std::numbers::pi, std::atan2(y, std::hypot(x, z)) / std::numbers::pi};
}

struct CameraCase {
  std::string model, parameters;
  LensFormula lens;
  double fx = 30, fy = 33, cx = 17.25, cy = 11.5;
  int width = 36, height = 24;
};

// The camera is at (1, 2, 3) and looks along -x, with z up.
void ExpectPixelCentres(const CameraCase& camera, const std::string& file, double tolerance) {
  const std::vector<double> world = NpyValues<double>(file);
  ASSERT_EQ(std::ssize(world), 3 * camera.width * camera.height) << camera.model;
  for (int row = 0; row < camera.height; ++row) {
    for (int column = 0; column < camera.width; ++column) {
      const double* p = &world[3 * (row * camera.width + column)];
      const Xy image = camera.lens(p[1] - 2, 3 - p[2], 1 - p[0]);
      ASSERT_NEAR(camera.fx * image.x + camera.cx, column + 0.5, tolerance) << camera.model;
      ASSERT_NEAR(camera.fy * image.y + camera.cy, row + 0.5, tolerance) << camera.model;
    }
  }
}

// In the order of their numbers.
std::vector<CameraCase> ColmapCases() {
  const std::string one = "30 17.25 11.5 ";
  const std::string two = "30 33 17.25 11.5 ";
  return {{"SIMPLE_PINHOLE", one, FlatLens(), 30, 30},
          {"PINHOLE", two, FlatLens()},
          {"SIMPLE_RADIAL", one + "0.1", FlatLens({0.1}), 30, 30},
          {"RADIAL", one + "-0.1 0.05", FlatLens({-0.1, 0.05}), 30, 30},
          {"OPENCV", two + "-0.1 0.05 0.01 -0.02", FlatLens({-0.1, 0.05}, {}, {0.01, -0.02})},
          {"OPENCV_FISHEYE", two + "0.1 -0.05 0.03 0.02", RoundLens({0.1, -0.05, 0.03, 0.02})},
          {"FULL_OPENCV", two + "0.1 0.05 0.01 -0.02 0.03 0.2 -0.04 0.06",
           FlatLens({0.1, 0.05, 0.03}, {0.2, -0.04, 0.06}, {0.01, -0.02})},
          {"FOV", two + "0.9", FovLens},
          {"SIMPLE_RADIAL_FISHEYE", one + "0.1", RoundLens({0.1}), 30, 30},
          {"RADIAL_FISHEYE", one + "0.1 -0.05", RoundLens({0.1, -0.05}), 30, 30},
          {"THIN_PRISM_FISHEYE", two + "0.1 -0.05 0.01 -0.02 0.03 0.02 0.015 -0.025",
           RoundLens({0.1, -0.05, 0.03, 0.02}, {0.01, -0.02, 0.015, 0, -0.025})},
          {"RAD_TAN_THIN_PRISM_FISHEYE", two + kAriaCoefficients, AriaLens},
          {"SIMPLE_DIVISION", one + "-0.2", DivisionLens, 30, 30},
          {"DIVISION", two + "-0.2", DivisionLens},
          {"SIMPLE_FISHEYE", "9 17.25 11.5", RoundLens(), 9, 9},
          {"FISHEYE", two, RoundLens()},
          {"EUCM", two + "0.6 1.1", EucmLens},
          {"EQUIRECTANGULAR", "40 20", PanoramaLens, 20, 20, 20, 10, 40, 20}};
}

template <typename... Values>
std::string ColmapRecord(Values... values) {
  return (std::string(reinterpret_cast<const char*>(&values), sizeof values) + ...);
}

TEST(CameraFiles, EveryColmapModelProjectsAsColmapDoesInTextAndBinary) {
  const std::vector<CameraCase> cases = ColmapCases();
  std::string lenses;
  std::string images;
  std::string packed_lenses = ColmapRecord(uint64_t{cases.size()});
  std::string packed_images = packed_lenses;
  for (uint32_t i = 0; i < cases.size(); ++i) {
    const CameraCase& c = cases[i];
    lenses += fmt::format("{} {} {} {} {}\n", i + 5, c.model, c.width, c.height, c.parameters);
    images +=
        fmt::format("{} 0.5 0.5 0.5 -0.5 -2 3 1 {} my rig/{}.jpg\n1 2 -1\n", i, i + 5, c.model);
    packed_lenses += ColmapRecord(i + 5, i, int64_t{c.width}, int64_t{c.height});
    std::istringstream numbers(c.parameters);
    for (double value = 0; numbers >> value;) packed_lenses += ColmapRecord(value);
    packed_images += ColmapRecord(i, 0.5, 0.5, 0.5, -0.5, -2.0, 3.0, 1.0, i + 5) + "my rig/" +
                     c.model + ".jpg" + ColmapRecord('\0', uint64_t{1}, 1.0, 2.0, int64_t{-1});
  }
  const Folder folder;
  folder.Write("box.yaml", kClosedBox);
  folder.Write("text/cameras.txt", lenses);
  folder.Write("text/images.txt", images);
  folder.Write("binary/sparse/0/cameras.bin", packed_lenses);
  folder.Write("binary/sparse/0/images.bin", packed_images);
  for (const std::string form : {"text", "binary"}) {
    const Outcome outcome = folder.Frustum(
        {"render", "box.yaml", "--cameras", form, "--positions", form + "/{camera}.npy"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, testing::Not(HasSubstr("warning")));
    for (const CameraCase& camera : cases)
      ExpectPixelCentres(camera, folder.Read(form + "/" + camera.model + ".npy"), 1e-3);
  }
}

TEST(CameraFiles, NerfstudioAndInstantNgpModelsProjectAsTheirToolsDo) {
  std::string aria = kAriaCoefficients;
  for (size_t at = 0; (at = aria.find(' ', at)) != std::string::npos;) aria[at] = ',';
  const std::string k = "k1: 0.1, k2: -0.05, k3: 0.03, ";
  const std::string p = "p1: 0.01, p2: -0.02, ";
  const LensFormula parallel = [](double x, double y, double) { return Xy{x, y}; };
  const std::vector<CameraCase> cases = {
      {"plain", "", FlatLens()},
      {"opencv", k + p, FlatLens({0.1, -0.05, 0.03}, {}, {0.01, -0.02})},
      {"listed", "distortion_params: [0.1, -0.05, 0.03, 0.2, 0.01, -0.02],",
       FlatLens({0.1, -0.05, 0.03, 0.2}, {}, {0.01, -0.02})},
      {"rational", k + "k4: 0.2, k5: -0.04, k6: 0.06, camera_model: FULL_OPENCV,",
       FlatLens({0.1, -0.05, 0.03}, {0.2, -0.04, 0.06})},
      {"equidistant", "camera_model: OPENCV_FISHEYE,", RoundLens()},
      {"fisheye", k + p + "camera_model: OPENCV_FISHEYE,",
       RoundLens({0.1, -0.05, 0.03}, {0.01, -0.02})},
      {"ngp_fisheye", k + "k4: 0.02, is_fisheye: true,", RoundLens({0.1, -0.05, 0.03, 0.02})},
      {"aria", "camera_model: FISHEYE624, distortion_params: [" + aria + "],", AriaLens},
      {"orthophoto", "camera_model: ORTHOPHOTO,", parallel},
      {"panorama", "camera_model: EQUIRECTANGULAR, w: 40, h: 20, fl_x: 20, cx: 20, cy: 10,",
       PanoramaLens, 20, 20, 20, 10, 40, 20},
      {"latlong", "latlong: true,", PanoramaLens, 18, 24, 18, 12}};
  std::string file = "fl_x: 30\nfl_y: 33\ncx: 17.25\ncy: 11.5\nw: 36.0\nh: 24\nframes:\n";
  for (const CameraCase& camera : cases) {
    file += fmt::format(
        "- {{{} file_path: {}, transform_matrix: [[0, 0, 1, 1], [1, 0, 0, 2], [0, 1, 0, 3]]}}\n",
        camera.parameters + (camera.model == "panorama" ? " fl_y: 20," : ""), camera.model);
  }
  const Folder folder;
  folder.Write("box.yaml", kClosedBox);
  const Outcome outcome =
      folder.Frustum({"render", "box.yaml", "--cameras", folder.Write("t.yaml", file),
                      "--positions", "{camera}.npy"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, testing::Not(HasSubstr("warning")));
  for (const CameraCase& camera : cases)
    ExpectPixelCentres(camera, folder.Read(camera.model + ".npy"), 1e-3);
}

TEST(CameraFiles, ThingCloseToTheEyeIsKeptInAWideScene) {
  const Folder folder;
  folder.Write("m.obj",
               "v -5000 2 -5000\nv 5000 2 -5000\nv 0 2 5000\nf 1 2 3\n"
               "v -0.1 -0.1 0.03\nv 0.1 -0.1 0.03\nv 0 0.1 0.03\nf 4 5 6");
  folder.Write("cameras.txt", "1 PINHOLE 1 1 9 9 0.5 0.5");
  folder.Write("images.txt", "1 1 0 0 0 0 0 0 1 a.png");
  ASSERT_EQ(folder.Frustum({"render", "m.obj", "--cameras", ".", "--depth", "d.npy"}).status, 0);
  EXPECT_NEAR(NpyValues<float>(folder.Read("d.npy")).at(0), 0.03, 1e-7);
}

TEST(CameraFiles, TransformAndUnprojectTakeOneListedCamera) {
  const Folder folder;
  folder.Write("m.obj", "v 1 0.5 2\nv 0 0 -2\nv 0 1 2\nf 1 2 3");
  folder.Write("cameras.txt", "1 SIMPLE_RADIAL 200 100 100 100 50 0.16");
  folder.Write("images.txt", "1 1 0 0 0 0 0 9 1 far.png\n\n2 1 0 0 0 0 0 0 1 near.png");
  const auto run = [&](std::vector<std::string> words) {
    words.insert(words.end(), {"m.obj", "--cameras", ".", "--camera", "near"});
    const Outcome outcome = folder.Frustum(words);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  };
  // (0.5, 0.25) has the gain 1 + 0.16 x 0.3125 = 1.05. The second vertex is behind the camera.
  const Json screen =
      Json(run({"transform", "--convention", "vulkan", "--json"}))["nodes"][0]["screen"];
  EXPECT_NEAR(screen[0].Number(), 152.5, 1e-9);
  EXPECT_NEAR(screen[1].Number(), 76.25, 1e-9);
  EXPECT_THAT(run({"transform"}), HasSubstr("the lens does not show it"));
  EXPECT_THAT(Json(run({"unproject", "--pixel", "152,75.75,2", "--json"}))["world"].Numbers(),
              testing::Pointwise(testing::DoubleNear(1e-9), {1.0, 0.5, 2.0}));
  EXPECT_THAT(folder.Frustum({"transform", "m.obj", "--cameras", "."}).err,
              HasSubstr("it has 2 cameras; choose one"));
}

}  // namespace
}  // namespace frustum::test

// Samples, gamma, filters, transparency and shadows, against values that are worked out here.
#include <fmt/core.h>

#include <cmath>

#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

// x and y are in pixels, from the bottom left.
v1::RenderRequest OnGrid(int side, const std::string& scene, const std::string& options = "") {
  return FromYaml(fmt::format(
      "scene: {{{1}}}\n"
      "camera: {{orthographic: {{left: 0, right: {0}, bottom: 0, top: {0}, near: -99, far: 99}}}}\n"
      "options: {{width: {0}, height: {0}, {2}}}\noutputs: {{color: {{}}, depth: {{}}}}",
      side, scene, options));
}

// From x = left to right, and y = 0 to 8. Its z is `depth` at x = 0.
std::string Band(double left, double right, double depth, const std::string& material,
                 double slope = 0, double repeats = 1) {
  return fmt::format(
      "{{mesh: {{positions: [{0}, 0, {2}, {1}, 0, {3}, {1}, 8, {3}, {0}, 8, {2}], indices: [0, 1, "
      "2, 0, 2, 3], uvs: [0, 0, {5}, 0, {5}, {5}, 0, {5}]}}, material: {{{4}}}}}",
      left, right, depth + slope * left, depth + slope * right, material, repeats);
}

std::string Nodes(const std::vector<std::string>& nodes) {
  std::string text;
  for (const std::string& node : nodes) text += (text.empty() ? "" : ", ") + node;
  return "nodes: [" + text + "]";
}

void SetTexture(v1::RenderRequest& request, const Picture& picture) {
  *request.mutable_scene()
       ->mutable_nodes(0)
       ->mutable_material()
       ->mutable_texture()
       ->mutable_image() = RawImage(picture);
}

std::vector<int> Reds(const v1::RenderRequest& request) {
  const Picture picture = PictureHere(request);
  std::vector<int> reds(picture.width);
  for (int x = 0; x < picture.width; ++x) reds[x] = picture.At(x, 4)[0];
  return reds;
}

using Levels = std::vector<int>;
constexpr Rgba kBlackTexel = {0, 0, 0, 255};
constexpr Rgba kWhiteTexel = {255, 255, 255, 255};

// Each sample of the standard patterns has a column of its own.
TEST(Samples, EdgePixelHasItsCoveredShare) {
  for (const int samples : {4, 16}) {
    for (int covered = 1; covered < samples; ++covered) {
      const double edge = 3 + (covered - 0.25) / samples;
      const Picture picture = PictureHere(
          OnGrid(8, Nodes({Band(-1, edge, 0, "")}), fmt::format("samples: {}", samples)));
      EXPECT_NEAR(picture.At(3, 4)[0], 255.0 * covered / samples, 0.5) << samples;
      EXPECT_EQ(picture.At(2, 4), kWhiteTexel);
      EXPECT_EQ(picture.At(4, 4), kBlackTexel);
    }
  }
}

TEST(Samples, DepthIsNeverFiltered) {
  const std::string scene = Nodes({Band(0, 3.4, 1, "", 0.3), Band(2, 6.7, 0, "")});
  EXPECT_TRUE(RenderHere(OnGrid(8, scene)).depth().data() ==
              RenderHere(OnGrid(8, scene, "samples: 16")).depth().data());
}

TEST(Samples, TransparentBackgroundLeavesNoFringe) {
  const Picture picture = PictureHere(
      OnGrid(8, "background: [0, 0, 0, 0], " + Nodes({Band(0, 3.5, 0, "color: [1, 0.6, 0.2]")}),
             "samples: 4"));
  EXPECT_EQ(picture.At(3, 4), (Rgba{255, 153, 51, 128}));
  EXPECT_EQ(picture.At(4, 4)[3], 0);
}

TEST(Srgb, ColoursAreEncodedAfterSamplesAreMixed) {
  const auto encoded = [](double c) { return 255 * (1.055 * std::pow(c, 1 / 2.4) - 0.055); };
  const Rgba inside =
      PictureHere(OnGrid(8, Nodes({Band(0, 8, 0, "color: [0.5, 0.2, 0.001]")}), "srgb: true"))
          .At(4, 4);
  EXPECT_NEAR(inside[0], encoded(0.5), 0.5);
  EXPECT_NEAR(inside[1], encoded(0.2), 0.5);
  EXPECT_NEAR(inside[2], 255 * 12.92 * 0.001, 0.5);
  EXPECT_NEAR(Reds(OnGrid(8, Nodes({Band(0, 3.5, 0, "")}), "srgb: true, samples: 4"))[3],
              encoded(0.5), 0.5);
}

TEST(Srgb, UnlitTextureComesOutAsItWentIn) {
  Picture ramp = {8, 8, {}};
  for (uint8_t i = 0; i < 64; ++i)
    ramp.pixels.push_back(
        {i, static_cast<uint8_t>(64 + i), static_cast<uint8_t>(255 - 2 * i), 255});
  v1::RenderRequest request = OnGrid(8, Nodes({Band(0, 8, 0, "")}), "srgb: true");
  SetTexture(request, ramp);
  EXPECT_EQ(PictureHere(request), ramp);
}

Levels Filtered(const std::string& texture, double repeats) {
  v1::RenderRequest request =
      OnGrid(8, Nodes({Band(0, 8, 0, "texture: {" + texture + "}", 0, repeats)}));
  SetTexture(request, {2, 1, {kBlackTexel, {200, 0, 0, 255}}});
  return Reds(request);
}

TEST(TextureFilters, NearestStepsAndBilinearBlends) {
  EXPECT_EQ(Filtered("filter: nearest", 1), (Levels{0, 0, 0, 0, 200, 200, 200, 200}));
  EXPECT_EQ(Filtered("", 1), (Levels{75, 25, 25, 75, 125, 175, 175, 125}));
  EXPECT_EQ(Filtered("filter: mipmap", 1), Filtered("", 1));
}

TEST(TextureFilters, WrappingDecidesWhatIsPastTheEdge) {
  EXPECT_EQ(Filtered("wrap_u: clamp", 1), (Levels{0, 0, 25, 75, 125, 175, 200, 200}));
  EXPECT_EQ(Filtered("wrap_u: repeat", 4), (Levels{0, 200, 0, 200, 0, 200, 0, 200}));
  EXPECT_EQ(Filtered("wrap_u: mirror", 4), (Levels{0, 200, 200, 0, 0, 200, 200, 0}));
  EXPECT_EQ(Filtered("wrap_u: clamp", 4), (Levels{0, 200, 200, 200, 200, 200, 200, 200}));
}

TEST(TextureFilters, DistantMipmapIsTheMeanWhereBilinearShimmers) {
  EXPECT_EQ(Filtered("filter: mipmap", 21), Levels(8, 100));
  EXPECT_GT(std::ranges::max(Filtered("", 21)), 150);
}

TEST(Transparency, CutOutShowsWhatIsBehindInEveryOutput) {
  v1::RenderRequest request =
      OnGrid(8, Nodes({Band(0, 8, -1, "alpha_mode: cutout"), Band(0, 8, -5, "color: [0.2, 0, 0]")}),
             "texture_filter: nearest");
  SetTexture(request, {2, 1, {{255, 0, 0, 127}, {255, 0, 0, 128}}});
  EXPECT_EQ(Reds(request), (Levels{51, 51, 51, 51, 255, 255, 255, 255}));
  const std::vector<float> depth = ValuesOf<float>(RenderHere(request).depth().data());
  EXPECT_NEAR(depth[3], 5, 1e-4);
  EXPECT_NEAR(depth[4], 1, 1e-4);
}

// No order of whole triangles gets this right.
TEST(Transparency, CrossingFacesAreOrderedAtEachSample) {
  std::vector<std::string> nodes = {Band(0, 8, -4, "color: [1, 0, 0, 0.6]", 1),
                                    Band(0, 8, 0, "color: [0, 1, 0, 0.5]"),
                                    Band(0, 8, -9, "color: [0, 0, 1]")};
  std::ranges::sort(nodes);
  do {
    for (const std::string method : {"z_buffer", "hierarchical_z", "bsp", "ray_cast"}) {
      const Picture picture = PictureHere(OnGrid(8, Nodes(nodes), "visibility: " + method));
      EXPECT_NEAR(picture.At(1, 4)[0], 255 * 0.5 * 0.6, 0.5) << method;
      EXPECT_NEAR(picture.At(1, 4)[1], 255 * 0.5, 0.5) << method;
      EXPECT_EQ(picture.At(6, 4), (Rgba{153, 51, 51, 255})) << method;
    }
  } while (std::ranges::next_permutation(nodes).found);
}

TEST(Transparency, OpaqueFaceHidesGlassBehindIt) {
  EXPECT_EQ(Reds(OnGrid(8, Nodes({Band(0, 8, -1, "color: [1, 1, 1, 0.4]"),
                                  Band(0, 4, 0, "color: [0, 0, 0]")}))),
            (Levels{0, 0, 0, 0, 102, 102, 102, 102}));
}

// A floor at z = 0, and a black strip from x = 1 to 3, two above it.
Levels FloorUnder(const std::string& light, const std::string& options,
                  const std::string& alpha = "1") {
  return Reds(
      OnGrid(8,
             "ambient: [0.2, 0.2, 0.2], lights: [{" + light + "}], " +
                 Nodes({Band(0, 8, 0, ""), Band(1, 3, 2, "color: [0, 0, 0, " + alpha + "]")}),
             options));
}

TEST(Shadows, DirectionalLightCastsTheStripAlongItself) {
  const std::string light = "direction: [4, 0, -3], color: [1, 1, 1]";  // n.l is 0.6.
  EXPECT_EQ(FloorUnder(light, ""), (Levels{204, 0, 0, 204, 204, 204, 204, 204}));
  const Levels shaded = {204, 0, 0, 204, 51, 51, 204, 204};  // From 3.67 to 5.67.
  EXPECT_EQ(FloorUnder(light, "shadows: true"), shaded);
  EXPECT_EQ(FloorUnder(light + ", shadows: true", "visibility: bsp, shading: gouraud"), shaded);
  EXPECT_EQ(FloorUnder(light + ", shadows: false", "shadows: true"), FloorUnder(light, ""));
  EXPECT_NEAR(FloorUnder(light, "shadows: true", "0.25")[4], 255 * (0.2 + 0.6 * 0.75), 0.5);
}

TEST(Shadows, PointLightSpreadsThemAndEndsThem) {
  // From twice as high, the shadow is from 2 to 6.
  const Levels shaded = FloorUnder("position: [0, 4, 4]", "shadows: true");
  EXPECT_EQ(Levels(shaded.begin() + 3, shaded.begin() + 6), Levels(3, 51));
  EXPECT_EQ(shaded[6], FloorUnder("position: [0, 4, 4]", "")[6]);
  EXPECT_EQ(FloorUnder("position: [2, 4, 1]", "shadows: true"),
            FloorUnder("position: [2, 4, 1]", ""));
}

}  // namespace
}  // namespace frustum::test

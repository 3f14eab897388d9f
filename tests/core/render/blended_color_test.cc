#include <gmock/gmock.h>

#include "core/math/gamma.h"
#include "core/reference/render.h"
#include "core/viewing/transform.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;

// Covers the left half of the default camera's picture, and so much more of it.
MeshLists LeftHalf(float beyond = 0) {
  return {{-1, -1, 0, beyond, -1, 0, beyond, 1, 0, -1, 1, 0}, {0, 1, 2, 0, 2, 3}};
}

Shot TwoFloatPixels() {
  return {.options = {.width = 2, .height = 1, .outputs = {Output::kFloatColor}}};
}

TEST(FloatColor, IsNeitherClampedNorRounded) {
  Shot shot = TwoFloatPixels();
  shot.scene.background = {3, 0.001, 0};
  shot.options.srgb = true;
  MeshLists mesh = LeftHalf();
  mesh.face_colors = {5, -2, 0.3F, 5, -2, 0.3F};
  Place(shot.scene, mesh);
  const Frame frame = Draw(shot);
  EXPECT_THAT(frame.Pixels<Output::kFloatColor>()[0], ElementsAre(5, -2, 0.3F, 1));
  EXPECT_THAT(frame.Pixels<Output::kFloatColor>()[1], ElementsAre(3, 0.001F, 0, 1));
}

TEST(FloatColor, IsNotPremultipliedAtAnEdgeOrInATransparentFace) {
  Shot shot = TwoFloatPixels();
  shot.scene.background = {0, 0.5, 0};
  shot.scene.background_alpha = 0;
  shot.options.samples = 4;
  Material material = {.color = {8, 2, 0}};
  material.alpha = 0.25;
  material.alpha_mode = AlphaMode::kBlend;
  Place(shot.scene, LeftHalf(-0.5), {}, material);
  const Frame frame = Draw(shot);
  EXPECT_THAT(frame.Pixels<Output::kFloatColor>()[0], ElementsAre(8, 2, 0, 0.125));
  EXPECT_THAT(frame.Pixels<Output::kFloatColor>()[1], ElementsAre(0, 0.5, 0, 0));
}

TEST(FloatColor, RoundsToTheColorThatIsNotToneMapped) {
  for (int seed = 0; seed < 15; ++seed) {
    Shot shot = seed % 2 == 0 ? RandomShotOfAnyKind(seed) : RandomPhysicalShot(seed);
    shot.scene.lights.back().shadows = true;
    shot.scene.ground_shadow_opacity = 0.5;
    shot.options.srgb = true;
    shot.options.outputs = {Output::kFloatColor};
    const Frame floats = Draw(shot);
    shot.options.outputs = {Output::kColor};
    shot.options.tone.mapping = ToneMapping::kNone;
    const Frame levels = Draw(shot);
    EXPECT_EQ(floats.stats, levels.stats);
    for (size_t i = 0; i < levels.window.Area(); i += 5) {
      const auto [r, g, b, a] = floats.Pixels<Output::kFloatColor>()[i];
      ASSERT_EQ(SrgbLevel(r) | SrgbLevel(g) << 8 | SrgbLevel(b) << 16 | PlainLevel(a) << 24,
                levels.Pixels<Output::kColor>()[i])
          << "seed " << seed;
    }
  }
}

TEST(FloatColor, AgreesWithTheReferenceOverAPhotograph) {
  for (int seed = 0; seed < 12; ++seed) {
    Shot shot = seed % 2 == 0 ? RandomShot(seed) : RandomPhysicalShot(seed);
    Random random(seed);
    shot.options.photograph = RandomPhotograph(random, 77, 210);
    shot.options.tone.exposure = 4;
    shot.options.outputs = {Output::kFloatColor};
    const Frame fast = Draw(shot);
    const Frame slow = reference::Render(shot.scene, shot.camera, shot.options);
    size_t off = 0;
    for (size_t i = 0; i < fast.window.Area(); ++i) {
      const float green = slow.Pixels<Output::kFloatColor>()[i][1];
      off +=
          std::abs(fast.Pixels<Output::kFloatColor>()[i][1] - green) > 0.02 * (1 + green) ? 1 : 0;
    }
    EXPECT_LE(off, fast.window.Area() / 500) << "seed " << seed;
  }
}

// The same primitives with vertices of their own, which have their face's colour.
MeshLists WithColoredVertices(const MeshLists& mesh) {
  MeshLists apart = {
      .positions = mesh.positions, .normals = mesh.normals, .primitive = mesh.primitive};
  for (size_t vertex = 0; vertex < mesh.positions.size() / 3; ++vertex) {
    const float* color = &mesh.face_colors[3 * (vertex / CornerCount(mesh.primitive))];
    apart.colors.insert(apart.colors.end(), color, color + 3);
  }
  return apart;
}

TEST(FaceColors, LookLikeVertexColorsThatAgreeInEachPrimitive) {
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    MeshLists mesh = TriangleSoup(random, 60);
    mesh.primitive = static_cast<Primitive>(seed % 3);
    for (size_t i = 0; i < mesh.positions.size() / CornerCount(mesh.primitive); ++i)
      mesh.face_colors.push_back(static_cast<float>(random.Uniform(0, 1)));
    Material material;
    material.srgb_vertex_colors = random.Chance(0.5);
    if (random.Chance(0.3)) material.physical = std::make_shared<PhysicalMaterial>();
    Shot by_face = {
        .options = {.width = 90, .height = 70, .shading = static_cast<Shading>(seed % 4)}};
    by_face.scene.lights = {{{1, 1, 1}, Direction(random.OnSphere())}};
    Shot by_vertex = by_face;
    Place(by_face.scene, mesh, {}, material);
    Place(by_vertex.scene, WithColoredVertices(mesh), {}, material);
    EXPECT_TRUE(SameImages(Draw(by_face), Draw(by_vertex))) << "seed " << seed;
    EXPECT_TRUE(SameImages(reference::Render(by_face.scene, {}, by_face.options),
                           reference::Render(by_vertex.scene, {}, by_vertex.options)));
  }
}

}  // namespace
}  // namespace frustum::test

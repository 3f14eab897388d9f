#include "core/render/objects.h"

#include <gmock/gmock.h>

#include <numeric>

#include "core/viewing/optics.h"
#include "core/viewing/transform.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

std::vector<ObjectView> ObjectsOf(const Shot& shot, std::span<const int> nodes,
                                  bool with_descendants = false) {
  SceneTrees trees;
  trees.Complete(shot.scene, shot.options);
  return ObjectSurvey(shot.scene, shot.camera, shot.options, nodes, with_descendants)
      .Measure(trees, Draw(shot), /*masks=*/true);
}

// The view of an object that is one instance, from a whole picture of it alone.
ObjectView ViewOfAlone(const Shot& shot, const Frame& together, const Instance& instance) {
  Shot alone = {.camera = shot.camera, .options = shot.options};
  alone.scene.AddNode({.world_from_node = instance.world_from_model});
  alone.scene.AddInstance(instance.mesh, instance.material);
  const Frame frame = Draw(alone);
  const std::span<const PixelId> own = frame.Pixels<Output::kIds>();
  const std::span<const PixelId> shown = together.Pixels<Output::kIds>();
  const auto coverage_at = [&](int x, int y) {
    const size_t i = frame.IndexOf(x, y);
    return own[i].node < 0 ? 0 : (shown[i].node == instance.node ? 2 : 1);
  };
  const auto include = [](int x, int y, uint64_t& pixels, PixelRect& box) {
    const PixelRect pixel = {x, y, x + 1, y + 1};
    box = pixels++ == 0 ? pixel : Union(box, pixel);
  };
  ObjectView view;
  for (int y = frame.window.top; y < frame.window.bottom; ++y) {
    for (int x = frame.window.left; x < frame.window.right; ++x) {
      const int coverage = coverage_at(x, y);
      if (coverage >= 1) include(x, y, view.pixels, view.box);
      if (coverage == 2) include(x, y, view.visible_pixels, view.visible_box);
    }
  }
  for (int y = view.box.top; y < view.box.bottom; ++y) {
    for (int x = view.box.left; x < view.box.right; ++x)
      view.mask += static_cast<char>(coverage_at(x, y));
  }
  return view;
}

TEST(Objects, WholeMaskIsTheObjectDrawnAlone) {
  int partly_hidden = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Shot shot = RandomShotWithEffects(seed);
    shot.options.outputs = {Output::kIds};
    shot.options.window = {5, 9, std::min(shot.options.width, 130),
                           std::min(shot.options.height, 100)};
    if (seed % 5 == 2) {
      shot.camera.clip_from_eye = ClipFromEye({{-0.2, 0.2, -0.2, 0.2, 0.1, 30}});
      shot.camera.optics =
          std::make_shared<Optics>(LensModel::kFisheye, std::span<const double>(), 0.1, 30);
      shot.options.visibility = Visibility::kRayCast;
      shot.options.interpolation = Interpolation::kPerspective;
    }
    std::vector<int> nodes(shot.scene.nodes().size());
    std::iota(nodes.begin(), nodes.end(), 0);
    const Frame together = Draw(shot);
    for (const ObjectView& view : ObjectsOf(shot, nodes)) {
      const ObjectView expected = ViewOfAlone(shot, together, shot.scene.instances()[view.node]);
      ASSERT_EQ(view.pixels, expected.pixels);
      ASSERT_EQ(view.visible_pixels, expected.visible_pixels);
      ASSERT_EQ(view.box, expected.box);
      ASSERT_EQ(view.visible_box, expected.visible_box);
      ASSERT_TRUE(view.mask == expected.mask);
      partly_hidden += 0 < view.visible_pixels && view.visible_pixels < view.pixels ? 1 : 0;
    }
  }
  EXPECT_GT(partly_hidden, 40);
}

// A row of 8 pixels. Node 0 is empty. Its child covers pixels 0 and 1, and its grandchild 4 and 5.
// Node 3 covers 5 and 6, and is in front.
Shot FamilyInARow() {
  Shot shot = {.options = {.width = 8, .height = 1, .outputs = {Output::kIds}}};
  const auto square =
      MeshLists{{0, -1, 0, 0.5, -1, 0, 0.5, 1, 0, 0, 1, 0}, {0, 1, 2, 0, 2, 3}}.Build();
  shot.scene.AddNode({});
  for (const auto& [place, parent] :
       {std::pair<Vector3, int>{{-1, 0, 0}, 0}, {{0, 0, 0}, 1}, {{0.25, 0, -0.5}, -1}}) {
    shot.scene.AddNode({.world_from_node = Translate(place), .parent = parent});
    shot.scene.AddInstance(square, {});
  }
  return shot;
}

TEST(Objects, DescendantsCountOnlyIfAskedFor) {
  using testing::ElementsAre;
  const Shot shot = FamilyInARow();
  EXPECT_THAT(ObjectsOf(shot, std::array{0}, true)[0].mask, ElementsAre(2, 2, 0, 0, 2, 1));
  EXPECT_THAT(ObjectsOf(shot, std::array{2}, true)[0].mask, ElementsAre(2, 1));
  EXPECT_THAT(ObjectsOf(shot, std::array{1}, false)[0].mask, ElementsAre(2, 2));
  EXPECT_EQ(ObjectsOf(shot, std::array{0}, false)[0].pixels, 0);
}

TEST(Objects, WorkAndMemoryAreThoseOfTheirOwnBounds) {
  Shot shot = FamilyInARow();
  shot.options.width = shot.options.height = 1000;
  WorkMeter meter(UINT64_MAX);
  const ObjectSurvey survey(shot.scene, shot.camera, shot.options, std::array{3}, false, &meter);
  const auto about_a_quarter = testing::AllOf(testing::Ge(250'000), testing::Lt(255'000));
  EXPECT_THAT(survey.MaskBytes(), about_a_quarter);
  EXPECT_THAT(meter.spent(), about_a_quarter);
}

}  // namespace
}  // namespace frustum::test

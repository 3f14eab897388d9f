#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

// 8 x 2 pixels of one unit each. A bar of 4 x 1 is half hidden by a lid, and a third is out of
// view.
v1::RenderRequest BarAndLid(const std::string& changes) {
  v1::RenderRequest request = FromYaml(R"(
    scene:
      nodes:
        - name: group
          children:
            - {name: bar, mesh: {positions: [1,0,-2, 5,0,-2, 5,1,-2, 1,1,-2], indices: [0,1,2, 0,2,3]}}
        - {name: lid, mesh: {positions: [3,0,-1, 6,0,-1, 6,2,-1, 3,2,-1], indices: [0,1,2, 0,2,3]}}
        - {name: away, mesh: {positions: [20,0,-1, 21,0,-1, 21,2,-1]}}
    camera: {orthographic: {left: 0, right: 8, bottom: 0, top: 2, near: 0, far: 4}}
    options: {width: 8, height: 2})");
  ReadYaml(changes, request);
  return request;
}

std::array<uint32_t, 4> SidesOf(const v1::Region& box) {
  return {box.left(), box.top(), box.width(), box.height()};
}

TEST(ObjectsMapping, EachNodeWithGeometryIsMeasuredAndNoImageIsMade) {
  const v1::Frame frame = RenderHere(BarAndLid("outputs: {objects: {}}"));
  EXPECT_FALSE(frame.has_color() || frame.has_ids());
  ASSERT_EQ(frame.objects_size(), 3);
  const v1::ObjectView& bar = frame.objects(0);
  EXPECT_EQ(bar.node(), 1);
  EXPECT_EQ(bar.name(), "bar");
  EXPECT_EQ(bar.pixels(), 4);
  EXPECT_EQ(bar.visible_pixels(), 2);
  EXPECT_EQ(bar.visible_fraction(), 0.5);
  EXPECT_THAT(SidesOf(bar.box()), testing::ElementsAre(1, 1, 4, 1));
  EXPECT_THAT(SidesOf(bar.visible_box()), testing::ElementsAre(1, 1, 2, 1));
  EXPECT_EQ(bar.mask(), "");
  EXPECT_EQ(frame.objects(1).visible_fraction(), 1);
  EXPECT_EQ(frame.objects(2).visible_fraction(), 0);
  EXPECT_FALSE(frame.objects(2).has_box());
}

TEST(ObjectsMapping, BoxAndMaskOfAGroupAreInThePixelsOfTheRegion) {
  const v1::Frame frame = RenderHere(BarAndLid(
      "{outputs: {objects: {nodes: [0], masks: true}}, options: {region: [2, 1, 6, 1]}}"));
  ASSERT_EQ(frame.objects_size(), 1);
  EXPECT_THAT(SidesOf(frame.objects(0).box()), testing::ElementsAre(0, 0, 3, 1));
  EXPECT_EQ(frame.objects(0).mask(), "\2\1\1");
}

TEST(ObjectsMapping, WhatCannotBeMeasuredIsRefused) {
  ExpectRefusals(
      {
          {"outputs: {objects: {nodes: [1, 4]}}", "outputs.objects.nodes[1]", "has 4 nodes"},
          {"outputs: {objects: {nodes: [1, 1]}}", "outputs.objects.nodes[1]", "twice"},
          {"{outputs: {objects: {}}, options: {stereo: {}}}", "outputs.objects", "stereo"},
      },
      [](const std::string& changes) { RenderHere(BarAndLid(changes)); });
  ExpectRefusals({{"outputs: {objects: {}}", "outputs.objects", "call Render"}},
                 [](const std::string& changes) {
                   server::JobContext context(SharedResources());
                   const auto request = SameFields<v1::RenderStripsRequest>(BarAndLid(changes));
                   const server::StripsJob job(request, context);
                 });
}

TEST(ObjectsMapping, DrawingThemCountsAsWork) {
  // The frame itself is 480,000 pixels, and the bar and the lid together have 300,000.
  server::Resources resources({.limits = {.max_work = 600'000}});
  const std::string size = "options: {width: 800, height: 600}";
  EXPECT_NO_THROW(Here(server::RunRender, BarAndLid(size), resources));
  ExpectRefusals(
      {{"{outputs: {objects: {}}, " + size + "}", "outputs.objects", "--max-work"}},
      [&](const std::string& changes) { Here(server::RunRender, BarAndLid(changes), resources); });
}

}  // namespace
}  // namespace frustum::test

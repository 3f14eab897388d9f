#include <gmock/gmock.h>

#include "tests/support/picture.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

TEST(EmptyPicture, ModelWithoutAreaIsRefusedAndInfoSaysWhy) {
  const Folder folder;
  folder.Write("m.obj", "v 0 0 0\nv 1 1 1\nv 2 2 2\nf 1 2 3");
  const Outcome outcome = folder.Frustum({"render", "m.obj", "--view", "front", "-o", "a.png"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("m.obj: the picture is empty: its faces have no area"));
  EXPECT_FALSE(folder.Names().contains("a.png"));
  EXPECT_THAT(folder.Frustum({"info", "m.obj"}).err, HasSubstr("has an area"));
}

TEST(EmptyPicture, TransparentModelIsRefusedInATurntableToo) {
  const Folder folder;
  folder.Write("m.obj", "mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1");
  folder.Write("m.mtl", "newmtl a\nmap_d black.png");
  folder.Write("black.png", EncodeWithLibpng({1, 1, {{0, 0, 0, 255}}}));
  const Outcome outcome =
      folder.Frustum({"render", "m.obj", "--turntable", "2", "--size", "16x16", "-o", "a.gif"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("fully transparent"));
}

TEST(EmptyPicture, UsersOwnViewOrCullingIsAWarning) {
  const Folder folder;
  folder.Write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
  for (const auto& [flag, value] : {std::pair{"--view", "top"}, {"--cull", "front"}}) {
    const Outcome outcome = folder.Frustum({"render", "m.obj", flag, value, "-o", "a.png"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("warning: m.obj: the picture is empty"));
  }
  for (const char* output : {"--depth", "--ids", "--overdraw"})
    EXPECT_EQ(folder.Frustum({"render", "m.obj", output, "a.npy"}).err, "") << output;
}

}  // namespace
}  // namespace frustum::test

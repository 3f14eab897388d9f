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

TEST(EmptyPicture, RefusedPosterOrSequenceWritesNothing) {
  const Folder folder;
  folder.Write("m.obj", "v 0 0 0\nv 1 1 1\nv 2 2 2\nf 1 2 3");
  folder.Write("a0.png", "older");
  for (std::vector<std::string> words : std::vector<std::vector<std::string>>{
           {"--tile", "32", "-o", "a0.png"},
           {"--tile", "32", "-o", "-"},
           {"--turntable", "3", "-o", "a%d.png"},
           {"--turntable", "3", "-o", "-"},
           {"--turntable", "3", "--tile", "32", "-o", "a%d.png"}}) {
    words.insert(words.begin(), {"render", "m.obj", "--size", "16x64"});
    const Outcome outcome = folder.Frustum(words);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("no area"));
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(folder.Names(), testing::ElementsAre("a0.png", "m.obj"));
    EXPECT_EQ(folder.Read("a0.png"), "older");
  }
}

// The triangle faces away from the first camera, and towards the second.
TEST(EmptyPicture, SequenceThatStartsEmptyHasEachFrameOnce) {
  const Folder folder;
  folder.Write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 3 2");
  const auto frames = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"render", "m.obj", "--size", "16x64", "--view", "front", "--cull",
                                 "back", "--turntable", "2", "--ids", "-", "--format", "raw"});
    const Outcome outcome = folder.Frustum(words);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, testing::Not(HasSubstr("warning")));
    return outcome.out;
  };
  const std::string ids = frames({});
  const std::string no_ids(sizeof(int32_t) * 2 * 16 * 64, '\xFF');
  ASSERT_EQ(ids.size(), 2 * no_ids.size());
  EXPECT_TRUE(ids.starts_with(no_ids));
  EXPECT_FALSE(ids.ends_with(no_ids));
  EXPECT_TRUE(frames({"--tile", "32"}) == ids);
}

}  // namespace
}  // namespace frustum::test

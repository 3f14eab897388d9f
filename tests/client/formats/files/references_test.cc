#include "client/formats/files/references.h"

#include <gtest/gtest.h>

#include "tests/support/program.h"

namespace frustum::test {
namespace {

TEST(References, PathsFromOtherSystemsFindTheFile) {
  const Folder folder;
  const std::filesystem::path file = folder.Write("Textures/old wood.PNG", "x");
  for (const char* reference :
       {R"(textures\Old Wood.png)", R"(C:\Users\a\Textures\old wood.png)",
        "\"./Textures/old wood.PNG\"", "file:///home/a/textures/old%20wood.png", "old wood.png"})
    EXPECT_TRUE(std::filesystem::equivalent(
        client::FindMoved(folder.path(), reference).value_or("/"), file))
        << reference;
}

TEST(References, NeitherAFolderNorOneOfTwoSpellingsIsTaken) {
  const Folder folder;
  folder.Write("d/a.png", "x");
  folder.Write("d/A.png", "y");
  EXPECT_EQ(client::FindMoved(folder.path(), "d"), std::nullopt);
  EXPECT_EQ(client::FindMoved(folder.path(), "d/a.PNG"), std::nullopt);
  EXPECT_EQ(client::FindMoved(folder.path(), "d/A.png"), folder.path() / "d/A.png");
}

}  // namespace
}  // namespace frustum::test

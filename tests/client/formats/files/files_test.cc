#include "client/formats/files/files.h"

#include "tests/support/failures.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

TEST(StagedFile, LeavesNothingUnlessItIsCommitted) {
  const Folder folder;
  client::StagedFile(folder.Write("kept", "old")).Write("new");
  EXPECT_THAT(ComplaintOf([&] { client::WriteFile(folder.path() / "no/such", "x"); }),
              testing::HasSubstr("no/such: cannot write: there is no folder"));
  EXPECT_EQ(folder.Read("kept"), "old");
  EXPECT_EQ(folder.Names(), std::set<std::string>{"kept"});
}

TEST(StagedFile, WritesThroughASymbolicLink) {
  const Folder folder;
  std::filesystem::create_symlink(folder.Write("target", "old"), folder.path() / "link");
  client::WriteFile(folder.path() / "link", "new");
  EXPECT_EQ(folder.Read("target"), "new");
}

}  // namespace
}  // namespace frustum::test

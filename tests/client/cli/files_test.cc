#include "client/cli/files.h"

#include "tests/support/failures.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

TEST(WriteFiles, OneFailureLeavesEveryFileAsItWas) {
  const Folder folder;
  const std::filesystem::path kept = folder.Write("kept", "old");
  EXPECT_THAT(ComplaintOf([&] {
                cli::WriteFiles({{kept, "new"}, {folder.path() / "no/such", "x"}});
              }),
              testing::HasSubstr("no/such: cannot write"));
  EXPECT_EQ(folder.Read("kept"), "old");
  EXPECT_EQ(folder.Names(), std::set<std::string>{"kept"});
}

TEST(WriteFiles, WritesThroughASymbolicLink) {
  const Folder folder;
  std::filesystem::create_symlink(folder.Write("target", "old"), folder.path() / "link");
  cli::WriteFiles({{folder.path() / "link", "new"}});
  EXPECT_EQ(folder.Read("target"), "new");
}

}  // namespace
}  // namespace frustum::test

#include "client/classroom/submissions/file_list.h"

#include <gmock/gmock.h>

#include "client/classroom/submissions/file_search.h"
#include "tests/support/archives.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

TEST(Unpacker, NoEntryIsWrittenOutsideItsFolder) {
  const Folder folder;
  const std::string absolute = folder.path() / "absolute";
  const auto zip = folder.Write("a.zip", Zip({{"../up", "1"},
                                              {absolute, "2"},
                                              {"a\\..\\..\\up", "3"},
                                              {"__MACOSX/._ok", "4"},
                                              {"ok", "5"}}));
  std::filesystem::create_directory(folder.path() / "into");
  client::ListedFile packed = {.path = zip};
  const auto files = client::Unpacker(folder.path() / "into", 100, 100).Unpack(packed);
  EXPECT_EQ(std::ranges::count(files, "", &client::ListedFile::trouble), 1);
  EXPECT_EQ(files.size(), 4U);
  EXPECT_EQ(folder.Names(), (std::set<std::string>{"a.zip", "into"}));
}

TEST(Unpacker, NestedArchivesShareOneBudget) {
  const Folder folder;
  const std::string inner = Zip({{"zeros", std::string(400'000, '\0')}});
  client::Unpacker unpacker(folder.path(), 1'000'000, 100);
  const auto files = client::OpenArchives(
      {{"a.zip",
        folder.Write("a.zip", Zip({{"1.zip", inner}, {"2.zip", inner}, {"3.zip", inner}}))}},
      unpacker);
  ASSERT_EQ(files.size(), 3U);
  EXPECT_EQ(files[1].name, "a.zip/2.zip/zeros");
  EXPECT_THAT(files[2].trouble, testing::HasSubstr("more than is allowed"));
  EXPECT_EQ(client::FindAndRead("out.png", files, {}).problem, v1::PROBLEM_NOT_GRADED);
}

TEST(FileSearch, TakesAnotherCaseFolderOrFormatButNotAnotherTestsFile) {
  const Folder folder;
  for (const char* name :
       {"hw/A.PNG", "b.ppm", "x/c.png", "y/c.png", "d.png", "old/d.png", "e.bmp"})
    folder.Write(name, name);
  std::filesystem::create_symlink("d.png", folder.path() / "f.png");
  const auto find = [&](const char* name) {
    return client::FindAndRead(name, client::ListFolder(folder.path()), {"e.bmp"});
  };
  EXPECT_EQ(find("a.png").bytes, "hw/A.PNG");
  EXPECT_EQ(find("b.png").bytes, "b.ppm");
  EXPECT_EQ(find("c.png").problem, v1::PROBLEM_AMBIGUOUS);
  EXPECT_EQ(find("d.png").bytes, "d.png");
  EXPECT_THAT(find("d.png").message, testing::HasSubstr("old/d.png"));
  EXPECT_EQ(find("e.png").problem, v1::PROBLEM_MISSING);
  EXPECT_THAT(find("f.png").message, testing::HasSubstr("link"));
}

TEST(FileSearch, NameThatCanvasHasChangedIsAFallback) {
  const Folder folder;
  std::vector<client::ListedFile> files;
  for (const auto& [name, alias] : {std::pair("a-1.png", "a.png"),
                                    {"b-1.png", "b.png"},
                                    {"b-2.png", "b.png"},
                                    {"c-2.png", "c.png"}})
    files.push_back({.name = name, .path = folder.Write(name, name), .alias = alias});
  const auto find = [&](const char* name) {
    return client::FindAndRead(name, files, {"c.png", "c-2.ppm"});
  };
  EXPECT_EQ(find("a.ppm").bytes, "a-1.png");
  EXPECT_EQ(find("b.png").problem, v1::PROBLEM_AMBIGUOUS);
  EXPECT_EQ(find("b-2.png").bytes, "b-2.png");
  EXPECT_EQ(find("c-2.ppm").bytes, "c-2.png");
  EXPECT_EQ(find("c.png").problem, v1::PROBLEM_MISSING);
}

}  // namespace
}  // namespace frustum::test

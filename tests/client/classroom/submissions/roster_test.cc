#include "client/classroom/submissions/roster.h"
#include "tests/support/random.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace frustum::test {
namespace {

// "name|id|late: file<-original ...", for each student.
std::vector<std::string> RosterOf(std::initializer_list<const char*> names) {
  std::vector<client::ListedFile> files;
  for (const char* name : names) files.push_back({name, name});
  std::vector<std::string> lines;
  for (const client::Student& student :
       client::ReadRoster(files, {"out.png", "view-1.png"}).students) {
    std::string& line = lines.emplace_back(student.name + "|" + student.canvas_id +
                                           student.moodle_id + (student.late ? "|late" : "") + ":");
    for (const client::ListedFile& file : student.files)
      line += " " + file.name + "<-" + file.path.string();
  }
  return lines;
}

TEST(Roster, EveryCanvasUploadKeepsItsName) {
  EXPECT_THAT(
      RosterOf({"ab_LATE_7_1000_out-1.png", "ab_LATE_7_999_out.png", "ab_8_5_my_1_2_out.png",
                "cd_9_text.html"}),
      testing::ElementsAre(
          "ab (7)|7|late: out-1.png<-ab_LATE_7_1000_out-1.png out.png<-ab_LATE_7_999_out.png",
          "ab (8)|8: my_1_2_out.png<-ab_8_5_my_1_2_out.png", "cd|9: text.html<-cd_9_text.html"));
}

TEST(Roster, NamesThatCannotBeCanvassSayWhy) {
  const client::Roster archives = client::ReadRoster({{"a_184_2_hw.zip"}, {"b_184_2_hw.zip"}}, {});
  EXPECT_THAT(archives.notes,
              testing::Contains(testing::HasSubstr("184 would be the id of both a and b")));
  const client::Roster pictures = client::ReadRoster({{"a_2026_12_19.png"}}, {});
  EXPECT_THAT(pictures.left_out.at(0).reason, testing::HasSubstr("2026_12 is a year and a month"));
}

TEST(Roster, DownloadAmongStudentsFoldersIsNotTakenForOneInSilence) {
  const client::Roster roster = client::ReadRoster(
      {{"a/out.png"}, {"late/b_1_5_out.png"}, {"late/c_2_6_out.png"}}, {"out.png"});
  EXPECT_THAT(roster.students.at(1).concerns,
              testing::ElementsAre(testing::HasSubstr("several students")));
}

template <size_t N>
std::string OneOf(const std::array<const char*, N>& choices, Random& random) {
  return choices[random.Between(0, N - 1)];
}

TEST(Roster, UnderAnyNamingSchemeNoFileIsLostAndNoTwoStudentsBecomeOne) {
  constexpr std::array kPatterns = {"{0}_{1}_{3}_{2}",
                                    "{0}_LATE_{1}_{3}_{2}",
                                    "anon_x{1}_{3}_{2}",
                                    "LATE_anon_Q{1}_{3}_{2}",
                                    "{0}_{1}_assignsubmission_file/{2}",
                                    "{0}_{1}_assignsubmission_file_/sub/{2}",
                                    "{0}_{1}_assignsubmission_file_{2}",
                                    "Team 1-{0}_{1}_assignsubmission_onlinetext/{2}",
                                    "{0}{1}/{2}",
                                    "{0}_{1}_7_hw/{2}",
                                    "{0}{1}.zip",
                                    "{0}{1}_184_2_hw.zip",
                                    "{0}{1}_2026_12_19.tar.gz",
                                    "hw_2_{1}_{0}.zip",
                                    "2026_12_19_{0}{1}.zip",
                                    "{0}_{1}_2_hw.zip",
                                    "hw_3_1_{0}{1}.7z",
                                    "cs_184_{1}_{0}.zip"};
  constexpr std::array kNames = {"doe",        "doe",  "van_dam", "o'neil", "a b",
                                 "\u017Eofie", "late", "x\xFF",   "anon"};
  constexpr std::array kFiles = {"out.png", "out-1.png", "a_1_2_b.png",
                                 "hw.zip",  "text.html", "main.cc"};
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const std::string pattern = kPatterns[seed % kPatterns.size()];
    const std::string wrapper = OneOf(std::array{"", "", "class/", "a/b/"}, random);
    SCOPED_TRACE(fmt::format("seed {}: {}{}", seed, wrapper, pattern));
    // Each file's path tells whose it is.
    std::vector<client::ListedFile> files;
    const int count = random.Between(2, 9);
    for (int student = 0; student < count; ++student) {
      const std::string name = OneOf(kNames, random);
      for (int i = pattern.find("{2}") == std::string::npos ? 1 : random.Between(1, 3); i > 0;
           --i) {
        const std::string file = i == 1 ? "out.png" : std::to_string(i) + OneOf(kFiles, random);
        files.push_back({wrapper + fmt::format(fmt::runtime(pattern), name, 1000 + student, file,
                                               500 + files.size()),
                         std::to_string(student)});
      }
    }
    for (int i = random.Between(0, 2); i > 0; --i)
      files.push_back(
          {(i == 1 ? wrapper : "") + OneOf(std::array{"grades.csv", ".hidden"}, random), "nobody"});

    const client::Roster roster = client::ReadRoster(files, {"out.png"});
    ASSERT_EQ(std::ssize(roster.students), count);
    size_t placed = roster.left_out.size();
    std::set<std::string> keys;
    for (const client::Student& student : roster.students) {
      const std::filesystem::path& owner = student.files.at(0).path;
      ASSERT_EQ(std::ssize(student.files),
                std::ranges::count(files, owner, &client::ListedFile::path));
      ASSERT_THAT(student.files, testing::Each(testing::Field(&client::ListedFile::path, owner)));
      ASSERT_TRUE(keys.insert(student.key).second);
      placed += student.files.size();
    }
    ASSERT_EQ(placed, files.size());
  }
}

TEST(Roster, MoodleFoldersMayBeWrappedAndEndEitherWay) {
  EXPECT_THAT(RosterOf({"all/A B_12_assignsubmission_file_/x/out.png",
                        "all/Ž_13_assignsubmission_file/out.png"}),
              testing::ElementsAre("A B|12: x/out.png<-all/A B_12_assignsubmission_file_/x/out.png",
                                   "Ž|13: out.png<-all/Ž_13_assignsubmission_file/out.png"));
}

TEST(Roster, EmptyFolderAndLoneArchiveAreStudents) {
  EXPECT_THAT(RosterOf({"a/", "b.tar.gz", "notes.txt"}),
              testing::ElementsAre("a|:", "b|: b.tar.gz<-b.tar.gz"));
}

TEST(Roster, OneFolderIsAClassIfItsFoldersHaveTheSameFiles) {
  EXPECT_THAT(RosterOf({"hw/a/out.png", "hw/b/Out.ppm", "hw/notes.txt"}), testing::SizeIs(2));
  EXPECT_THAT(RosterOf({"hw/a/out.png", "hw/b/"}), testing::SizeIs(2));
  EXPECT_THAT(RosterOf({"hw/a/out.png", "hw/b.zip"}), testing::SizeIs(2));
  EXPECT_THAT(RosterOf({"al/img/out.png", "al/more/view-1.png"}), testing::SizeIs(1));
  EXPECT_THAT(RosterOf({"al/a/out.png", "al/b/out.png", "al/out.png"}), testing::SizeIs(1));
}

}  // namespace
}  // namespace frustum::test

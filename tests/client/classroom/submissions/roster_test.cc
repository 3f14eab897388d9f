#include "client/classroom/submissions/roster.h"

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

TEST(Roster, OfRepeatedCanvasUploadsTheNewestCounts) {
  EXPECT_THAT(
      RosterOf({"ab_LATE_7_1000_out-1.png", "ab_7_999_out.png", "ab_7_998_view-1.png",
                "ab_8_5_my_1_2_out.png"}),
      testing::ElementsAre(
          "ab (7)|7|late: out.png<-ab_LATE_7_1000_out-1.png view-1.png<-ab_7_998_view-1.png",
          "ab (8)|8: my_1_2_out.png<-ab_8_5_my_1_2_out.png"));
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

TEST(Roster, NumberedArchivesAreRepeatsOnlyOfOneWithoutANumber) {
  EXPECT_THAT(RosterOf({"a_1_1_p-1.zip", "a_1_2_p-2.zip", "b_2_3_p.zip", "b_2_4_p-1.zip"}),
              testing::ElementsAre("a|1: p-1.zip<-a_1_1_p-1.zip p-2.zip<-a_1_2_p-2.zip",
                                   "b|2: p.zip<-b_2_4_p-1.zip"));
}

}  // namespace
}  // namespace frustum::test

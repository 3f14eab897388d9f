#include "client/classroom/report/gradebook.h"

#include <gmock/gmock.h>

#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

struct Filling {
  Filling(const std::string& sheet, const std::vector<std::string>& submissions) {
    const Folder folder;
    std::vector<v1::StudentResult> students(submissions.size());
    for (size_t i = 0; i < students.size(); ++i)
      ReadYaml("{max_score: 20, " + submissions[i] + "}", students[i]);
    text = client::Gradebook(folder.Write("in.csv", sheet), "", "Raster")
               .Filled(students, run,
                       [&](const std::string& warning) { warnings.push_back(warning); });
  }

  std::vector<std::string> Column(size_t number) const {
    std::vector<std::string> cells;
    for (const client::CsvRow& row : client::Csv::Parse(text, "").rows)
      cells.push_back(row[number]);
    return {cells.begin() + 1, cells.end()};
  }

  std::string text;
  v1::ClassResults run;
  std::vector<std::string> warnings;
};

std::string FilledWith(const std::string& sheet, const std::string& student) {
  return Filling(sheet, {"score: 15, " + student}).text;
}

TEST(Gradebook, CanvasSheetKeepsItsOtherCells) {
  EXPECT_EQ(FilledWith("Student,ID,Section,Raster (bonus) (1),Raster (2)\r\n    Points "
                       "Possible,,,5,100\r\n\"B, A\",7,S,4,\r\nC,8,S,3,\r\n",
                       "canvas_id: '7'"),
            "Student,ID,Section,Raster (bonus) (1),Raster (2)\n    Points Possible,,,5,100\n\"B, "
            "A\",7,S,4,75.00\nC,8,S,3,\n");
}

TEST(Gradebook, TranslatedMoodleWorksheetIsFilledInItsOwnNotation) {
  const std::string header =
      "\xEF\xBB\xBFID;Name;Status;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)\n";
  EXPECT_EQ(FilledWith(header + "Teilnehmer/in12;A;ok;;10,00;-\n", "student: A, moodle_id: '12'"),
            header + "Teilnehmer/in12;A;ok;\"7,50\";\"10,00\";-\n");
}

TEST(Gradebook, MoodleGroupsGradeGoesToItsMembersAndNotToWhoHasItsNumber) {
  const std::string rows =
      "Participant 1,Ann,ok,Red_1,,20\nParticipant 2,Bo,ok,Blue,,20\nParticipant "
      "3,Cy,ok,Blue,,20\n";
  const std::vector<std::string> groups = {"student: Blue, moodle_id: '1', score: 9",
                                           "student: Red 1, moodle_id: '2', score: 4"};
  for (const std::string header : {"Identifier,Full name,Status,Group,Grade,Maximum Grade\n",
                                   "ID,Name,Status,Gruppe,Bewertung,Bestwertung\n"})
    EXPECT_THAT(Filling(header + rows, groups).Column(4), ElementsAre("4.00", "9.00", "9.00"));

  const Filling without_groups(
      "Identifier,Full name,Grade\nParticipant 1,Ann,\nParticipant 2,Bo,\n", groups);
  EXPECT_THAT(without_groups.Column(2), ElementsAre("", ""));
  EXPECT_THAT(without_groups.run.submissions_without_student(0),
              HasSubstr("Blue has the number of Ann"));
}

TEST(Gradebook, BlindMarkingGoesByTheParticipantsNumber) {
  EXPECT_THAT(Filling("Identifier,Status,Grade\nParticipant 1,ok,\nParticipant 2,ok,\n",
                      {"student: Participant (2), moodle_id: '2', score: 7"})
                  .Column(2),
              ElementsAre("", "7.00"));
}

TEST(Gradebook, WhoIsOnlyOnOneSideIsReportedAndNobodyGetsAZeroForIt) {
  const Filling filling(
      "LastName,FirstName,ID,SIS Login ID,Raster\n,,,,Manual Posting\n  Points "
      "Possible,,,,20\nA,Al,1,al,\nB,Bo,2,bo,3\nC,Cy,3,cy,\n",
      {"student: aal, canvas_id: '1', score: 5", "student: ccy, canvas_id: '3', incomplete: true",
       "student: ddi, canvas_id: '4'"});
  EXPECT_THAT(filling.Column(4), ElementsAre("Manual Posting", "20", "5.00", "3", ""));
  EXPECT_THAT(filling.run.students_without_submission(), ElementsAre("B, Bo (2)"));
  EXPECT_THAT(filling.run.submissions_without_student(),
              ElementsAre(HasSubstr("ddi has an id that no row has")));
  EXPECT_EQ(filling.warnings.size(), 2U);
}

TEST(Gradebook, FoldersGoByNameOrLoginAndADoubtFillsNothing) {
  const Filling filling(
      "Student,ID,SIS Login ID,Raster\n\"\u017Dak, Al\",1,az,\nBo Lee,2,bl1,\nBo Lee,3,bl2,\nCy "
      "Ng,4,cn,\n",
      {"student: al_\u017Eak, score: 1", "student: bo lee, score: 2", "student: bl2, score: 3",
       "student: cn, score: 4", "student: ng-cy, score: 5"});
  EXPECT_THAT(filling.Column(3), ElementsAre("1.00", "", "3.00", ""));
  EXPECT_THAT(filling.run.submissions_without_student(),
              ElementsAre(HasSubstr("fits 2 rows"), HasSubstr("same row as ng-cy"),
                          HasSubstr("same row as cn")));
}

TEST(Gradebook, CanvasIdThatIsAnothersIsNotTrusted) {
  EXPECT_THAT(
      Filling("Student,ID,Raster\nAl,1,\nBo,2,\n", {"student: bo, canvas_id: '1', score: 1"})
          .Column(2),
      ElementsAre("", ""));
}

TEST(Csv, NoCellIsAFormula) {
  EXPECT_EQ((client::Csv{{{"=1+1", " @a", "-2.5", "-a", "x\"y"}}}.ToText()),
            "'=1+1,' @a,-2.5,'-a,\"x\"\"y\"\n");
}

}  // namespace
}  // namespace frustum::test

#include "client/classroom/report/gradebook.h"

#include <gtest/gtest.h>

#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

std::string FilledWith(const std::string& sheet, const std::string& student) {
  const Folder folder;
  const std::vector students = {
      FromYaml<v1::StudentResult>("{score: 15, max_score: 20, " + student + "}")};
  return client::Gradebook(folder.Write("in.csv", sheet), "", "Raster")
      .Filled(students, [](const std::string& warning) { ADD_FAILURE() << warning; });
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
  EXPECT_EQ(FilledWith(header + "Teilnehmer/in12;A;ok;;10,00;-\n", "moodle_id: '12'"),
            header + "Teilnehmer/in12;A;ok;\"7,50\";\"10,00\";-\n");
}

TEST(Csv, NoCellIsAFormula) {
  EXPECT_EQ((client::Csv{{{"=1+1", " @a", "-2.5", "-a", "x\"y"}}}.ToText()),
            "'=1+1,' @a,-2.5,'-a,\"x\"\"y\"\n");
}

}  // namespace
}  // namespace frustum::test

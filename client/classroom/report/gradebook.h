// Grades as spreadsheets.
#pragma once

#include <filesystem>
#include <span>

#include "client/classroom/report/csv.h"
#include "client/classroom/report/row_matcher.h"
#include "client/formats/files/failure.h"
#include "frustum/v1/results.pb.h"

namespace frustum::client {

std::string GradesCsv(std::span<const v1::StudentResult> students);

// With only the columns that Canvas needs to match students.
std::string NewCanvasSheet(const std::string& title, std::span<const v1::StudentResult> students);

// A gradebook that the instructor has exported from Canvas, or a grading worksheet from Moodle.
class Gradebook {
 public:
  // `column` is the heading over the grades, or empty to find it. Throws a Failure.
  Gradebook(const std::filesystem::path& path, const std::string& column, const std::string& title);

  // "canvas.csv" or "moodle.csv".
  const char* FileName() const { return is_canvas_ ? "canvas.csv" : "moodle.csv"; }
  // Over the grades.
  const std::string& Heading() const { return sheet_.rows[0][column_]; }

  // The sheet with the grades in it, scaled to its maximum. Notes in `run` who is only in the sheet
  // or only in the download. The cells of those students, and of any who could not be graded, stay
  // as they were.
  std::string Filled(std::span<const v1::StudentResult> students, v1::ClassResults& run,
                     const WarningSink& warn) const;

 private:
  void FindCanvasColumn(const std::string& title);
  void FindMoodleColumn();
  size_t FindGroupColumn(std::span<const v1::StudentResult> students) const;
  // False for the rows that are no student's.
  bool ReadEnrolment(const CsvRow& row, size_t group_column, Enrolment& enrolment) const;

  std::string name_;
  Csv sheet_;
  bool is_canvas_;
  size_t id_column_ = 0;
  size_t column_ = SIZE_MAX;
  std::string maximum_;  // As the sheet writes it, if it does.
};

}  // namespace frustum::client

// Grades as spreadsheets.
#pragma once

#include <filesystem>
#include <span>

#include "client/classroom/report/csv.h"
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

  // The sheet with the grades in it, scaled to its maximum. Warns of students who are not in it.
  std::string Filled(std::span<const v1::StudentResult> students, const WarningSink& warn) const;

 private:
  void FindCanvasColumn(const std::string& title);
  void FindMoodleColumn();
  bool IsRowOf(const CsvRow& row, const v1::StudentResult& student, bool by_name) const;

  std::string name_;
  Csv sheet_;
  bool is_canvas_;
  size_t column_ = SIZE_MAX;
  std::string maximum_;  // As the sheet writes it, if it does.
};

}  // namespace frustum::client

#include "client/classroom/report/gradebook.h"

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"

namespace frustum::client {
namespace {

constexpr const char* kPointsPossible = "    Points Possible";

// 0 if the cell is not a number.
double NumberIn(const std::string& cell) {
  double value = 0;
  return absl::SimpleAtod(absl::StrReplaceAll(cell, {{",", "."}}), &value) ? value : 0;
}

// "Participant 123", in any language.
std::string DigitsOf(std::string cell) {
  std::erase_if(cell, [](char c) { return !absl::ascii_isdigit(c); });
  return cell;
}

bool IsPointsRow(const CsvRow& row) {
  return absl::StripAsciiWhitespace(row[0]) == "Points Possible";
}

}  // namespace

std::string GradesCsv(std::span<const v1::StudentResult> students) {
  Csv csv = {{{"student", "score", "max_score", "id", "late", "mistakes", "needs_look"}}};
  for (const v1::StudentResult& student : students) {
    std::vector<std::string> mistakes;
    for (const v1::Charge& charge : student.charges()) mistakes.push_back(charge.mistake());
    csv.rows.push_back({student.student(), fmt::to_string(student.score()),
                        fmt::to_string(student.max_score()),
                        student.canvas_id() + student.moodle_id(), student.late() ? "yes" : "",
                        fmt::to_string(fmt::join(mistakes, " ")),
                        fmt::to_string(fmt::join(student.concerns(), " "))});
    for (const v1::TestResult& test : student.tests()) {
      if (&student == students.data()) csv.rows[0].push_back("test: " + test.name());
      csv.rows.back().push_back(fmt::to_string(test.score()));
    }
  }
  return csv.ToText();
}

std::string NewCanvasSheet(const std::string& title, std::span<const v1::StudentResult> students) {
  Csv csv = {{{"Student", "ID", "Section", title},
              {kPointsPossible, "", "", fmt::to_string(students[0].max_score())}}};
  for (const v1::StudentResult& student : students) {
    if (!student.canvas_id().empty())
      csv.rows.push_back(
          {student.student(), student.canvas_id(), "", fmt::to_string(student.score())});
  }
  return csv.ToText();
}

Gradebook::Gradebook(const std::filesystem::path& path, const std::string& column,
                     const std::string& title)
    : name_(path), sheet_(Csv::Parse(ReadFile(path), path)) {
  if (sheet_.rows.size() < 2 || sheet_.rows[0].size() < 3)
    BadInput("{}: this is not a Canvas gradebook or a Moodle grading worksheet with students in it",
             name_);
  const CsvRow header = sheet_.rows[0];
  for (CsvRow& row : sheet_.rows) row.resize(std::max(row.size(), header.size()));
  is_canvas_ = header[0] == "Student" && header[1] == "ID";
  if (!column.empty()) {
    column_ = std::ranges::find(header, column) - header.begin();
    if (column_ == header.size())
      BadInput("--grade-column {}: {} has no such column", Quoted(column), name_);
  }
  is_canvas_ ? FindCanvasColumn(title) : FindMoodleColumn();
}

// Canvas writes an assignment's id in brackets after its title.
void Gradebook::FindCanvasColumn(const std::string& title) {
  CsvRow& header = sheet_.rows[0];
  if (column_ == SIZE_MAX) {
    const auto is_title = [&](const std::string& heading) {
      const std::string id = DigitsOf(heading.substr(std::min(heading.size(), title.size())));
      return heading == title || heading == fmt::format("{} ({})", title, id);
    };
    column_ = std::ranges::find_if(header, is_title) - header.begin();
  }
  if (column_ == header.size()) {
    for (CsvRow& row : sheet_.rows) row.resize(std::max(row.size(), column_ + 1));
    header[column_] = title;
  }
  if (const auto points = std::ranges::find_if(sheet_.rows, IsPointsRow);
      points != sheet_.rows.end())
    maximum_ = (*points)[column_];
}

// Headings are translated, but the maximum always follows the grade, and is the same in every row.
void Gradebook::FindMoodleColumn() {
  const CsvRow& header = sheet_.rows[0];
  const auto body = std::span(sheet_.rows).subspan(1);
  const auto is_maximum = [&](size_t i) {
    return i < header.size() && NumberIn(body[0][i]) > 0 &&
           std::ranges::all_of(body, [&](const CsvRow& row) { return row[i] == body[0][i]; });
  };
  if (const auto grade = std::ranges::find(header, "Grade");
      column_ == SIZE_MAX && grade != header.end())
    column_ = grade - header.begin();
  for (size_t i = header.size(); column_ == SIZE_MAX && i > 2; --i) {
    if (is_maximum(i)) column_ = i - 1;
  }
  if (column_ == SIZE_MAX)
    BadInput("{}: cannot tell which column is for the grade; name its heading with --grade-column",
             name_);
  if (is_maximum(column_ + 1)) maximum_ = body[0][column_ + 1];
}

bool Gradebook::IsRowOf(const CsvRow& row, const v1::StudentResult& student, bool by_name) const {
  if (by_name) return row[is_canvas_ ? 0 : 1] == student.student();
  return is_canvas_ ? row[1] == student.canvas_id() : DigitsOf(row[0]) == student.moodle_id();
}

std::string Gradebook::Filled(std::span<const v1::StudentResult> students,
                              const WarningSink& warn) const {
  Csv sheet = sheet_;
  const double maximum = NumberIn(maximum_);
  for (const v1::StudentResult& student : students) {
    const bool by_name = (is_canvas_ ? student.canvas_id() : student.moodle_id()).empty();
    const auto is_theirs = [&](const CsvRow& row) { return IsRowOf(row, student, by_name); };
    if (std::count_if(sheet.rows.begin() + 1, sheet.rows.end(), is_theirs) != 1) {
      warn(fmt::format("{}: {} has no row of their own, so their grade is only in grades.csv",
                       name_, student.student()));
      continue;
    }
    const double scale = maximum > 0 && student.max_score() > 0 ? maximum / student.max_score() : 1;
    std::string& grade =
        (*std::find_if(sheet.rows.begin() + 1, sheet.rows.end(), is_theirs))[column_] =
            fmt::format("{:.2f}", scale * student.score());
    if (maximum_.find(',') != std::string::npos) std::ranges::replace(grade, '.', ',');
  }
  for (CsvRow& row : sheet.rows) {
    if (IsPointsRow(row) && row[column_].empty() && !students.empty())
      row[column_] = fmt::to_string(students[0].max_score());
  }
  return sheet.ToText();
}

}  // namespace frustum::client

#include "client/classroom/report/gradebook.h"

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "client/classroom/report/feedback.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/utf8.h"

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

std::string CommentsOn(const v1::StudentResult& student) {
  std::vector<std::string> comments;
  if (!student.comment().empty()) comments.push_back(student.comment());
  for (const v1::TestResult& test : student.tests()) {
    if (!test.comment().empty()) comments.push_back(test.name() + ": " + test.comment());
  }
  return fmt::to_string(fmt::join(comments, " "));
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
    csv.rows.push_back(
        {student.student(), student.incomplete() ? "" : fmt::to_string(student.score()),
         fmt::to_string(student.max_score()), student.canvas_id() + student.moodle_id(),
         student.late() ? "yes" : "", fmt::to_string(fmt::join(mistakes, " ")),
         fmt::to_string(fmt::join(student.concerns(), " "))});
    for (const v1::TestResult& test : student.tests()) {
      if (&student == students.data()) csv.rows[0].push_back("test: " + test.name());
      csv.rows.back().push_back(LacksAScore(test) ? "" : fmt::to_string(test.score()));
    }
    if (&student == students.data()) csv.rows[0].emplace_back("comments");
    csv.rows.back().push_back(CommentsOn(student));
  }
  return csv.ToText();
}

std::string NewCanvasSheet(const std::string& title, std::span<const v1::StudentResult> students) {
  Csv csv = {{{"Student", "ID", "Section", title},
              {kPointsPossible, "", "", fmt::to_string(students[0].max_score())}}};
  for (const v1::StudentResult& student : students) {
    if (!student.canvas_id().empty() && !student.incomplete())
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
  // Canvas starts with "Student, ID" or with "LastName, FirstName, ID". Moodle starts with the id.
  id_column_ = header[1] == "ID" ? 1 : (header[0] == "LastName" && header[2] == "ID" ? 2 : 0);
  is_canvas_ = id_column_ != 0;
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

// Moodle's worksheet has it just before the grade or the marker. Its heading is translated, so
// failing "Group" it is the one of those two columns in which most submissions' names are found.
size_t Gradebook::FindGroupColumn(std::span<const v1::StudentResult> students) const {
  // The id, perhaps the name, and the status come first.
  constexpr size_t kFirstPossible = 2;
  const CsvRow& header = sheet_.rows[0];
  if (const auto group = std::ranges::find(header, "Group"); group != header.end())
    return group - header.begin();
  for (size_t i = std::max(column_, kFirstPossible + 2) - 2; i < column_; ++i) {
    std::set<std::vector<std::string>> cells;
    for (const CsvRow& row : std::span(sheet_.rows).subspan(1)) cells.insert(WordsOfName(row[i]));
    const auto is_named = [&](const v1::StudentResult& student) {
      return cells.contains(WordsOfName(student.student()));
    };
    if (2 * std::ranges::count_if(students, is_named) > std::ssize(students)) return i;
  }
  return SIZE_MAX;
}

bool Gradebook::ReadEnrolment(const CsvRow& row, size_t group_column, Enrolment& enrolment) const {
  const CsvRow& header = sheet_.rows[0];
  enrolment = {.id = DigitsOf(row[id_column_])};
  if (is_canvas_) {
    enrolment.name = id_column_ == 1 ? row[0] : row[0] + ", " + row[1];
  } else {
    enrolment.name = row[1];
    enrolment.anonymous_name = row[0];
    std::erase_if(enrolment.anonymous_name, absl::ascii_isdigit);
    if (group_column != SIZE_MAX) enrolment.group = row[group_column];
  }
  for (size_t i = 2; i < std::min(column_, header.size()); ++i) {
    const size_t at = row[i].find('@');
    if (at != std::string::npos) enrolment.other_names.push_back(row[i].substr(0, at));
    if (at != std::string::npos || header[i].starts_with("SIS ") || header[i] == "ID number" ||
        header[i] == "Username")
      enrolment.other_names.push_back(row[i]);
  }
  return !IsPointsRow(row) && (!enrolment.id.empty() || !WordsOfName(enrolment.name).empty());
}

std::string Gradebook::Filled(std::span<const v1::StudentResult> students, v1::ClassResults& run,
                              const WarningSink& warn) const {
  Csv sheet = sheet_;
  std::vector<Enrolment> enrolled;
  std::vector<CsvRow*> rows;
  const size_t comment_column =
      std::ranges::find(sheet.rows[0], "Feedback comments") - sheet.rows[0].begin();
  const size_t group_column = is_canvas_ ? SIZE_MAX : FindGroupColumn(students);
  for (CsvRow& row : std::span(sheet.rows).subspan(1)) {
    if (Enrolment enrolment; ReadEnrolment(row, group_column, enrolment)) {
      enrolled.push_back(std::move(enrolment));
      rows.push_back(&row);
    }
  }

  run.clear_submissions_without_student();
  run.clear_students_without_submission();
  const std::vector<RowMatch> matches =
      MatchRows(is_canvas_ ? Platform::kCanvas : Platform::kMoodle, enrolled, students);
  std::vector<bool> has_submission(enrolled.size());
  const double maximum = NumberIn(maximum_);
  for (size_t i = 0; i < students.size(); ++i) {
    const v1::StudentResult& student = students[i];
    const std::string remark = ValidUtf8(student.student() + " " + matches[i].remark);
    if (matches[i].rows.empty()) {
      run.add_submissions_without_student(remark + ", so its grade is only in grades.csv.");
      warn(name_ + ": " + *run.submissions_without_student().rbegin());
    } else if (!matches[i].remark.empty()) {
      warn(name_ + ": " + remark);
    }
    const double scale = maximum > 0 && student.max_score() > 0 ? maximum / student.max_score() : 1;
    std::string grade = fmt::format("{:.2f}", scale * student.score());
    if (maximum_.find(',') != std::string::npos) std::ranges::replace(grade, '.', ',');
    for (const size_t row : matches[i].rows) {
      has_submission[row] = true;
      if (!student.incomplete()) (*rows[row])[column_] = grade;
      if (comment_column < sheet.rows[0].size() && !CommentsOn(student).empty())
        (*rows[row])[comment_column] = CommentsOn(student);
    }
  }
  // One shard knows nothing of the others' students.
  for (size_t row = 0; row < enrolled.size() && run.shard_count() <= 1; ++row) {
    if (has_submission[row]) continue;
    run.add_students_without_submission(
        ValidUtf8(fmt::format("{} ({})", enrolled[row].name, enrolled[row].id)));
    warn(fmt::format("{}: {} has no submission, and their cell is left as it was", name_,
                     *run.students_without_submission().rbegin()));
  }
  for (CsvRow& row : sheet.rows) {
    if (IsPointsRow(row) && row[column_].empty() && !students.empty())
      row[column_] = fmt::to_string(students[0].max_score());
  }
  return sheet.ToText();
}

}  // namespace frustum::client

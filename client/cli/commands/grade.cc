#include <algorithm>

#include "client/classroom/grading/class_run.h"
#include "client/classroom/grading/shards.h"
#include "client/classroom/report/feedback.h"
#include "client/classroom/report/gradebook.h"
#include "client/classroom/report/platforms.h"
#include "client/cli/commands/grading.h"
#include "client/cli/connection/connection.h"
#include "client/cli/flags/flag_values.h"
#include "client/cli/output/progress_bar.h"
#include "client/cli/terminal.h"
#include "client/formats/files/files.h"
#include "client/formats/files/input_guard.h"

namespace frustum::client {
namespace {

// Of N shards, 0 and N are the same one, so that counting may start at 0 or at 1.
void ReadShard(const std::string& text, ClassOptions& options) {
  if (text.empty()) return;
  const std::vector<uint32_t> numbers =
      NumberList{"--shard", "/", 2, 2, "a shard and their number, such as 2/4"}.Counts(text);
  if (numbers[1] == 0 || numbers[0] > numbers[1])
    BadInput("--shard {}: there is no such shard", text);
  options.shard_index = numbers[0] % numbers[1];
  options.shard_count = numbers[1];
}

std::optional<Gradebook> GradebookOf(const GradeFlags& flags, const std::string& title) {
  if (flags.gradebook.empty() && !flags.grade_column.empty())
    BadInput("--grade-column needs --gradebook");
  if (flags.gradebook.empty()) return std::nullopt;
  Gradebook gradebook(flags.gradebook, flags.grade_column, title);
  // Found out now, and not after the class is graded.
  for (const char* name : {"canvas.csv", "moodle.csv", "grades.csv"})
    InputGuard::CheckNotRead(std::filesystem::path(flags.folder) / name);
  return gradebook;
}

void Conclude(const ResultFolder& folder, GradedClass graded,
              const std::optional<Gradebook>& gradebook) {
  const std::vector<v1::StudentResult>& students = graded.students;
  for (const std::string& note : graded.run.notes()) fmt::print("{}\n", Printable(note));
  for (const v1::StudentResult& student : students) {
    const auto test = std::ranges::find_if(student.tests(), LacksAScore);
    if (student.incomplete() && test != student.tests().end())
      Warn(fmt::format("{} has no grade. {}", student.student(), test->message()));
  }
  const std::string sheet = gradebook ? gradebook->Filled(students, graded.run, Warn) : "";
  folder.WriteClass(graded.run, students);
  if (gradebook) {
    WriteFile(folder.path() / gradebook->FileName(), sheet);
    fmt::print("filled in the column {}\n", Printable(Quoted(gradebook->Heading())));
  } else if (const auto stale = folder.path() / "moodle.csv"; std::filesystem::exists(stale)) {
    Warn(stale.string() +
         " has the grades of an earlier run; give --gradebook to fill it in again");
  }
  const auto incomplete = std::ranges::count_if(students, &v1::StudentResult::incomplete);
  if (incomplete > 0)
    fmt::print("{} could not be graded, and have no score; a second run tries them again\n",
               incomplete);
  const auto concerning = std::ranges::count_if(students, &v1::StudentResult::concerns_size);
  fmt::print(
      "graded {} students, of whom {} need a human look\nwrote {} and {}\n", students.size(),
      concerning,
      Printable((folder.path() / (gradebook ? gradebook->FileName() : "grades.csv")).string()),
      Printable((folder.path() / "index.html").string()));
}

// For a student who checks their own work.
void PrintFeedback(const v1::StudentResult& student, const ResultFolder& folder) {
  for (const v1::TestResult& test : student.tests()) {
    fmt::print("{}: {} / {}\n", Printable(test.name()), ScoreText(test), test.max_score());
    if (Passed(test) || !IsShown(test)) continue;
    for (const std::string& line : Describe(test, student)) fmt::print("  {}\n", Printable(line));
  }
  fmt::print("total: {} / {}; the pictures are in {}\n", ScoreText(student), student.max_score(),
             Printable((folder.path() / "students" / (student.key() + ".html")).string()));
}

}  // namespace

void RunGrade(const CommonFlags& common, const GradeFlags& flags) {
  std::optional<ProgressBar> progress;
  ClassOptions options = {.submissions = flags.submissions,
                          .one_student = !flags.platform.empty(),
                          .jobs = flags.jobs,
                          .sandbox = !flags.no_sandbox,
                          .warn = Warn,
                          .on_progress = [&](size_t done, size_t total) {
                            if (done == 0) progress.emplace(static_cast<int>(total), "students");
                            if (done > 0) progress->Advance();
                          }};
  if (flags.most_unpacked_mib)
    options.most_unpacked_bytes = static_cast<uint64_t>(*flags.most_unpacked_mib) << 20;
  ReadShard(flags.shard, options);
  if (!flags.shard.empty() && !flags.platform.empty())
    BadInput("--shard splits a class, and --platform grades one student");
  Connection connection(common.server);
  const Assignment assignment(common.input, connection.client(), Warn);
  const std::optional<Gradebook> gradebook = GradebookOf(flags, assignment.spec().title());

  const ResultFolder folder(flags.folder);
  const GradedClass graded = GradeClass(assignment, connection.client(), options, folder);
  progress.reset();
  if (graded.kept > 0) fmt::print("kept {} results of an earlier run\n", graded.kept);
  if (graded.run.class_size() == 1 && graded.students.size() == 1 && flags.platform.empty())
    PrintFeedback(graded.students[0], folder);
  Conclude(folder, graded, gradebook);
  if (flags.platform == "gradescope")
    WriteFile(folder.path() / "results.json", ForGradescope(graded.students[0]));
  if (flags.platform == "prairielearn")
    WriteFile(folder.path() / "results.json", ForPrairieLearn(graded.students[0]));
  if (flags.platform == "autolab") fmt::print("{}", ForAutolab(graded.students[0]));
  // Where a class has one such student, the others' grades are still good.
  if ((options.one_student || graded.students.size() > 1) &&
      std::ranges::all_of(graded.students, &v1::StudentResult::incomplete))
    ServiceFailed("nothing could be graded");
}

void RunMerge(const GradeFlags& flags) {
  const Shards shards({flags.shard_folders.begin(), flags.shard_folders.end()});
  const std::optional<Gradebook> gradebook = GradebookOf(flags, shards.title());
  const ResultFolder folder(flags.folder);
  Conclude(folder, shards.MergeInto(folder), gradebook);
}

}  // namespace frustum::client

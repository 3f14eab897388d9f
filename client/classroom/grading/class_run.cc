#include "client/classroom/grading/class_run.h"

#include <algorithm>
#include <mutex>

#include "client/classroom/grading/grader.h"
#include "client/classroom/grading/review.h"
#include "client/classroom/submissions/layout.h"
#include "client/formats/files/files.h"
#include "client/formats/files/scratch_folder.h"
#include "system/parallel.h"

namespace frustum::client {
namespace {

std::vector<ListedFile> ListSubmissions(const ClassOptions& options, const ResultFolder& folder,
                                        Unpacker& unpacker) {
  if (!std::filesystem::is_directory(options.submissions)) {
    CheckReadable(options.submissions);
    ListedFile download = {.path = options.submissions};
    std::vector<ListedFile> files = unpacker.Unpack(download);
    if (!download.trouble.empty())
      BadInput("{}: it {}; give a folder or a whole archive, and see --max-unpacked-mib",
               options.submissions.string(), download.trouble);
    return files;
  }
  // The results may be among the submissions, and are not a student's.
  const std::string own =
      std::filesystem::relative(folder.path(), options.submissions).string() + "/";
  std::vector<ListedFile> files = ListFolder(options.submissions);
  std::erase_if(files, [&](const ListedFile& file) { return file.name.starts_with(own); });
  return files;
}

Roster RosterOf(const ClassOptions& options, const Assignment& assignment,
                const ResultFolder& folder, const std::filesystem::path& scratch) {
  constexpr size_t kMostFiles = 1'000'000;
  Unpacker unpacker(scratch, options.most_unpacked_bytes, kMostFiles);
  std::vector<ListedFile> files = ListSubmissions(options, folder, unpacker);
  if (options.one_student) return RosterOfOne(std::move(files), "submission");
  if (IsOneStudentsWork(files, WantedFiles(assignment), assignment.RunsPrograms())) {
    Roster roster = RosterOfOne(std::move(files), "submission");
    roster.notes.emplace_back("The folder has the work of one student, and not a class.");
    return roster;
  }
  Roster roster = ReadRoster(std::move(files), WantedFiles(assignment), [&](ListedFile archive) {
    std::vector<ListedFile> inner = unpacker.Unpack(archive);
    return archive.trouble.empty() ? inner : std::vector<ListedFile>();
  });
  for (const LeftOutFile& file : roster.left_out)
    options.warn(fmt::format("{} is left out: it {}", file.name, file.reason));
  if (roster.students.empty())
    BadInput(
        "{}: there are no students in it; each needs a folder or an archive, unless it is a "
        "download from Canvas or Moodle",
        options.submissions.string());
  return roster;
}

Review ReviewOf(const Assignment& assignment, const Roster& roster, const ResultFolder& folder) {
  std::vector<std::string> students;
  std::vector<std::string> tests;
  std::ranges::transform(roster.students, std::back_inserter(students), &Student::name);
  std::ranges::transform(assignment.tests(), std::back_inserter(tests),
                         [](const ReadyTest& test) { return test.spec.name(); });
  return {folder.path(), students, tests};
}

// What no student's program may read.
std::vector<std::filesystem::path> SecretsOf(const Assignment& assignment,
                                             const ClassOptions& options,
                                             const ResultFolder& folder,
                                             const std::filesystem::path& scratch) {
  std::vector<std::filesystem::path> secrets = {
      std::filesystem::absolute(assignment.path()).parent_path(), options.submissions,
      folder.path(), scratch};
  for (const ReadyTest& test : assignment.tests()) {
    if (!test.ReferenceFile().empty()) secrets.push_back(secrets[0] / test.ReferenceFile());
  }
  return secrets;
}

// A program that has failed may have lacked a tool or a quiet machine, and so is always tried
// again.
bool WouldComeOutTheSame(const v1::StudentResult& result) {
  return std::ranges::none_of(result.tests(), [](const v1::TestResult& test) {
    return test.problem() == v1::PROBLEM_NOT_GRADED || test.problem() == v1::PROBLEM_BUILD_FAILED ||
           test.problem() == v1::PROBLEM_CRASHED || test.problem() == v1::PROBLEM_LIMIT;
  });
}

void GradeAll(const std::vector<Student>& students, const Grader& grader, const Review& review,
              const ResultFolder& folder, const ClassOptions& options, int jobs,
              GradedClass& graded) {
  graded.students.resize(students.size());
  std::mutex mutex;
  size_t done = 0;
  options.on_progress(done, students.size());
  InParallel(students.size(), jobs, [&](size_t i) {
    const std::string fingerprint =
        review.FingerprintOf(students[i].name, AssetName(grader.FingerprintOf(students[i])));
    std::optional<v1::StudentResult> result = folder.FindStudent(students[i].key);
    const bool kept =
        result && result->fingerprint() == fingerprint && WouldComeOutTheSame(*result);
    if (!kept) {
      GradedStudent fresh = grader.Grade(students[i]);
      review.Apply(fresh.result);
      fresh.result.set_fingerprint(fingerprint);
      folder.WriteStudent(fresh.result,
                          StudentPage(graded.run.title(), fresh.result, fresh.pictures));
      result = std::move(fresh.result);
    }
    const std::scoped_lock lock(mutex);
    graded.students[i] = std::move(*result);
    graded.kept += kept ? 1 : 0;
    options.on_progress(++done, students.size());
  });
}

}  // namespace

GradedClass GradeClass(const Assignment& assignment, Client& client, const ClassOptions& options,
                       const ResultFolder& folder) {
  folder.CheckApartFrom(options.submissions);
  const ScratchFolder scratch(assignment.RunsPrograms() ? ParentForSandboxes() : "");
  const ScratchFolder unpacked(scratch.path());
  Roster roster = RosterOf(options, assignment, folder, unpacked.path());
  const Review review = ReviewOf(assignment, roster, folder);
  folder.Create();
  std::optional<Sandbox> sandbox;
  if (assignment.RunsPrograms())
    sandbox.emplace(assignment.spec(), options.sandbox,
                    SecretsOf(assignment, options, folder, scratch.path()), scratch.path());

  GradedClass graded;
  v1::ClassResults& run = graded.run;
  run.set_format_version(1);
  run.set_title(assignment.spec().title());
  run.set_fingerprint(assignment.fingerprint());
  run.set_shard_index(options.shard_index);
  run.set_shard_count(options.shard_count);
  run.set_class_size(static_cast<uint32_t>(roster.students.size()));
  run.mutable_notes()->Assign(roster.notes.begin(), roster.notes.end());
  for (const LeftOutFile& file : roster.left_out) {
    run.add_stray_files(file.name);
    run.add_stray_reasons(file.reason);
  }
  std::vector<Student> students;
  for (size_t i = run.shard_index(); i < roster.students.size(); i += run.shard_count())
    run.add_students(students.emplace_back(std::move(roster.students[i])).key);

  // Pictures mostly wait for the server.
  const int jobs = options.jobs.value_or(sandbox ? sandbox->ProgramsAtOnce()
                                                 : 2 * UsableProcessors() * client.CountReplicas());
  const Grader grader(assignment, client, sandbox ? &*sandbox : nullptr, scratch.path());
  GradeAll(students, grader, review, folder, options, jobs, graded);
  return graded;
}

}  // namespace frustum::client

#include <atomic>
#include <map>
#include <mutex>

#include "client/cli/commands/grading.h"
#include "client/cli/connection/connection.h"
#include "client/cli/failure.h"
#include "client/cli/files.h"
#include "client/cli/flag_values.h"
#include "client/cli/grade/grader.h"
#include "client/cli/grade/result_folder.h"
#include "client/cli/output/progress_bar.h"
#include "client/cli/parallel.h"
#include "client/cli/report/gradebook.h"
#include "client/cli/report/platforms.h"
#include "client/cli/scratch_folder.h"

namespace frustum::cli {
namespace {

// Of N shards, 0 and N are the same one, so that counting may start at 0 or at 1.
void ReadShard(const std::string& text, v1::ClassResults& run) {
  run.set_shard_count(1);
  if (text.empty()) return;
  const std::vector<uint32_t> numbers =
      NumberList{"--shard", "/", 2, 2, "a shard and their number, such as 2/4"}.Counts(text);
  if (numbers[1] == 0 || numbers[0] > numbers[1])
    BadInput("--shard {}: there is no such shard", text);
  run.set_shard_index(numbers[0] % numbers[1]);
  run.set_shard_count(numbers[1]);
}

std::vector<ListedFile> Unpack(const std::filesystem::path& archive, const GradeFlags& flags,
                               const std::filesystem::path& scratch, std::string& trouble) {
  constexpr size_t kMostFiles = 1'000'000;
  return Unpacker(scratch, static_cast<uint64_t>(flags.most_unpacked_mib.value_or(16'384)) << 20,
                  kMostFiles)
      .Unpack(archive, trouble);
}

std::vector<ListedFile> ListSubmissions(const GradeFlags& flags,
                                        const std::filesystem::path& scratch) {
  std::string trouble;
  if (!std::filesystem::is_directory(flags.submissions)) {
    CheckReadable(flags.submissions);
    std::vector<ListedFile> files = Unpack(flags.submissions, flags, scratch, trouble);
    if (!trouble.empty())
      BadInput("{}: it {}; give a folder or a whole archive, and see --max-unpacked-mib",
               flags.submissions, trouble);
    return files;
  }
  // The results may be among the submissions, and are not a student's.
  const std::string own = std::filesystem::relative(flags.folder, flags.submissions).string() + "/";
  std::vector<ListedFile> files = ListFolder(flags.submissions);
  std::erase_if(files, [&](const ListedFile& file) { return file.name.starts_with(own); });
  // One archive by itself may be a student's, or the whole download.
  if (files.size() != 1 || !IsArchive(files[0].name) || !files[0].trouble.empty() ||
      !flags.platform.empty())
    return files;
  std::vector<ListedFile> inner = Unpack(files[0].path, flags, scratch, trouble);
  const auto has_id = [](const Student& s) { return !(s.canvas_id + s.moodle_id).empty(); };
  return trouble.empty() && std::ranges::count_if(ReadRoster(inner, {}).students, has_id) > 1
             ? inner
             : files;
}

Roster RosterOf(const GradeFlags& flags, const Assignment& assignment,
                const std::filesystem::path& scratch) {
  std::vector<ListedFile> files = ListSubmissions(flags, scratch);
  if (!flags.platform.empty()) return RosterOfOne(std::move(files), "submission");
  Roster roster = ReadRoster(std::move(files), WantedFiles(assignment));
  if (roster.students.empty())
    BadInput(
        "{}: there are no students in it; each needs a folder or an archive, unless it is a "
        "download from Canvas or Moodle",
        flags.submissions);
  for (const std::string& file : roster.stray_files)
    Warn(fmt::format("{} belongs to no student", file));
  return roster;
}

std::optional<Gradebook> GradebookOf(const GradeFlags& flags, const std::string& title) {
  if (flags.gradebook.empty() && !flags.grade_column.empty())
    BadInput("--grade-column needs --gradebook");
  return flags.gradebook.empty()
             ? std::nullopt
             : std::optional(Gradebook(flags.gradebook, flags.grade_column, title));
}

void Conclude(const ResultFolder& folder, const v1::ClassResults& run,
              const std::vector<v1::StudentResult>& students,
              const std::optional<Gradebook>& gradebook) {
  folder.WriteClass(run, students);
  if (gradebook) {
    WriteFile(folder.path() / gradebook->FileName(), gradebook->Filled(students));
    fmt::print("filled in the column {}\n", Printable(Quoted(gradebook->Heading())));
  } else if (const auto sheet = folder.path() / "moodle.csv"; std::filesystem::exists(sheet)) {
    Warn(sheet.string() +
         " has the grades of an earlier run; give --gradebook to fill it in again");
  }
  const auto concerning = std::ranges::count_if(students, &v1::StudentResult::concerns_size);
  fmt::print(
      "graded {} students, of whom {} need a human look\nwrote {} and {}\n", students.size(),
      concerning,
      Printable((folder.path() / (gradebook ? gradebook->FileName() : "grades.csv")).string()),
      Printable((folder.path() / "index.html").string()));
}

// Keeps each result that an earlier run has written for the same files.
std::vector<v1::StudentResult> GradeAll(const std::vector<Student>& students, const Grader& grader,
                                        const ResultFolder& folder, const std::string& title,
                                        int jobs) {
  std::vector<v1::StudentResult> results(students.size());
  std::atomic<int> kept = 0;
  std::mutex mutex;
  std::optional<ProgressBar> progress(std::in_place, static_cast<int>(students.size()), "students");
  InParallel(students.size(), jobs, [&](size_t i) {
    const std::string fingerprint = grader.FingerprintOf(students[i]);
    if (const auto earlier = folder.FindStudent(students[i].key);
        earlier && earlier->fingerprint() == fingerprint) {
      results[i] = *earlier;
      ++kept;
    } else {
      GradedStudent graded = grader.Grade(students[i]);
      graded.result.set_fingerprint(fingerprint);
      folder.WriteStudent(graded.result, StudentPage(title, graded.result, graded.pictures));
      results[i] = std::move(graded.result);
    }
    const std::scoped_lock lock(mutex);
    progress->Advance();
  });
  progress.reset();
  if (kept > 0) fmt::print("kept {} results of an earlier run\n", kept.load());
  return results;
}

}  // namespace

void RunGrade(const CommonFlags& common, const GradeFlags& flags) {
  v1::ClassResults run;
  ReadShard(flags.shard, run);
  if (!flags.shard.empty() && !flags.platform.empty())
    BadInput("--shard splits a class, and --platform grades one student");
  Connection connection(common.server);
  const Assignment assignment(common.input, connection.client());
  const std::optional<Gradebook> gradebook = GradebookOf(flags, assignment.spec().title());

  // A program that runs as another user must be able to pass through to its own folder.
  const ScratchFolder scratch;
  std::filesystem::permissions(scratch.path(), std::filesystem::perms::others_exec,
                               std::filesystem::perm_options::add);
  const ScratchFolder unpacked(scratch.path());
  Roster roster = RosterOf(flags, assignment, unpacked.path());
  const ResultFolder folder(flags.folder);
  folder.Create();
  std::optional<Sandbox> sandbox;
  if (assignment.RunsPrograms()) {
    std::vector<std::filesystem::path> secrets = {
        std::filesystem::absolute(common.input).parent_path(), flags.submissions, flags.folder,
        scratch.path()};
    for (const ReadyTest& test : assignment.tests()) {
      if (test.spec.has_reference()) secrets.push_back(secrets[0] / test.spec.reference());
    }
    sandbox.emplace(assignment.spec(), !flags.no_sandbox, secrets, scratch.path());
  }

  run.set_format_version(1);
  run.set_title(assignment.spec().title());
  run.set_fingerprint(assignment.fingerprint());
  run.set_class_size(static_cast<uint32_t>(roster.students.size()));
  run.mutable_stray_files()->Assign(roster.stray_files.begin(), roster.stray_files.end());
  std::vector<Student> students;
  for (size_t i = run.shard_index(); i < roster.students.size(); i += run.shard_count())
    run.add_students(students.emplace_back(std::move(roster.students[i])).key);

  // Programs are timed, and so get a processor each. Pictures mostly wait for the server.
  const int jobs = flags.jobs.value_or(UsableProcessors() *
                                       (sandbox ? 1 : 2 * connection.client().CountReplicas()));
  const Grader grader(assignment, connection.client(), sandbox ? &*sandbox : nullptr,
                      scratch.path());
  const std::vector<v1::StudentResult> results =
      GradeAll(students, grader, folder, run.title(), jobs);
  Conclude(folder, run, results, gradebook);
  if (flags.platform == "gradescope")
    WriteFile(folder.path() / "results.json", ForGradescope(results[0]));
  if (flags.platform == "prairielearn")
    WriteFile(folder.path() / "results.json", ForPrairieLearn(results[0]));
  if (flags.platform == "autolab") fmt::print("{}", ForAutolab(results[0]));
}

void RunMerge(const GradeFlags& flags) {
  std::map<uint32_t, std::pair<ResultFolder, v1::ClassResults>> shards;
  v1::ClassResults whole;
  for (const std::string& path : flags.shard_folders) {
    const v1::ClassResults run = ResultFolder(path).ReadClass();
    if (shards.empty()) whole = run;
    if (run.fingerprint() != whole.fingerprint() || run.shard_count() != whole.shard_count() ||
        run.class_size() != whole.class_size()) {
      BadInput("{}: it is not from the same assignment, class and number of shards as {}", path,
               flags.shard_folders[0]);
    }
    if (!shards.try_emplace(run.shard_index(), ResultFolder(path), run).second)
      BadInput("{}: that shard is given twice", path);
  }
  for (uint32_t i = 0; i < whole.shard_count(); ++i) {
    if (!shards.contains(i))
      BadInput("shard {}/{} is missing; give the folders of all shards", i, whole.shard_count());
  }
  const std::optional<Gradebook> gradebook = GradebookOf(flags, whole.title());
  std::map<std::string, std::pair<v1::StudentResult, const ResultFolder*>> by_name;
  for (const auto& [index, shard] : shards) {
    for (const std::string& key : shard.second.students()) {
      const std::optional<v1::StudentResult> student = shard.first.FindStudent(key);
      if (!student)
        BadInput("{}: the result of {} is missing; grade that shard again",
                 shard.first.path().string(), key);
      by_name[student->student()] = {*student, &shard.first};
    }
  }
  if (by_name.size() != whole.class_size())
    BadInput(
        "the shards have {} different students, and the class has {}; were they graded from the "
        "same download?",
        by_name.size(), whole.class_size());

  const ResultFolder folder(flags.folder);
  folder.Create();
  std::vector<v1::StudentResult> students;
  whole.clear_students();
  for (const auto& [name, entry] : by_name) {
    folder.WriteStudent(entry.first, entry.second->ReadPage(entry.first.key()));
    whole.add_students(students.emplace_back(entry.first).key());
  }
  whole.set_shard_index(0);
  whole.set_shard_count(1);
  Conclude(folder, whole, students, gradebook);
}

}  // namespace frustum::cli

#include "client/classroom/sandbox/program.h"

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <csignal>
#include <cstring>
#include <map>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

std::string Excerpt(const std::string& text) {
  constexpr size_t kStart = 6000;
  constexpr size_t kEnd = 2000;
  return ValidUtf8(text.size() <= kStart + kEnd
                       ? text
                       : text.substr(0, kStart) + "\n[...]\n" + text.substr(text.size() - kEnd));
}

// The deepest folder that holds all the paths.
std::filesystem::path CommonFolder(const std::vector<std::filesystem::path>& paths) {
  std::filesystem::path common = paths.empty() ? "" : paths[0].parent_path();
  for (const std::filesystem::path& path : paths) {
    while (std::mismatch(common.begin(), common.end(), path.begin(), path.end()).first !=
           common.end())
      common = common.parent_path();
  }
  return common;
}

// Where the student would build: a report or a picture may lie beside the project's folder.
std::filesystem::path ProjectFolder(const std::vector<ListedFile>& files) {
  std::vector<std::filesystem::path> sources;
  for (const ListedFile& file : files) {
    const std::string extension = std::filesystem::path(file.name).extension();
    const bool is_prose =
        extension == ".pdf" || extension == ".docx" || extension == ".md" || extension == ".html";
    if (file.trouble.empty() && !is_prose && !HasImageExtension(file.name))
      sources.emplace_back(file.name);
  }
  return CommonFolder(sources);
}

// Canvas may have made "main-1.cpp" of "main.cpp", or the student may have chosen that name. A name
// stays if a command or another file mentions it, or if the shorter one is not its alone. Both
// cannot be there, or
// "*.cpp" would compile the file twice.
std::vector<ListedFile> WithMeantNames(std::vector<ListedFile> files,
                                       const v1::Assignment& assignment) {
  constexpr uintmax_t kLargestSource = 1 << 20;
  if (std::ranges::all_of(files, &std::string::empty, &ListedFile::alias)) return files;
  std::string commands = assignment.build() + "\n" + assignment.run();
  for (const v1::Test& test : assignment.tests()) commands += "\n" + test.run();
  std::map<std::string, int> bearers;
  std::vector<std::string> texts;
  for (const ListedFile& file : files) {
    ++bearers[file.name];
    ++bearers[file.alias];
    texts.push_back(!file.path.empty() && std::filesystem::file_size(file.path) <= kLargestSource
                        ? ReadFile(file.path)
                        : "");
  }
  for (size_t i = 0; i < files.size(); ++i) {
    const std::string stem = std::filesystem::path(files[i].name).stem();
    bool mentioned = absl::StrContains(commands, stem);
    for (size_t other = 0; other < files.size(); ++other)
      mentioned |= other != i && absl::StrContains(texts[other], stem);
    if (!files[i].alias.empty() && bearers[files[i].alias] == 1 && !mentioned)
      files[i].name = files[i].alias;
  }
  return files;
}

// A tool that the instructor's command names, and that the shell says is not installed.
std::string MissingTool(const ProgramRun& run, const std::string& command) {
  constexpr int kNotFound = 127;
  if (run.status != kNotFound) return {};
  for (const absl::string_view word :
       absl::StrSplit(command, absl::ByAnyChar(" \t\n;&|("), absl::SkipEmpty())) {
    if (!absl::StrContains(word, '/') &&
        (absl::StrContains(run.err, absl::StrCat(": ", word, ": not found")) ||
         absl::StrContains(run.err, absl::StrCat(": ", word, ": command not found"))))
      return std::string(word);
  }
  return {};
}

// The name of the signal that a shell's status stands for, or null. A program may also exit with
// 255.
const char* SignalOf(const ProgramRun& run) {
  return run.status > 128 ? sigdescr_np(run.status - 128) : nullptr;
}

}  // namespace

StudentProgram::StudentProgram(const Assignment& assignment, const Sandbox& sandbox,
                               const std::vector<ListedFile>& files,
                               const std::filesystem::path& scratch)
    : assignment_(assignment.spec()),
      sandbox_(sandbox),
      home_(scratch),
      work_(home_.path() / "work") {
  std::filesystem::create_directory(work_);
  std::filesystem::create_directory(home_.path() / "input");
  CopyIn(WithMeantNames(files, assignment_));
  if (failure_ || assignment_.build().empty()) return;
  const double seconds = assignment_.limits().build_seconds();
  const ProgramRun run = sandbox_.Run(assignment_.build(), home_.path(), seconds);
  if (run.limit == ProgramRun::Limit::kNone && run.status == 0) return;
  failure_ = Complaint(run, "The build", assignment_.build(), seconds);
  if (failure_->problem != v1::PROBLEM_NOT_GRADED) failure_->problem = v1::PROBLEM_BUILD_FAILED;
  build_output_ = Excerpt(run.out + run.err);
}

void StudentProgram::CopyIn(const std::vector<ListedFile>& files) {
  namespace fs = std::filesystem;
  if (files.empty())
    failure_ = {.problem = v1::PROBLEM_MISSING,
                .message = "The program is missing: nothing was handed in."};
  if (const auto lost = std::ranges::find_if(files, &ListedFile::our_fault); lost != files.end())
    lost_file_ = fmt::format("{} {}", lost->name, lost->trouble);
  const fs::path project = ProjectFolder(files);
  // Older than anything that a build makes, and all alike, so that `make` builds everything.
  const auto now = fs::file_time_type::clock::now();
  for (const ListedFile& file : files) {
    const fs::path name = fs::path(file.name).lexically_relative(project);
    if (!file.trouble.empty() || name.empty() || !StaysInside(name)) continue;
    std::error_code error;
    fs::create_directories((work_ / name).parent_path(), error);
    if (!error) fs::copy_file(file.path, work_ / name, fs::copy_options::overwrite_existing, error);
    // A name may be too long, or may be both a file's and a folder's. All else is the disk's doing.
    const bool is_name = error == std::errc::filename_too_long ||
                         error == std::errc::not_a_directory || error == std::errc::file_exists ||
                         error == std::errc::invalid_argument;
    if (error && !is_name) throw std::system_error(error, "cannot copy " + file.name);
    if (error)
      failure_ = {.problem = v1::PROBLEM_CORRUPT,
                  .message = fmt::format("{} cannot be copied: {}.", file.name, error.message())};
    const bool was_built =
        (fs::status(file.path, error).permissions() & fs::perms::owner_exec) != fs::perms::none ||
        name.extension() == ".o";
    fs::last_write_time(work_ / name, now - std::chrono::hours(was_built ? 2 : 1), error);
    // Archives made on Windows lose the permission to run a script.
    fs::permissions(work_ / name, fs::perms::owner_all, error);
  }
}

std::string StudentProgram::PrepareCommand(const ReadyTest& test) const {
  namespace fs = std::filesystem;
  const auto whole = [](const fs::path& path) { return fs::absolute(path).lexically_normal(); };
  std::vector<fs::path> given(test.given_files.size());
  std::ranges::transform(test.given_files, given.begin(), whole);
  const fs::path common = CommonFolder(given);
  const fs::path input = home_.path() / "input";
  fs::remove_all(input);
  fs::create_directory(input);
  for (const fs::path& file : given) {
    const fs::path copy = input / file.lexically_relative(common);
    fs::create_directories(copy.parent_path());
    fs::copy_file(file, copy, fs::copy_options::overwrite_existing);
  }
  const auto inside = [&](const fs::path& file) {
    return file.empty() ? ""
                        : ShellWord(sandbox_.PathInside(home_.path(), "input") /
                                    whole(file).lexically_relative(common));
  };
  const bool input_is_scene =
      !test.input_file.empty() && test.spec.run().find("{input}") == std::string::npos;
  return absl::StrReplaceAll(
      test.spec.run(),
      {{"{scene}", inside(input_is_scene ? test.input_file : test.scene_file)},
       {"{input}", inside(test.input_file)},
       {"{output}", ShellWord(sandbox_.PathInside(home_.path(), "work") / test.File())}});
}

FoundFile StudentProgram::Run(const ReadyTest& test, std::string& printed) {
  if (failure_) return *failure_;
  // Neither a result that was handed in nor that of an earlier test may count.
  const std::vector<ListedFile> before = ListFolder(work_);
  std::error_code ignored;
  for (const ListedFile* stale : CandidatesFor(test.File(), before, {}))
    std::filesystem::remove(work_ / stale->name, ignored);

  const std::filesystem::path folder = std::filesystem::path(test.File()).parent_path();
  const std::string make_folder =
      folder.empty() ? "" : "mkdir -p " + ShellWord("./" + folder.string()) + "\n";
  const double seconds = assignment_.limits().seconds();
  ProgramRun run = sandbox_.Run(make_folder + PrepareCommand(test), home_.path(), seconds);
  printed = Excerpt(test.spec.standard_output() ? run.err : run.out + run.err);
  const auto complaint = [&] { return Complaint(run, "The program", test.spec.run(), seconds); };
  if (run.limit != ProgramRun::Limit::kNone || run.status == 128 + SIGXFSZ ||
      run.status == 128 + SIGKILL)
    return complaint();

  FoundFile found = test.spec.standard_output() ? FoundFile{"standard output", std::move(run.out)}
                                                : FindAndRead(test.File(), ListFolder(work_), {});
  // Many a right program ends with a careless status, or crashes as it frees its memory.
  if (run.status != 0 && found.bytes.empty()) return complaint();
  if (SignalOf(run) != nullptr)
    found.message =
        fmt::format("The program crashed after it wrote its result: {}.", SignalOf(run));
  return found;
}

// Why a run has failed through no fault of the student's, or nothing.
std::string StudentProgram::OwnFault(const ProgramRun& run, const std::string& command) const {
  using enum ProgramRun::Limit;
  const uint64_t memory_mib = MemoryForPrograms() >> 20;
  if (run.limit == kStarved) return "the machine was too busy to give the program its time";
  if (run.limit == kMemory && memory_mib < assignment_.limits().memory_mib())
    return fmt::format("this machine has only {} MiB of the {} that the program may use",
                       memory_mib, assignment_.limits().memory_mib());
  if (run.limit != kNone) return {};
  if (run.status == 128 + SIGKILL)
    return "the program was killed within its limits, as when a machine runs out of memory";
  if (const std::string tool = MissingTool(run, command); !tool.empty())
    return tool + " is not installed where programs can use it";
  if (std::filesystem::space(work_).available < (uint64_t{1} << 20)) return "the disk is full";
  return lost_file_;
}

FoundFile StudentProgram::Complaint(const ProgramRun& run, const char* subject,
                                    const std::string& command, double seconds) const {
  using enum ProgramRun::Limit;
  if (const std::string fault = OwnFault(run, command); !fault.empty()) return NotGraded(fault);
  const v1::ProgramLimits& limits = assignment_.limits();
  std::string what;
  if (run.limit == kTime)
    what = fmt::format("was stopped at its time limit of {} s. Is there an endless loop?", seconds);
  if (run.limit == kMemory)
    what = fmt::format("was stopped at its memory limit of {} MiB.", limits.memory_mib());
  if (run.limit == kProcesses)
    what = fmt::format("was stopped at its limit of {} processes and threads.", limits.processes());
  if (run.limit == kOutput || run.status == 128 + SIGXFSZ)
    what = fmt::format("was stopped at its output limit of {} MiB.", limits.output_mib());
  if (!what.empty())
    return {.problem = v1::PROBLEM_LIMIT, .message = fmt::format("{} {}", subject, what)};
  const char* signal = SignalOf(run);
  return {.problem = v1::PROBLEM_CRASHED,
          .message = signal != nullptr
                         ? fmt::format("{} crashed: {}.", subject, signal)
                         : fmt::format("{} failed with exit status {}.", subject, run.status)};
}

}  // namespace frustum::client

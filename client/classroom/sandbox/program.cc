#include "client/classroom/sandbox/program.h"

#include <absl/strings/str_replace.h>

#include <csignal>
#include <cstring>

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

std::string ShellWord(const std::string& text) {
  constexpr const char* kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  return text.find_first_not_of(kPlain) == std::string::npos
             ? text
             : "'" + absl::StrReplaceAll(text, {{"'", "'\\''"}}) + "'";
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
  CopyIn(files);
  if (failure_ || assignment_.build().empty()) return;
  const double seconds = assignment_.limits().build_seconds();
  const ProgramRun run = sandbox_.Run(assignment_.build(), home_.path(), seconds);
  if (run.limit == ProgramRun::Limit::kNone && run.status == 0) return;
  failure_ = Complaint(run, "The build", seconds);
  failure_->problem = v1::PROBLEM_BUILD_FAILED;
  build_output_ = Excerpt(run.out + run.err);
}

void StudentProgram::CopyIn(const std::vector<ListedFile>& files) {
  namespace fs = std::filesystem;
  if (files.empty())
    failure_ = {.problem = v1::PROBLEM_MISSING,
                .message = "The program is missing: nothing was handed in."};
  const fs::path project = ProjectFolder(files);
  // Older than anything that a build makes, and all alike, so that `make` builds everything.
  const auto now = fs::file_time_type::clock::now();
  for (const ListedFile& file : files) {
    const fs::path name = fs::path(file.name).lexically_relative(project);
    if (!file.trouble.empty() || name.empty() || !StaysInside(name)) continue;
    std::error_code error;
    fs::create_directories((work_ / name).parent_path(), error);
    if (!error) fs::copy_file(file.path, work_ / name, fs::copy_options::overwrite_existing, error);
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
  if (run.limit != ProgramRun::Limit::kNone || run.status > 128)
    return Complaint(run, "The program", seconds);

  FoundFile found = test.spec.standard_output() ? FoundFile{"standard output", std::move(run.out)}
                                                : FindAndRead(test.File(), ListFolder(work_), {});
  // Many a right program ends with a careless status.
  return run.status != 0 && found.bytes.empty() ? Complaint(run, "The program", seconds) : found;
}

FoundFile StudentProgram::Complaint(const ProgramRun& run, const char* subject,
                                    double seconds) const {
  using enum ProgramRun::Limit;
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
  const char* signal = sigdescr_np(run.status - 128);
  return {.problem = v1::PROBLEM_CRASHED,
          .message = run.status > 128 && signal != nullptr
                         ? fmt::format("{} crashed: {}.", subject, signal)
                         : fmt::format("{} failed with exit status {}.", subject, run.status)};
}

}  // namespace frustum::client

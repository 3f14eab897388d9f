#include "client/web/check/self_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/web/uploads/archives.h"
#include "system/precondition.h"

namespace frustum::client::web {
namespace {

// A file that was passed over matters only to a student who is told that one is missing.
std::vector<std::string> NotesOn(const std::vector<ListedFile>& files,
                                 const v1::StudentResult& result) {
  constexpr size_t kMostNamed = 8;
  std::vector<std::string> notes;
  std::vector<std::string> unused;
  for (const ListedFile& file : files) {
    if (!file.trouble.empty() && notes.size() < kMostNamed) {
      notes.push_back(fmt::format("{} {}.", file.name, file.trouble));
    } else if (std::ranges::count(result.tests(), file.name, &v1::TestResult::file) == 0) {
      unused.push_back(file.name);
    }
  }
  if (unused.empty() ||
      std::ranges::count(result.tests(), v1::PROBLEM_MISSING, &v1::TestResult::problem) == 0)
    return notes;
  std::stable_partition(unused.begin(), unused.end(), HasImageExtension);
  const size_t more = unused.size() - std::min(unused.size(), kMostNamed);
  unused.resize(unused.size() - more);
  notes.push_back(fmt::format("Not looked at, since no test here asks for the name: {}{}.",
                              fmt::join(unused, ", "),
                              more > 0 ? fmt::format(" and {} more", more) : ""));
  return notes;
}

void CheckSizes(const Assignment& assignment, const std::vector<ListedFile>& files) {
  const std::set<std::string> wanted = WantedFiles(assignment);
  for (const ReadyTest& test : assignment.tests()) {
    const std::vector<const ListedFile*> found = CandidatesFor(test.File(), files, wanted);
    const size_t most = test.spec.has_numbers() ? kLargestNumberFile : kLargestImageFile;
    if (found.empty()) continue;
    if (found[0]->our_fault || (found[0]->trouble.empty() && file_size(found[0]->path) > most))
      throw HttpError(413, fmt::format("{} is larger than {} MiB", found[0]->name, most >> 20),
                      "file");
  }
}

}  // namespace

SelfCheck::SelfCheck(const Assignment& assignment, Client& client, const ConfinedJobs& jobs)
    : assignment_(assignment),
      jobs_(jobs),
      grader_(assignment, client, /*sandbox=*/nullptr, jobs.scratch()) {
  FRUSTUM_REQUIRE(!assignment.RunsPrograms());
}

CheckedWork SelfCheck::Check(const Request& request) const {
  const JobFolder folder(jobs_.scratch(), FilesOf(request));
  std::vector<ListedFile> files = ListFolder(folder.Uploads());
  if (std::ranges::any_of(files, IsArchive, &ListedFile::name)) {
    jobs_.Run({"unpack"}, folder, request.is_abandoned);
    files = ReadListOfUnpacked(folder);
  }
  const Student student = RosterOfOne(std::move(files), "self-check").students[0];
  CheckSizes(assignment_, student.files);

  GradedStudent graded = grader_.Grade(student, [&] { request.CheckStillWanted(); });
  if (graded.result.incomplete()) request.CheckStillWanted();
  // Its message may name the service's address or a path, and is for the log.
  for (const v1::TestResult& test : graded.result.tests()) {
    if (test.problem() == v1::PROBLEM_NOT_GRADED) ServiceFailed("{}", test.message());
  }
  std::vector<std::string> notes = NotesOn(student.files, graded.result);
  return {std::move(graded), std::move(notes)};
}

}  // namespace frustum::client::web

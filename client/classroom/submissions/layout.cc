#include "client/classroom/submissions/layout.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <map>

#include "client/classroom/submissions/platform_names.h"

namespace frustum::client {
namespace {

using enum Claim::Source;

Claim ClaimWithoutCanvas(const ListedFile& file) {
  const std::string top = file.name.substr(0, file.name.find('/'));
  const bool in_folder = top != file.name;
  const std::string inner = in_folder ? file.name.substr(top.size() + 1) : top;
  if (const std::optional<PlatformName> name = ParseMoodleName(top))
    return {kMoodle, name->student, name->id,
            in_folder || name->own_name.empty() ? inner : name->own_name};
  if (top.empty() || top.starts_with('.')) return {};
  if (in_folder) return {kOwnName, top, {}, inner};
  // A link may stand for a student's folder, and they must not vanish with it.
  if (IsArchive(top) || !file.trouble.empty())
    return {kOwnName, WithoutArchiveExtension(top), {}, top};
  return {};
}

// Canvas makes no folders. Its names count if most of those that look like them can be true
// together.
void ClaimForCanvas(const std::vector<ListedFile>& files, std::vector<Claim>& claims) {
  std::vector<PlatformName> names;
  std::vector<Claim*> candidates;
  for (size_t i = 0; i < files.size(); ++i) {
    if (claims[i].source == kMoodle || files[i].name.find('/') != std::string::npos) continue;
    if (std::optional<PlatformName> name = ParseCanvasName(files[i].name)) {
      names.push_back(std::move(*name));
      candidates.push_back(&claims[i]);
    }
  }
  const std::vector<std::string> conflicts = CanvasConflicts(names);
  const bool is_canvas = 2 * std::ranges::count(conflicts, "") > std::ssize(names);
  for (size_t i = 0; i < names.size(); ++i) {
    if (is_canvas && conflicts[i].empty()) {
      *candidates[i] = {kCanvas, names[i].student, names[i].id, names[i].own_name, names[i].late};
    } else {
      candidates[i]->doubt =
          conflicts[i].empty() ? "most other names of this form cannot be" : conflicts[i];
    }
  }
}

// How files and folders are spread over what would be students.
struct Tally {
  std::set<std::string> students, students_with_answers;
  size_t most_with_one_answer = 0;  // Who have the same wanted file, or who have an archive.
  bool has_archives = false, has_loose_files = false, has_loose_answers = false;
};

Tally TallyOf(const std::vector<ListedFile>& files, const std::vector<Claim>& claims,
              const std::set<std::string>& wanted) {
  const auto stem_of = [](const std::filesystem::path& name) {
    return absl::AsciiStrToLower(name.stem().string());
  };
  std::map<std::string, std::set<std::string>> holders;
  std::set<std::string> holders_of_archives;
  for (const std::string& name : wanted) holders[stem_of(name)];
  Tally tally;
  for (size_t i = 0; i < files.size(); ++i) {
    const ListedFile& file = files[i];
    const bool is_archive = IsArchive(file.name);
    const bool is_answer = !file.IsFolder() && (is_archive || holders.contains(stem_of(file.name)));
    if (claims[i].source == kNobody) {
      tally.has_loose_files = true;
      tally.has_loose_answers |= is_answer;
      continue;
    }
    // Students hand the handout back.
    if (claims[i].student == "expected") continue;
    tally.students.insert(claims[i].student);
    if (!is_answer) continue;
    tally.students_with_answers.insert(claims[i].student);
    tally.has_archives |= is_archive;
    std::set<std::string>& others = is_archive ? holders_of_archives : holders[stem_of(file.name)];
    others.insert(claims[i].student);
    tally.most_with_one_answer = std::max(tally.most_with_one_answer, others.size());
  }
  return tally;
}

}  // namespace

std::vector<Claim> ClaimsOf(const std::vector<ListedFile>& files) {
  std::vector<Claim> claims(files.size());
  std::ranges::transform(files, claims.begin(), ClaimWithoutCanvas);
  ClaimForCanvas(files, claims);
  return claims;
}

bool IsOneStudentsWork(const std::vector<ListedFile>& files, const std::set<std::string>& wanted,
                       bool hands_in_a_program) {
  const std::vector<Claim> claims = ClaimsOf(files);
  const auto may_be_a_platforms = [](const Claim& claim) {
    return claim.IsByPlatform() || !claim.doubt.empty();
  };
  if (std::ranges::any_of(claims, may_be_a_platforms)) return false;
  const Tally tally = TallyOf(files, claims, wanted);
  if (!hands_in_a_program) return tally.has_loose_answers && tally.students_with_answers.empty();
  if (tally.students.empty()) return tally.has_loose_files;
  // In a class, several students have a file of the same name.
  std::set<std::string> own_names;
  for (const Claim& claim : claims) {
    if (claim.source == kOwnName && !claim.own_name.empty() &&
        !own_names.insert(claim.own_name).second)
      return false;
  }
  const auto builds = [](const ListedFile& file) {
    return file.name == "Makefile" || file.name == "CMakeLists.txt";
  };
  return !tally.has_archives && std::ranges::any_of(files, builds);
}

Likelihood LikelihoodOfAClass(const std::vector<ListedFile>& files,
                              const std::set<std::string>& wanted) {
  // A project has folders such as src, build and images, but seldom more.
  constexpr size_t kMostFoldersOfAStudent = 5;
  const std::vector<Claim> claims = ClaimsOf(files);
  const Tally tally = TallyOf(files, claims, wanted);
  if (!tally.has_loose_answers &&
      (std::ranges::any_of(claims, &Claim::IsByPlatform) || tally.most_with_one_answer > 1))
    return Likelihood::kAlmostCertain;
  const bool answers_are_scattered = tally.students_with_answers.size() > 1 && !tally.has_archives;
  const bool likely =
      tally.students.size() > kMostFoldersOfAStudent ||
      (tally.students.size() > 1 && !tally.has_loose_files && !answers_are_scattered);
  return likely ? Likelihood::kLikely : Likelihood::kUnlikely;
}

}  // namespace frustum::client

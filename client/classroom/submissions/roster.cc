#include "client/classroom/submissions/roster.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "client/classroom/submissions/layout.h"
#include "client/classroom/submissions/platform_names.h"
#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

// All that one name at the top of a download stands for: a folder, an archive, or both.
std::vector<ListedFile> ContentsOf(const std::string& student, const std::vector<ListedFile>& files,
                                   const std::vector<Claim>& claims, const ArchiveOpener& open) {
  std::vector<ListedFile> contents;
  for (size_t i = 0; i < files.size(); ++i) {
    if (claims[i].source == Claim::Source::kNobody || claims[i].student != student) continue;
    if (claims[i].own_name == files[i].name) {
      const std::vector<ListedFile> inner =
          open && files[i].trouble.empty() ? open(files[i]) : std::vector<ListedFile>();
      if (inner.empty()) return {};
      contents.insert(contents.end(), inner.begin(), inner.end());
    } else if (!claims[i].own_name.empty()) {
      contents.emplace_back(files[i]).name = claims[i].own_name;
    }
  }
  return contents;
}

bool IsPlatformDownload(const std::vector<ListedFile>& files) {
  std::set<std::string> students;
  for (const Claim& claim : ClaimsOf(files)) {
    if (claim.source == Claim::Source::kMoodle) return true;
    if (claim.source == Claim::Source::kCanvas) students.insert(claim.student);
  }
  return students.size() > 1;
}

LeftOutFile LeftOut(const ListedFile& file, const Claim& claim) {
  std::string reason = "is in no student's folder or archive";
  if (file.name.starts_with('.')) reason = "is hidden";
  if (!file.trouble.empty()) reason = file.trouble;
  if (!claim.doubt.empty()) reason += ", and its name is not Canvas's: " + claim.doubt;
  return {ValidUtf8(file.name), ValidUtf8(reason)};
}

// Steps into the folder or archive that a class has been put in, or into each of several that are
// all downloads from a platform, and so on inside. Returns whether it has.
bool Unwrap(std::vector<ListedFile>& files, const std::set<std::string>& wanted,
            const ArchiveOpener& open, Roster& roster, int depth = 0) {
  constexpr int kMostWrappers = 4;
  const std::vector<Claim> claims = ClaimsOf(files);
  std::set<std::string> wrappers;
  for (const Claim& claim : claims) {
    if (claim.source != Claim::Source::kNobody) wrappers.insert(claim.student);
  }
  if (depth == kMostWrappers || wrappers.empty() ||
      std::ranges::any_of(claims, &Claim::IsByPlatform))
    return false;

  std::vector<ListedFile> inner;
  std::map<std::string, std::string> wrapper_of_file;
  for (const std::string& wrapper : wrappers) {
    const std::vector<ListedFile> contents = ContentsOf(wrapper, files, claims, open);
    if (wrappers.size() > 1 && !IsPlatformDownload(contents)) return false;
    // Students' own files may be named as Canvas's are, but are then named alike from one to the
    // next.
    for (const ListedFile& file : contents) {
      if (wrapper_of_file.emplace(file.name, wrapper).first->second != wrapper &&
          ParseCanvasName(file.name))
        return false;
    }
    inner.insert(inner.end(), contents.begin(), contents.end());
  }
  // Further in, it could as well be one student's project.
  const Likelihood needed = depth == 0 ? Likelihood::kLikely : Likelihood::kAlmostCertain;
  if (!Unwrap(inner, wanted, open, roster, depth + 1) && LikelihoodOfAClass(inner, wanted) < needed)
    return false;

  for (const std::string& wrapper : wrappers)
    roster.notes.push_back(ValidUtf8(wrapper) + " is taken to hold students, and not to be one.");
  for (size_t i = 0; i < files.size(); ++i) {
    if (claims[i].source == Claim::Source::kNobody && !files[i].IsFolder())
      roster.left_out.push_back(LeftOut(files[i], claims[i]));
  }
  files = std::move(inner);
  return true;
}

// A folder that is really a class's would otherwise be graded as one student, in silence.
void DoubtWhetherOne(Student& student) {
  if (IsPlatformDownload(student.files))
    student.concerns.emplace_back(
        "This looks like a download of several students, and was graded as one. If it is, grade it "
        "by itself.");
}

std::string Summary(const std::vector<Claim>& claims) {
  using enum Claim::Source;
  std::vector<std::string> parts;
  for (const auto& [source, words] : {std::pair(kCanvas, "Canvas's names"),
                                      {kMoodle, "Moodle's names"},
                                      {kOwnName, "folders and archives of their own"}}) {
    std::set<std::pair<std::string, std::string>> students;
    for (const Claim& claim : claims) {
      if (claim.source == source) students.emplace(claim.student, claim.id);
    }
    if (!students.empty()) parts.push_back(fmt::format("{} by {}", students.size(), words));
  }
  return fmt::format("Submissions found: {}.", fmt::join(parts, ", "));
}

std::string KeyOf(const std::string& name) {
  constexpr size_t kLongestKey = 100;
  std::string key = ValidUtf8(name.substr(0, kLongestKey));
  std::ranges::replace_if(
      key, [](char c) { return absl::ascii_isascii(c) && !absl::ascii_isalnum(c); }, '_');
  return key.empty() ? "_" : key;
}

void GiveUniqueNames(std::vector<Student>& students) {
  std::map<std::string, int> bearers;
  for (Student& student : students) ++bearers[student.name = ValidUtf8(student.name)];
  std::set<std::string> names;
  std::set<std::string> keys;
  for (Student& student : students) {
    const std::string id = student.canvas_id + student.moodle_id;
    if ((bearers[student.name] > 1 || student.name.empty()) && !id.empty())
      student.name += " (" + id + ")";
    while (!names.insert(student.name).second) student.name += " (another)";
    student.key = KeyOf(student.name);
    for (int copy = 2; !keys.insert(absl::AsciiStrToLower(student.key)).second; ++copy)
      student.key = fmt::format("{}_{}", KeyOf(student.name), copy);
  }
  std::ranges::sort(students, {}, &Student::name);
}

}  // namespace

Roster ReadRoster(std::vector<ListedFile> files, const std::set<std::string>& wanted,
                  const ArchiveOpener& open) {
  Roster roster;
  Unwrap(files, wanted, open, roster);

  const std::vector<Claim> claims = ClaimsOf(files);
  std::map<std::tuple<Claim::Source, std::string, std::string>, Student> students;
  for (size_t i = 0; i < files.size(); ++i) {
    const Claim& claim = claims[i];
    if (claim.source == Claim::Source::kNobody) {
      if (!files[i].IsFolder()) roster.left_out.push_back(LeftOut(files[i], claim));
      continue;
    }
    Student& student = students[{claim.source, claim.student, claim.id}];
    student.name = claim.student;
    (claim.source == Claim::Source::kCanvas ? student.canvas_id : student.moodle_id) = claim.id;
    student.late |= claim.late;
    if (files[i].IsFolder()) continue;
    ListedFile& file = student.files.emplace_back(files[i]);
    file.name = claim.own_name;
    if (claim.source == Claim::Source::kCanvas) file.alias = WithoutCanvasSuffix(file.name);
  }
  for (auto& [identity, student] : students) {
    if (std::get<Claim::Source>(identity) == Claim::Source::kOwnName) DoubtWhetherOne(student);
    roster.students.push_back(std::move(student));
  }
  GiveUniqueNames(roster.students);

  if (!students.empty()) roster.notes.push_back(Summary(claims));
  const auto doubted = std::ranges::find_if(claims, [](const Claim& claim) {
    return claim.source == Claim::Source::kOwnName && !claim.doubt.empty();
  });
  if (doubted != claims.end())
    roster.notes.push_back(ValidUtf8(fmt::format("Names such as {} are not taken for Canvas's: {}.",
                                                 doubted->own_name, doubted->doubt)));
  return roster;
}

Roster RosterOfOne(std::vector<ListedFile> files, const std::string& name) {
  std::erase_if(files, std::mem_fn(&ListedFile::IsFolder));
  Roster roster = {{{.name = name, .files = std::move(files)}}};
  GiveUniqueNames(roster.students);
  return roster;
}

}  // namespace frustum::client

#include "client/classroom/submissions/roster.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <regex>

#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

// A longer name cannot be a platform's, and would take the patterns too deep.
constexpr size_t kLongestName = 400;

// Whose a top-level entry is, and what it is called within their submission.
struct Claim {
  std::string name, canvas_id, moodle_id;
  std::string own_name;
  bool late = false;
  std::string upload;  // Canvas numbers its attachments in the order of their arrival.
};

std::optional<Claim> ClaimByPlatform(const std::string& entry) {
  static const std::regex kMoodle(R"((.*)_(\d+)_assignsubmission_(?:file|onlinetext)_?(.*))");
  static const std::regex kCanvas(R"((.+?)(_LATE|_late)?_(\d+)_(\d+|text|link)[_.](.+))");
  std::smatch parts;
  if (entry.size() > kLongestName) return std::nullopt;
  if (std::regex_match(entry, parts, kMoodle))
    return Claim{.name = parts[1], .moodle_id = parts[2], .own_name = parts[3]};
  if (!std::regex_match(entry, parts, kCanvas)) return std::nullopt;
  return Claim{.name = parts[1],
               .canvas_id = parts[3],
               .own_name = parts[5],
               .late = parts[2].matched,
               .upload = parts[4]};
}

std::string TopOf(const ListedFile& file) { return file.name.substr(0, file.name.find('/')); }

std::optional<Claim> ClaimOf(const ListedFile& file) {
  const std::string top = TopOf(file);
  const bool in_folder = top != file.name;
  if (top.empty() || top.starts_with('.')) return std::nullopt;
  std::optional<Claim> claim = ClaimByPlatform(top);
  // Canvas makes no folders, so one with such a name is somebody's own.
  if (claim && !(in_folder && claim->moodle_id.empty())) {
    if (in_folder) claim->own_name = file.name.substr(top.size() + 1);
    return claim;
  }
  if (in_folder) return Claim{.name = top, .own_name = file.name.substr(top.size() + 1)};
  // A link may stand for a student's folder, and they must not vanish with it.
  if (IsArchive(top) || !file.trouble.empty())
    return Claim{.name = WithoutArchiveExtension(top), .own_name = top};
  return std::nullopt;
}

// A class is often zipped with its folder. One student's folder has files of its own instead, or
// folders that each have other files of those that are wanted.
bool IsWrapped(const std::vector<ListedFile>& files, const std::set<std::string>& wanted) {
  if (files.empty() || ClaimByPlatform(TopOf(files[0]))) return false;
  const auto stem_of = [](const std::filesystem::path& name) {
    return absl::AsciiStrToLower(name.stem().string());
  };
  std::map<std::string, std::set<std::string>> holders;  // Archives count as one wanted file.
  for (const std::string& name : wanted) holders[stem_of(name)];
  const std::string prefix = TopOf(files[0]) + "/";
  std::set<std::string> students;
  std::set<std::string> with_answers;
  bool has_loose_files = false;
  bool has_loose_answers = false;
  size_t most_holders = 0;
  for (const ListedFile& file : files) {
    if (!file.name.starts_with(prefix)) return false;
    const ListedFile inner = {file.name.substr(prefix.size())};
    const std::optional<Claim> claim = ClaimOf(inner);
    if (claim && !(claim->canvas_id + claim->moodle_id).empty()) return true;
    const bool is_archive = IsArchive(inner.name);
    const bool is_answer =
        !inner.IsFolder() && (is_archive || holders.contains(stem_of(inner.name)));
    has_loose_files |= !claim && !inner.name.empty();
    has_loose_answers |= !claim && is_answer;
    if (!claim || claim->name == "expected") continue;
    students.insert(claim->name);
    if (!is_answer) continue;
    with_answers.insert(claim->name);
    std::set<std::string>& names = holders[is_archive ? "/" : stem_of(inner.name)];
    names.insert(claim->name);
    most_holders = std::max(most_holders, names.size());
  }
  if (students.size() > 5 || (most_holders > 1 && !has_loose_answers)) return true;
  const bool answers_are_spread = with_answers.size() > 1 && !holders.contains("/");
  return students.size() > 1 && !has_loose_files && !answers_are_spread;
}

// Canvas names a second upload of "a.png" "a-1.png". Only the newest counts.
void KeepNewestUploads(std::vector<std::pair<Claim, ListedFile>>& uploads,
                       const std::set<std::string>& wanted, Student& student) {
  static const std::regex kRepeat(R"((.*)-\d+((?:\.[^.]*)?))");
  std::ranges::sort(uploads, {}, [](const auto& upload) {
    return std::tuple(upload.first.upload.size(), upload.first.upload,
                      upload.first.own_name.size());
  });
  std::map<std::string, const std::pair<Claim, ListedFile>*> newest;
  for (const auto& upload : uploads) {
    const std::string& own = upload.first.own_name;
    std::string name =
        wanted.contains(own)
            ? own
            : std::regex_replace(own, kRepeat, "$1$2", std::regex_constants::format_first_only);
    // With no "part.zip", "part-1.zip" and "part-2.zip" are likelier to be parts.
    if (IsArchive(own) && !newest.contains(name)) name = own;
    const auto*& place = newest[name];
    if (place != nullptr)
      student.concerns.push_back(
          fmt::format("{} was uploaded again; {} counts.", place->first.own_name, own));
    place = &upload;
  }
  for (const auto& [name, upload] : newest)
    student.files.push_back({name, upload->second.path, upload->second.trouble});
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

Roster ReadRoster(std::vector<ListedFile> files, const std::set<std::string>& wanted) {
  while (IsWrapped(files, wanted)) {
    const size_t length = TopOf(files[0]).size() + 1;
    for (ListedFile& file : files) file.name.erase(0, length);
    std::erase_if(files, [](const ListedFile& file) { return file.name.empty(); });
  }
  Roster roster;
  std::map<std::string, std::vector<std::pair<Claim, ListedFile>>> by_student;
  for (const ListedFile& file : files) {
    if (const std::optional<Claim> claim = ClaimOf(file)) {
      const std::string id = claim->canvas_id + "/" + claim->moodle_id;
      by_student[id == "/" ? claim->name : id].emplace_back(*claim, file);
    } else if (!file.IsFolder()) {
      roster.stray_files.push_back(ValidUtf8(file.name));
    }
  }
  for (auto& [id, uploads] : by_student) {
    const Claim& first = uploads[0].first;
    Student& student = roster.students.emplace_back(
        Student{.name = first.name, .canvas_id = first.canvas_id, .moodle_id = first.moodle_id});
    for (const auto& [claim, file] : uploads) {
      student.late |= claim.late;
      if (claim.canvas_id.empty() && !file.IsFolder())
        student.files.push_back({claim.own_name, file.path, file.trouble});
    }
    if (!student.canvas_id.empty()) KeepNewestUploads(uploads, wanted, student);
  }
  GiveUniqueNames(roster.students);
  return roster;
}

Roster RosterOfOne(std::vector<ListedFile> files, const std::string& name) {
  std::erase_if(files, std::mem_fn(&ListedFile::IsFolder));
  Roster roster = {{{.name = name, .files = std::move(files)}}};
  GiveUniqueNames(roster.students);
  return roster;
}

}  // namespace frustum::client

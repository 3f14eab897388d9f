#include "client/classroom/submissions/platform_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>
#include <set>

#include "client/classroom/submissions/file_list.h"

namespace frustum::client {
namespace {

// No file system has a longer name, and one would take std::regex too deep.
constexpr size_t kLongestName = 400;

// As in NAME_2026_12_19.zip. No Canvas is so young as to number a file 12 and a user 2026.
bool IsYearAndMonth(const PlatformName& name) {
  return name.id.size() == 4 && (name.id.starts_with("19") || name.id.starts_with("20")) &&
         !name.upload.empty() && name.upload.size() <= 2 && std::stoi(name.upload) <= 12;
}

}  // namespace

std::optional<PlatformName> ParseCanvasName(const std::string& name) {
  static const std::string kFile = R"(_(?:([1-9]\d*)_(.+)|((?:text|link)\.html)))";
  static const std::regex kAnonymous("(LATE_|late_)?(anon_[A-Za-z0-9]{5})()" + kFile);
  static const std::regex kNamed(R"((.+?)(_LATE|_late)?_([1-9]\d*))" + kFile);
  if (name.size() > kLongestName) return std::nullopt;
  std::smatch parts;
  const bool anonymous = std::regex_match(name, parts, kAnonymous);
  if (!anonymous && !std::regex_match(name, parts, kNamed)) return std::nullopt;
  return PlatformName{.student = parts[anonymous ? 2 : 1],
                      .id = parts[3],
                      .own_name = parts[parts[5].matched ? 5 : 6],
                      .late = parts[anonymous ? 1 : 2].matched,
                      .upload = parts[4]};
}

std::vector<std::string> CanvasConflicts(const std::vector<PlatformName>& names) {
  std::map<std::string, std::set<std::string>> bearers;
  std::map<std::pair<std::string, std::string>, int> uploads;
  for (const PlatformName& name : names) {
    if (name.id.empty()) continue;
    bearers[name.id].insert(name.student);
    ++uploads[{name.id, name.upload}];
  }
  // As in cs_184_NUMBER_NAME.zip. A whole class does not hand in three archives each.
  const bool archives_of_few = std::ranges::all_of(names, IsArchive, &PlatformName::own_name) &&
                               !bearers.empty() &&
                               names.size() >= (bearers.size() == 1 ? 2 : 3 * bearers.size());
  std::vector<std::string> conflicts;
  for (const PlatformName& name : names) {
    std::string& conflict = conflicts.emplace_back();
    if (bearers[name.id].size() > 1) {
      conflict = fmt::format("{} would be the id of both {} and {}", name.id,
                             *bearers[name.id].begin(), *bearers[name.id].rbegin());
    } else if (!name.upload.empty() && uploads[{name.id, name.upload}] > 1) {
      conflict = fmt::format("{} would be the number of two uploads", name.upload);
    } else if (IsYearAndMonth(name)) {
      conflict = fmt::format("{}_{} is a year and a month", name.id, name.upload);
    } else if (archives_of_few) {
      conflict = fmt::format("{} would be one student with several archives", name.student);
    }
  }
  return conflicts;
}

std::string WithoutCanvasSuffix(const std::string& name) {
  static const std::regex kRenamed(
      R"((.+?)-(?:\d+|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})((?:(?:\.[A-Za-z][A-Za-z0-9]*)*\.[A-Za-z0-9]*)?))");
  std::smatch parts;
  return name.size() <= kLongestName && std::regex_match(name, parts, kRenamed)
             ? parts.str(1) + parts.str(2)
             : "";
}

std::optional<PlatformName> ParseMoodleName(const std::string& name) {
  static const std::regex kName(R"((.*?)(?:_(\d+))?_assignsubmission_[a-z0-9]+(?:_(.*))?)");
  std::smatch parts;
  if (name.size() > kLongestName || !std::regex_match(name, parts, kName)) return std::nullopt;
  return PlatformName{.student = parts[1], .id = parts[2], .own_name = parts[3]};
}

}  // namespace frustum::client

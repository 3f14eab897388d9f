#include "client/classroom/report/row_matcher.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

using Rows = std::span<const Enrolment>;

template <class Predicate>
std::vector<size_t> RowsWhere(Rows rows, const Predicate& holds) {
  std::vector<size_t> found;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (holds(rows[i])) found.push_back(i);
  }
  return found;
}

// In lower case, with a space for each ASCII character that is not a letter or a digit.
std::string Spaced(const std::string& name) {
  std::string text = LowerCase(name);
  std::ranges::replace_if(
      text, [](char c) { return absl::ascii_isascii(c) && !absl::ascii_isalnum(c); }, ' ');
  return text;
}

std::string RunTogether(const std::string& name) {
  std::string text = Spaced(name);
  std::erase(text, ' ');
  return text;
}

bool IsSameName(const std::string& a, const std::string& b) {
  return !RunTogether(a).empty() &&
         (RunTogether(a) == RunTogether(b) || WordsOfName(a) == WordsOfName(b));
}

// Downloads run words together, and some put a group's name or a login in front.
bool OneNameHoldsTheOther(const std::string& a, const std::string& b) {
  const auto holds = [](const std::string& whole, const std::vector<std::string>& words) {
    return !words.empty() && std::ranges::all_of(words, [&](const std::string& word) {
      return whole.find(word) != std::string::npos;
    });
  };
  return holds(RunTogether(a), WordsOfName(b)) || holds(RunTogether(b), WordsOfName(a));
}

// The roster adds the id to a name that several have.
std::string NameInDownload(const v1::StudentResult& submission) {
  const std::string suffix = " (" + submission.canvas_id() + submission.moodle_id() + ")";
  const std::string& name = submission.student();
  return name.ends_with(suffix) ? name.substr(0, name.size() - suffix.size()) : name;
}

RowMatch OnlyRow(std::vector<size_t> found, const std::string& otherwise) {
  if (found.size() == 1) return {std::move(found)};
  return {{}, found.empty() ? otherwise : fmt::format("fits {} rows", found.size())};
}

RowMatch ByName(Rows rows, const std::string& name) {
  if (name.starts_with("anon_"))
    return {{}, "is anonymous, and Canvas's gradebook has no such codes"};
  const auto is_theirs = [&](const std::string& other) { return IsSameName(name, other); };
  return OnlyRow(RowsWhere(rows,
                           [&](const Enrolment& row) {
                             return is_theirs(row.name) || is_theirs(row.name + " " + row.id) ||
                                    std::ranges::any_of(row.other_names, is_theirs);
                           }),
                 "is no row's name, login or e-mail address");
}

// Of a group, Canvas downloads one member's files under the group's name and that member's id.
RowMatch ByCanvasId(Rows rows, const std::string& name, const std::string& id) {
  RowMatch match = OnlyRow(RowsWhere(rows, [&](const Enrolment& row) { return row.id == id; }),
                           "has an id that no row has");
  if (match.rows.empty() || OneNameHoldsTheOther(name, rows[match.rows[0]].name)) return match;
  const std::string& holder = rows[match.rows[0]].name;
  if (!ByName(rows, name).rows.empty())
    return {{}, fmt::format("has the id of {}, but another row's name", holder)};
  match.remark = fmt::format(
      "goes by its id to {}, whose name differs; if it is a group's, its other members get no "
      "grade",
      holder);
  return match;
}

RowMatch ByGroup(Rows rows, const std::string& name) {
  // Moodle has put spaces for the underscores in the name.
  std::vector<size_t> members = RowsWhere(rows, [&](const Enrolment& row) {
    return std::ranges::equal(row.group, name,
                              [](char a, char b) { return (a == '_' ? ' ' : a) == b; });
  });
  if (members.empty())
    members = RowsWhere(rows, [&](const Enrolment& row) {
      return !row.group.empty() && RunTogether(row.group) == RunTogether(name);
    });
  const auto is_other_group = [&](size_t i) { return rows[i].group != rows[members[0]].group; };
  if (std::ranges::any_of(members, is_other_group)) return {{}, "fits several groups"};
  return {members};
}

// The id is a participant's only if the name agrees, since groups are numbered apart from
// participants.
RowMatch ByMoodleId(Rows rows, const std::string& name, const std::string& id) {
  RowMatch match = OnlyRow(RowsWhere(rows, [&](const Enrolment& row) { return row.id == id; }),
                           "has an id that no row has, and is no group's name");
  if (match.rows.empty()) return match;
  const Enrolment& row = rows[match.rows[0]];
  if (OneNameHoldsTheOther(name, row.name) || IsSameName(name, row.anonymous_name)) return match;
  return {{},
          fmt::format("has the number of {}, but neither their name nor a group's",
                      row.name.empty() ? "a participant" : row.name)};
}

RowMatch MatchOne(Platform platform, Rows rows, const v1::StudentResult& submission) {
  const std::string name = NameInDownload(submission);
  if (platform == Platform::kCanvas)
    return submission.canvas_id().empty() ? ByName(rows, name)
                                          : ByCanvasId(rows, name, submission.canvas_id());
  if (RowMatch group = ByGroup(rows, name);
      !name.empty() && (!group.rows.empty() || !group.remark.empty()))
    return group;
  return submission.moodle_id().empty() ? ByName(rows, name)
                                        : ByMoodleId(rows, name, submission.moodle_id());
}

}  // namespace

std::vector<std::string> WordsOfName(const std::string& name) {
  std::vector<std::string> words = absl::StrSplit(Spaced(name), ' ', absl::SkipEmpty());
  std::ranges::sort(words);
  return words;
}

std::vector<RowMatch> MatchRows(Platform platform, Rows rows,
                                std::span<const v1::StudentResult> submissions) {
  std::vector<RowMatch> matches;
  std::map<size_t, std::set<size_t>> claimants;
  for (const v1::StudentResult& submission : submissions) {
    for (const size_t row : matches.emplace_back(MatchOne(platform, rows, submission)).rows)
      claimants[row].insert(matches.size() - 1);
  }
  for (const auto& [row, rivals] : claimants) {
    if (rivals.size() == 1) continue;
    for (const size_t i : rivals) {
      const size_t other = i == *rivals.begin() ? *rivals.rbegin() : *rivals.begin();
      matches[i] = {{}, fmt::format("fits the same row as {}", submissions[other].student())};
    }
  }
  return matches;
}

}  // namespace frustum::client

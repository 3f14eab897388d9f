// Which row of a gradebook a submission belongs to.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "frustum/v1/results.pb.h"

namespace frustum::client {

// A student's row in a platform's gradebook.
struct Enrolment {
  std::string id;
  std::string name;
  std::string anonymous_name;  // What Moodle calls them under blind marking: "Participant".
  std::string group;
  std::vector<std::string> other_names;  // Logins, e-mail addresses and the school's numbers.
};

enum class Platform { kCanvas, kMoodle };

struct RowMatch {
  std::vector<size_t> rows;  // Several for a group.
  // Why there are none or, if there are, what is odd about them. It follows the submission's name.
  std::string remark;
};

// One for each submission. No row is in two of them: where there is a doubt, it is in none.
std::vector<RowMatch> MatchRows(Platform platform, std::span<const Enrolment> rows,
                                std::span<const v1::StudentResult> submissions);

// The words of a name in lower case, sorted. Platforms drop and replace the punctuation between
// them.
std::vector<std::string> WordsOfName(const std::string& name);

}  // namespace frustum::client

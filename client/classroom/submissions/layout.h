// What the top level of a folder of submissions says about who has handed in what.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "client/classroom/submissions/file_list.h"

namespace frustum::client {

// Whose a file is.
struct Claim {
  enum class Source { kNobody, kOwnName, kCanvas, kMoodle };

  bool IsByPlatform() const { return source == Source::kCanvas || source == Source::kMoodle; }

  Source source = Source::kNobody;
  std::string student, id;  // Files are one student's if both are the same.
  std::string own_name;     // The file's name within their submission.
  bool late = false;
  std::string doubt;  // Why it is not taken for Canvas's, though its name looks so.
};

// One for each file. Whether names are Canvas's is decided from all of them together.
std::vector<Claim> ClaimsOf(const std::vector<ListedFile>& files);

// Whether the files are plainly one student's own folder: their results, or a project's files, are
// at the top.
bool IsOneStudentsWork(const std::vector<ListedFile>& files, const std::set<std::string>& wanted,
                       bool hands_in_a_program);

// Whether the files are those of a whole class, and not of one student who has several folders or
// archives.
enum class Likelihood { kUnlikely, kLikely, kAlmostCertain };
Likelihood LikelihoodOfAClass(const std::vector<ListedFile>& files,
                              const std::set<std::string>& wanted);

}  // namespace frustum::client

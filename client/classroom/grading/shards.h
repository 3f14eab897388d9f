#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "client/classroom/grading/result_folder.h"
#include "client/classroom/grading/review.h"

namespace frustum::client {

// The results of a class that was graded in shards. All of it throws a Failure.
class Shards {
 public:
  // Checks that they are of one assignment and one download, and that no shard or student is
  // missing.
  explicit Shards(const std::vector<std::filesystem::path>& folders);

  const std::string& title() const { return whole_.title(); }

  // Applies the folder's review and writes each student's files, as GradeClass does.
  GradedClass MergeInto(const ResultFolder& folder) const;

 private:
  Review ReviewIn(const ResultFolder& folder) const;

  v1::ClassResults whole_;
  // By name: each student's result, and the shard that has their page.
  std::map<std::string, std::pair<v1::StudentResult, ResultFolder>> students_;
};

}  // namespace frustum::client

#pragma once

#include <filesystem>

#include "client/formats/document/document.h"
#include "frustum/v1/results.pb.h"
#include "frustum/v1/review.pb.h"

namespace frustum::client {

// An instructor's own scores and comments. The file is theirs: no run writes it.
class Review {
 public:
  static constexpr const char* kFileName = "review.yaml";

  // Empty if the folder of results has no such file. Throws a Failure that names the line at fault.
  Review(const std::filesystem::path& results, const std::vector<std::string>& students,
         const std::vector<std::string>& tests);

  bool Concerns(const std::string& student) const;

  // The fingerprint of a student's result once this review is applied, from the one that it has
  // before. It changes whenever a decision about that student does.
  std::string FingerprintOf(const std::string& student, const std::string& before) const;

  // To a result that has been scored. Decisions that it already has stay, unless replaced.
  void Apply(v1::StudentResult& student) const;

 private:
  v1::Review review_;
};

}  // namespace frustum::client

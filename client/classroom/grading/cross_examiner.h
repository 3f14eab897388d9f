#pragma once

#include <mutex>
#include <set>
#include <vector>

#include "client/classroom/assignment/assignment.h"
#include "frustum/v1/results.pb.h"

namespace frustum::client {

// Diagnoses the student and not the picture: a mistake that would have spoilt a test which they
// passed is not theirs. Safe to use from many threads.
class CrossExaminer {
 public:
  CrossExaminer(const Assignment& assignment, Client& client);

  // Removes the explanations that have such a mistake. A program may have a mistake in a form that
  // a passed test does not show, so one stays if it reproduces a picture by itself and nothing else
  // does, or if two pictures cannot be reproduced without it. Throws a Failure.
  void RuleOut(v1::StudentResult& student) const;

 private:
  // What a test reveals is asked for when it is first needed.
  struct Witness {
    const ReadyTest* test = nullptr;
    std::mutex mutex;
    std::optional<std::set<std::string>> reveals;
  };

  bool IsRuledOut(const std::string& mistake, const v1::StudentResult& student) const;

  Client& client_;
  mutable std::vector<Witness> witnesses_;
};

}  // namespace frustum::client

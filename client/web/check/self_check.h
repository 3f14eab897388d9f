#pragma once

#include "client/classroom/grading/grader.h"
#include "client/web/uploads/confined_jobs.h"

namespace frustum::client::web {

struct CheckedWork {
  GradedStudent graded;
  // Sentences on the files that were not judged.
  std::vector<std::string> notes;
};

// Grades what one student uploads, and keeps nothing of it. Safe to use from many threads.
class SelfCheck {
 public:
  // Requires an assignment that was read for Assignment::Use::kSelfCheck.
  SelfCheck(const Assignment& assignment, Client& client, const ConfinedJobs& jobs);

  // Throws an HttpError, or a Failure that blames the service.
  CheckedWork Check(const Request& request) const;

  const Assignment& assignment() const { return assignment_; }

 private:
  const Assignment& assignment_;
  const ConfinedJobs& jobs_;
  const Grader grader_;
};

}  // namespace frustum::client::web

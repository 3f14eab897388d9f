// From a download of submissions to every student's result.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "client/classroom/assignment/assignment.h"
#include "client/classroom/grading/result_folder.h"

namespace frustum::client {

struct ClassOptions {
  // A folder, or an archive of one.
  std::filesystem::path submissions;
  // Whether all that is in it is one student's, as an autograder is given it.
  bool one_student = false;
  // Of the students in the order of their names, every `shard_count`th is graded.
  uint32_t shard_index = 0, shard_count = 1;
  // Students to grade at once. Default: by the processors and the servers.
  std::optional<int> jobs;
  uint64_t most_unpacked_bytes = uint64_t{16} << 30;
  // Whether students' programs are confined.
  bool sandbox = true;

  WarningSink warn = [](const std::string&) {};
  // Called before the first student and after each, by one thread at a time.
  std::function<void(size_t done, size_t total)> on_progress = [](size_t, size_t) {};
};

// Writes each student's result and page, and keeps those that an earlier run has written for the
// same files. The files of the whole class are left to ResultFolder::WriteClass. Throws a Failure.
GradedClass GradeClass(const Assignment& assignment, Client& client, const ClassOptions& options,
                       const ResultFolder& folder);

}  // namespace frustum::client

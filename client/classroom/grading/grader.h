#pragma once

#include "client/classroom/assignment/assignment.h"
#include "client/classroom/report/student_page.h"
#include "client/classroom/sandbox/sandbox.h"
#include "client/classroom/submissions/file_search.h"
#include "client/classroom/submissions/roster.h"

namespace frustum::client {

struct GradedStudent {
  v1::StudentResult result;
  std::vector<TestPictures> pictures;  // One for each test.
};

// Takes students from their files to their scores. Safe to use from many threads.
class Grader {
 public:
  // `sandbox` may be null if the assignment runs no programs.
  Grader(const Assignment& assignment, Client& client, const Sandbox* sandbox,
         std::filesystem::path scratch);

  // Changes whenever their result could.
  std::string FingerprintOf(const Student& student) const;

  // Nothing that a student hands in makes this throw; a server that fails does.
  GradedStudent Grade(const Student& student) const;

 private:
  void Judge(const ReadyTest& test, FoundFile file, v1::TestResult& result,
             TestPictures& pictures) const;
  v1::Comparison JudgeNumbers(const ReadyTest& test, FoundFile file) const;
  v1::Comparison JudgePicture(const ReadyTest& test, FoundFile file, TestPictures& pictures) const;

  const Assignment& assignment_;
  Client& client_;
  const Sandbox* sandbox_;
  const std::filesystem::path scratch_;
  const std::set<std::string> wanted_;
};

// The names of the files that the tests ask for.
std::set<std::string> WantedFiles(const Assignment& assignment);

}  // namespace frustum::client

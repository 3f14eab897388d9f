#pragma once

#include "client/classroom/assignment/assignment.h"
#include "client/classroom/grading/cross_examiner.h"
#include "client/classroom/report/student_page.h"
#include "client/classroom/sandbox/sandbox.h"
#include "client/classroom/submissions/file_search.h"
#include "client/classroom/submissions/roster.h"

namespace frustum::client {

// A larger file is not graded. These are well within a request.
inline constexpr size_t kLargestImageFile = size_t{200} << 20;
inline constexpr size_t kLargestNumberFile = size_t{16} << 20;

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

  // What fails on the grader's side makes the result incomplete. It throws a Failure only if no
  // server is left to ask, since every other student would then fail too.
  // `before_test` may throw, which leaves the remaining tests not graded.
  GradedStudent Grade(
      const Student& student, const std::function<void()>& before_test = [] {}) const;

 private:
  void GradeTests(const Student& student, const std::function<void()>& before_test,
                  GradedStudent& graded) const;
  void Judge(const ReadyTest& test, FoundFile file, v1::TestResult& result,
             TestPictures& pictures) const;
  v1::Comparison JudgeNumbers(const ReadyTest& test, const FoundFile& file) const;
  v1::Comparison JudgePicture(const ReadyTest& test, const FoundFile& file,
                              TestPictures& pictures) const;
  // Makes a call, and again if the server has failed in a way that may pass.
  Status Insist(const std::function<Status()>& call) const;

  const Assignment& assignment_;
  Client& client_;
  const Sandbox* sandbox_;
  const std::filesystem::path scratch_;
  const std::set<std::string> wanted_;
  const CrossExaminer cross_examiner_;
};

// The names of the files that the tests ask for.
std::set<std::string> WantedFiles(const Assignment& assignment);

}  // namespace frustum::client

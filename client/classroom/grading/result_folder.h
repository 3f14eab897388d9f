#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "frustum/v1/results.pb.h"

namespace frustum::client {

struct GradedClass {
  v1::ClassResults run;
  std::vector<v1::StudentResult> students;  // In the order of `run.students`.
  int kept = 0;                             // How many of them are an earlier run's.
};

// The folder that `frustum grade` writes. A student's result is written last of their files, so
// one that is there is whole, and a later run can keep it. All of these throw a Failure.
class ResultFolder {
 public:
  explicit ResultFolder(std::filesystem::path path) : path_(std::move(path)) {}

  // Refuses submissions that results would be written into.
  void CheckApartFrom(const std::filesystem::path& submissions) const;
  void Create() const;

  // Empty if there is none, or it cannot be read.
  std::optional<v1::StudentResult> FindStudent(const std::string& key) const;
  std::string ReadPage(const std::string& key) const;
  void WriteStudent(const v1::StudentResult& student, const std::string& page) const;

  v1::ClassResults ReadClass() const;
  // Also writes the class's page, and the exports that need no file of the instructor's.
  void WriteClass(const v1::ClassResults& run,
                  const std::vector<v1::StudentResult>& students) const;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace frustum::client

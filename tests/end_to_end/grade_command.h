#pragma once

#include <gmock/gmock.h>

#include <map>

#include "client/classroom/report/csv.h"
#include "tests/support/live_server.h"

namespace frustum::test {

// An assignment of one picture of 4 x 2 pixels, whose top left quarter is red.
class GradeCommand : public testing::Test {
 protected:
  GradeCommand() {
    folder_.Write("task/s.yaml", R"(
      scene: {nodes: [{mesh: {positions: [-1, 0, 0, 0.5, 0, 0, -1, 2, 0]}, material: {color: [1, 0, 0]}}]}
      options: {width: 4, height: 2}
      camera: {orthographic: {left: -1, right: 1, bottom: -1, top: 1, near: -1, far: 1}})");
    Assign("");
  }

  void Assign(const std::string& settings) const {
    folder_.Write("task/a.yaml",
                  "tests: [{scene: s.yaml, image: out.png, points: 10}]\n" + settings);
  }

  Outcome Grade(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(),
                     {"grade", "task/a.yaml", "--server", server_.process.address()});
    return folder_.Frustum(arguments);
  }

  // For each student: the score, and why they need a look.
  std::map<std::string, std::string> Grades(const std::string& path = "out/grades.csv") const {
    std::map<std::string, std::string> grades;
    for (const client::CsvRow& row : client::Csv::Parse(folder_.Read(path), path).rows)
      grades[row[0]] = row[1] + " " + row[6];
    return grades;
  }

  static constexpr const char* kRight =
      "P3 4 2 255 255 0 0 255 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n";
  static constexpr const char* kBlue =
      "P3 4 2 255 0 0 255 0 0 255 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n";
  const Folder folder_;
  const LiveServer server_;
};

}  // namespace frustum::test

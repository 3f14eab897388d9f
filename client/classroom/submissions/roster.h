// Who has handed in what: from a folder with a folder or an archive for each student, or from a
// bulk download of Canvas or Moodle.
#pragma once

#include <set>

#include "client/classroom/submissions/file_list.h"

namespace frustum::client {

struct Student {
  std::string name;  // No other student has it.
  std::string key;   // The same, as the name of a file.
  std::string canvas_id, moodle_id;
  bool late = false;
  std::vector<ListedFile> files;
  std::vector<std::string> concerns;
};

struct Roster {
  std::vector<Student> students;  // By name.
  std::vector<std::string> stray_files;
};

// `wanted` has the names of the files that tests ask for, which are never taken for repeats.
Roster ReadRoster(std::vector<ListedFile> files, const std::set<std::string>& wanted);

// All the files are one student's.
Roster RosterOfOne(std::vector<ListedFile> files, const std::string& name);

}  // namespace frustum::client

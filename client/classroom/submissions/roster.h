// Who has handed in what: from a folder with a folder or an archive for each student, or from a
// bulk download of Canvas or Moodle.
#pragma once

#include <functional>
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

struct LeftOutFile {
  std::string name;
  std::string reason;  // Continues a sentence that starts with the name.
};

// Each file of the download is in the files of one student, or is left out.
struct Roster {
  std::vector<Student> students;  // By name.
  std::vector<LeftOutFile> left_out;
  // How the download was understood, in sentences.
  std::vector<std::string> notes;
};

// Returns the files in an archive, or none if it cannot be read whole.
using ArchiveOpener = std::function<std::vector<ListedFile>(const ListedFile&)>;

// `wanted` has the names of the files that tests ask for, which tell a student's folder from a
// class's.
Roster ReadRoster(std::vector<ListedFile> files, const std::set<std::string>& wanted,
                  const ArchiveOpener& open = {});

// All the files are one student's.
Roster RosterOfOne(std::vector<ListedFile> files, const std::string& name);

}  // namespace frustum::client

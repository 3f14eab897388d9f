// The names in bulk downloads, as Canvas makes them in lib/content_zipper.rb and
// Attachment.make_unique_filename, and Moodle in mod/assign/classes/downloader.php.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace frustum::client {

// What a platform's name for a file or a folder says.
struct PlatformName {
  std::string student;   // Or a group. It is as the platform has simplified it.
  std::string id;        // Empty in an anonymous download, and for Moodle's default group.
  std::string own_name;  // The student's name for the file. Empty for a folder.
  bool late = false;
  std::string upload;  // Canvas's number of the file.
};

// NAME[_LATE]_USER_UPLOAD_FILE, [LATE_]anon_CODE_UPLOAD_FILE, or either with "text.html" or
// "link.html" in place of the last two. Other names can look the same; see CanvasConflicts.
std::optional<PlatformName> ParseCanvasName(const std::string& name);

// For each name, why Canvas cannot have written it along with the others, or nothing.
std::vector<std::string> CanvasConflicts(const std::vector<PlatformName>& names);

// Canvas renames a file that a student has ever uploaded before: "a.png" becomes "a-1.png", and
// from the eighth time on gets a UUID. Returns the name without such an ending, or nothing if it
// has none.
std::string WithoutCanvasSuffix(const std::string& name);

// NAME[_ID]_assignsubmission_PLUGIN[_FILE]. The id is a participant's or, where students hand in as
// groups, the group's. Nothing in the name tells which.
std::optional<PlatformName> ParseMoodleName(const std::string& name);

}  // namespace frustum::client

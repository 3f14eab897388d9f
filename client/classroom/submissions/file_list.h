// Folders and archives as one kind of list.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace frustum::client {

struct ListedFile {
  bool IsFolder() const { return name.ends_with('/'); }

  std::string name;            // Relative, with '/' between its parts and after a folder's.
  std::filesystem::path path;  // Of a regular file with its bytes.
  std::string trouble;         // If there is none, why: "is a link".
  bool our_fault = false;      // The trouble is a limit or a failure of the grader's.
  std::string alias;           // What the student may have called it, if a platform has renamed it.
};

// Sorted by name. Follows no link, and leaves out what operating systems and tools litter.
std::vector<ListedFile> ListFolder(const std::filesystem::path& folder);

bool IsArchive(const std::string& name);
std::string WithoutArchiveExtension(const std::string& name);

// Unpacks archives within one budget. Each file goes into the folder under a number, and never
// under its own name, so no archive can write anywhere else.
class Unpacker {
 public:
  Unpacker(std::filesystem::path folder, uint64_t most_bytes, size_t most_files)
      : folder_(std::move(folder)), bytes_left_(most_bytes), files_left_(most_files) {}

  // Lists as ListFolder does. If it cannot read to the end, the archive gets the trouble.
  std::vector<ListedFile> Unpack(ListedFile& packed);

 private:
  std::filesystem::path folder_;
  uint64_t bytes_left_;
  size_t files_left_;
};

}  // namespace frustum::client

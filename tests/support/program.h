// Runs programs as a user would, in a folder of their own.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

namespace frustum::test {

inline const std::filesystem::path kBinFolder = FRUSTUM_BIN_DIR;
inline const std::filesystem::path kExamples = FRUSTUM_SOURCE_DIR "/examples";

struct Outcome {
  int status;  // The exit status, or 128 plus the signal.
  std::string out, err;
  double seconds;
  size_t peak_bytes;  // Resident, in the program or the largest child that it waited for.
};

// A temporary folder, removed with all that is in it.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  const std::filesystem::path& path() const { return path_; }

  // Makes the folders on the way, and returns the file's whole path.
  std::filesystem::path Write(const std::filesystem::path& name, const std::string& bytes) const;
  std::string Read(const std::filesystem::path& name) const;
  std::set<std::string> Names() const;

  // Runs a program here, without FRUSTUM_SERVER. The first word is looked up in PATH.
  Outcome Run(std::vector<std::string> command) const;
  Outcome Frustum(std::vector<std::string> arguments) const;

 private:
  std::filesystem::path path_;
};

}  // namespace frustum::test

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace frustum::client {

// These throw a Failure that starts with the path.
void CheckReadable(const std::filesystem::path& path);
std::string ReadFile(const std::filesystem::path& path);
void CheckWritable(const std::filesystem::path& path);

// Lower-case, with its dot.
std::string ExtensionOf(const std::filesystem::path& path);

// Whether a name is relative and stays inside its folder.
bool StaysInside(const std::filesystem::path& name);

// A file that appears under its name only when it is committed, so that a full disk or an interrupt
// leaves what was there before. Throws as the functions above.
class StagedFile {
 public:
  explicit StagedFile(const std::filesystem::path& path);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  void Write(std::string_view bytes) const;
  void Commit();

 private:
  std::filesystem::path path_, target_, temporary_;
  int descriptor_ = -1;
  bool named_ = false;
};

// Through a StagedFile.
void WriteFile(const std::filesystem::path& path, std::string_view bytes);

}  // namespace frustum::client

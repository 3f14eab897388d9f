#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace frustum::cli {

// These throw a Failure that starts with the path.
void CheckReadable(const std::filesystem::path& path);
std::string ReadFile(const std::filesystem::path& path);
void CheckWritable(const std::filesystem::path& path);

// Lower-case, with its dot.
std::string ExtensionOf(const std::filesystem::path& path);

struct FileContent {
  std::filesystem::path path;
  std::string_view bytes;
};

// No file appears under its name until all are written, so a full disk or an interrupt leaves what
// was there before.
void WriteFiles(const std::vector<FileContent>& files);

}  // namespace frustum::cli

#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "client/web/http/message.h"

namespace frustum::client::web {

struct UploadedFile {
  std::string name;  // Relative and without "..", with '/' between its folders.
  std::string_view bytes;
};

// In the form of UploadedFile::name. Throws an HttpError if it has none.
std::string CheckedFileName(std::string name);

// For Route::check_head. Throws an HttpError unless the body will be multipart/form-data.
void CheckIsUpload(const Request& request);

// The parts called "file", of which there is at least one. Throws an HttpError for any other part,
// and for a name that leads out of its folder.
std::vector<UploadedFile> FilesOf(const Request& request);

// Writes a file under its name. Throws an HttpError if an earlier one with other bytes is in its
// way.
void WriteUploadedFile(const std::filesystem::path& folder, const UploadedFile& file);

}  // namespace frustum::client::web

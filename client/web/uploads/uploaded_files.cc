#include "client/web/uploads/uploaded_files.h"

#include <absl/strings/ascii.h>

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/web/http/multipart.h"
#include "client/web/http/spool.h"

namespace frustum::client::web {
namespace {

[[noreturn]] void RefuseName(const std::string& name, const std::string& cause) {
  throw HttpError(400, fmt::format("the file name {} {}", Quoted(name), cause), "file");
}

}  // namespace

std::string CheckedFileName(std::string name) {
  constexpr size_t kLongestName = 1024;
  constexpr size_t kLongestStep = 255;
  constexpr int kDeepestFolder = 32;
  std::ranges::replace(name, '\\', '/');
  if (std::ranges::any_of(name, absl::ascii_iscntrl)) RefuseName(name, "has a control character");
  if (name.size() > kLongestName || std::ranges::count(name, '/') > kDeepestFolder)
    RefuseName(name, "is too long");
  if (!StaysInside(name))
    RefuseName(name, "leads out of the upload; it must be relative, and have no \"..\"");
  const std::filesystem::path normal = std::filesystem::path(name).lexically_normal();
  if (!normal.has_filename() || normal == ".") RefuseName(name, "does not name a file");
  for (const std::filesystem::path& step : normal) {
    if (step.native().size() > kLongestStep) RefuseName(name, "is too long");
  }
  return normal;
}

void CheckIsUpload(const Request& request) {
  BoundaryOf(request.Header("content-type").value_or(""));
}

std::vector<UploadedFile> FilesOf(const Request& request) {
  std::vector<UploadedFile> files;
  for (const Part& part :
       SplitMultipart(request.body, BoundaryOf(request.Header("content-type").value_or("")))) {
    if (part.name != "file")
      throw HttpError(400,
                      fmt::format("there is a part {}; every part must be called \"file\", and "
                                  "options go into the query",
                                  Quoted(part.name)),
                      part.name);
    // What a browser sends for a form in which no file was chosen.
    if (part.file_name == "" && part.bytes.empty()) continue;
    if (part.file_name.value_or("").empty())
      throw HttpError(400, "a part has no file name; with curl, write -F file=@NAME", "file");
    files.push_back({CheckedFileName(*part.file_name), part.bytes});
  }
  if (files.empty()) throw HttpError(400, "there is no part called \"file\"", "file");
  return files;
}

void WriteUploadedFile(const std::filesystem::path& folder, const UploadedFile& file) {
  const std::filesystem::path path = folder / CheckedFileName(file.name);
  std::error_code error;
  std::filesystem::create_directories(path.parent_path(), error);
  const Descriptor made(open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600));
  if (made.get() >= 0) return AppendTo(made, file.bytes);
  if (errno != EEXIST && errno != ENOTDIR)
    ServiceFailed("cannot write an uploaded file: {}", std::generic_category().message(errno));
  if (!std::filesystem::is_regular_file(path, error) || ReadFile(path) != file.bytes)
    RefuseName(file.name, "is in the upload twice; give each file its folder in its name");
}

}  // namespace frustum::client::web

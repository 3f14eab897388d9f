#include "client/formats/files/scratch_folder.h"

#include <cstdlib>

#include "client/formats/files/failure.h"

namespace frustum::client {

ScratchFolder::ScratchFolder(const std::filesystem::path& parent) {
  std::error_code error;
  std::string name =
      (parent.empty() ? std::filesystem::temp_directory_path(error) : parent) / "frustum-XXXXXX";
  if (error || mkdtemp(name.data()) == nullptr)
    BadInput("{}: cannot make a temporary folder; set TMPDIR", name);
  path_ = std::filesystem::absolute(name);
  on_interrupt_.emplace(path_.string());
}

ScratchFolder::~ScratchFolder() {
  namespace fs = std::filesystem;
  std::error_code error;
  fs::remove_all(path_, error);
  if (!error) return;
  // A program may have locked folders of its own.
  fs::permissions(path_, fs::perms::owner_all, fs::perm_options::add, error);
  for (fs::recursive_directory_iterator it(path_, error), end; it != end; it.increment(error)) {
    if (fs::is_directory(it->symlink_status(error)))
      fs::permissions(*it, fs::perms::owner_all, fs::perm_options::add, error);
  }
  fs::remove_all(path_, error);
}

}  // namespace frustum::client

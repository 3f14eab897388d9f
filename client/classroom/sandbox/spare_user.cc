#include "client/classroom/sandbox/spare_user.h"

#include <pwd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "client/formats/files/failure.h"
#include "system/census.h"

namespace frustum::client {
namespace {

// Debian gives no account an id from 60000 to 64999, and systemd takes its own from 61184 on.
// Containers that map ids map these.
constexpr uid_t kFirstSpareUser = 60600;
constexpr uid_t kLastSpareUser = 61183;

bool HasAccount(uid_t id) {
  passwd entry{};
  passwd* found = nullptr;
  std::array<char, 4096> strings{};
  getpwuid_r(id, &entry, strings.data(), strings.size(), &found);
  return found != nullptr;
}

// The name of an abstract socket is a lock that needs no file, and is freed however its holder
// ends.
bool TryToLock(int socket, uid_t id) {
  sockaddr_un address = {AF_UNIX};
  fmt::format_to(&address.sun_path[1], "frustum-user-{}", id);
  return bind(socket, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
}

}  // namespace

SpareUser::SpareUser() : id_(kFirstSpareUser) {
  // The orphans of an earlier program count against their user's limit on processes until the
  // system has reaped them, which can take seconds.
  std::set<uid_t> busy;
  for (; id_ <= kLastSpareUser; ++id_) {
    if (busy.contains(id_) || HasAccount(id_)) continue;
    lock_ = Descriptor(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
    if (!TryToLock(lock_.get(), id_)) continue;
    busy = UsersOfProcesses();
    if (!busy.contains(id_)) return;
  }
  ServiceFailed("no user id from {} to {} is free to run a program under", kFirstSpareUser,
                kLastSpareUser);
}

SpareUser::~SpareUser() {
  std::error_code error;
  for (std::filesystem::directory_iterator it("/dev/shm", error), end; !error && it != end;
       it.increment(error)) {
    struct stat status {};
    if (lstat(it->path().c_str(), &status) == 0 && status.st_uid == id_) unlink(it->path().c_str());
  }
}

void SpareUser::Give(const std::filesystem::path& folder) const {
  std::error_code error;
  std::ignore = lchown(folder.c_str(), id_, id_);
  for (std::filesystem::recursive_directory_iterator it(folder, error), end; !error && it != end;
       it.increment(error))
    std::ignore = lchown(it->path().c_str(), id_, id_);
}

}  // namespace frustum::client

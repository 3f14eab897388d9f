#pragma once

#include <sys/types.h>

#include <filesystem>

#include "system/descriptor.h"

namespace frustum::client {

// A user id that has no account and that no other program of a grader on this machine is running
// under, for as long as this exists. Programs that run at once can then neither signal one another
// nor use up one another's processes. It is for a grader that is root.
class SpareUser {
 public:
  // Throws a Failure if there is none.
  SpareUser();
  SpareUser(const SpareUser&) = delete;
  SpareUser& operator=(const SpareUser&) = delete;
  // Removes what the user has left in /dev/shm.
  ~SpareUser();

  uid_t id() const { return id_; }

  // With all that is in it. It follows no link.
  void Give(const std::filesystem::path& folder) const;

 private:
  uid_t id_;
  Descriptor lock_;
};

}  // namespace frustum::client

#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace frustum::server {

// The bearer tokens that a server takes. With none, it takes every call. Safe to use from many
// threads.
class Tokens {
 public:
  explicit Tokens(const std::vector<std::string>& tokens) { Replace(tokens); }

  void Replace(const std::vector<std::string>& tokens);

  // Whether a call may go on, given the value of its "authorization" metadata, which may be empty.
  bool Admit(std::string_view authorization) const;

 private:
  mutable std::mutex mutex_;
  // Hashes are compared, so that the time taken tells nothing about a token.
  std::vector<std::string> hashes_;
};

}  // namespace frustum::server

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum::server {

// The bearer tokens that a server takes. With none, it takes every call.
class Tokens {
 public:
  explicit Tokens(const std::vector<std::string>& tokens);

  // Whether a call may go on, given the value of its "authorization" metadata, which may be empty.
  bool Admit(std::string_view authorization) const;

 private:
  // Hashes are compared, so that the time taken tells nothing about a token.
  std::vector<std::string> hashes_;
};

}  // namespace frustum::server

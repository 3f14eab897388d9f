#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum::server {

// The bearer tokens that a server takes. With none, it takes every call.
class Tokens {
 public:
  explicit Tokens(const std::vector<std::string>& tokens);

  // Takes the value of the "authorization" metadata, or nothing.
  bool Admit(std::string_view authorization) const;

 private:
  // Hashes are compared, so that the time taken tells nothing about a token.
  std::vector<std::string> hashes_;
};

}  // namespace frustum::server

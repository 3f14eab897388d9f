#include "server/rpc/tokens.h"

#include <strings.h>

#include <algorithm>

#include "frustum/contract.h"

namespace frustum::server {

Tokens::Tokens(const std::vector<std::string>& tokens) {
  for (const std::string& token : tokens) hashes_.push_back(AssetName(token));
}

bool Tokens::Admit(std::string_view authorization) const {
  constexpr std::string_view kScheme = "Bearer ";
  if (hashes_.empty()) return true;
  if (authorization.size() <= kScheme.size() ||
      strncasecmp(authorization.data(), kScheme.data(), kScheme.size()) != 0)
    return false;
  return std::ranges::count(hashes_, AssetName(authorization.substr(kScheme.size()))) != 0;
}

}  // namespace frustum::server

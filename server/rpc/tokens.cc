#include "server/rpc/tokens.h"

#include <strings.h>

#include <algorithm>

#include "frustum/contract.h"

namespace frustum::server {

void Tokens::Replace(const std::vector<std::string>& tokens) {
  std::vector<std::string> hashes;
  hashes.reserve(tokens.size());
  for (const std::string& token : tokens) hashes.push_back(AssetName(token));
  const std::scoped_lock lock(mutex_);
  hashes_.swap(hashes);
}

bool Tokens::Admit(std::string_view authorization) const {
  constexpr std::string_view kScheme = "Bearer ";
  const std::scoped_lock lock(mutex_);
  if (hashes_.empty()) return true;
  if (authorization.size() <= kScheme.size() ||
      strncasecmp(authorization.data(), kScheme.data(), kScheme.size()) != 0)
    return false;
  return std::ranges::count(hashes_, AssetName(authorization.substr(kScheme.size()))) != 0;
}

}  // namespace frustum::server

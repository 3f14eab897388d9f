#include "frustum/contract.h"

#include <openssl/sha.h>

#include <array>

namespace frustum {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdef";

}  // namespace

std::string AssetName(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), digest.data());
  std::string name;
  for (const unsigned char byte : digest) name += {kHexDigits[byte >> 4], kHexDigits[byte & 15]};
  return name;
}

bool IsAssetName(std::string_view text) {
  return text.size() == size_t{2} * SHA256_DIGEST_LENGTH &&
         text.find_first_not_of(kHexDigits) == std::string_view::npos;
}

}  // namespace frustum

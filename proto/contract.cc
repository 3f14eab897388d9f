#include "frustum/contract.h"

#include <openssl/evp.h>
#include <openssl/sha.h>

#include <algorithm>
#include <array>
#include <memory>

namespace frustum {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdef";

}  // namespace

std::string AssetName(std::string_view bytes, void (*between_blocks)()) {
  constexpr size_t kBlockBytes = size_t{1} << 20;
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  const std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> hash(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  if (!hash || EVP_DigestInit(hash.get(), EVP_sha256()) != 1) throw std::bad_alloc();
  for (size_t first = 0; first < bytes.size(); first += kBlockBytes) {
    if (between_blocks != nullptr) between_blocks();
    EVP_DigestUpdate(hash.get(), &bytes[first], std::min(kBlockBytes, bytes.size() - first));
  }
  EVP_DigestFinal(hash.get(), digest.data(), nullptr);
  std::string name;
  for (const unsigned char byte : digest) name += {kHexDigits[byte >> 4], kHexDigits[byte & 15]};
  return name;
}

bool IsAssetName(std::string_view text) {
  return text.size() == size_t{2} * SHA256_DIGEST_LENGTH &&
         text.find_first_not_of(kHexDigits) == std::string_view::npos;
}

}  // namespace frustum

// The parts of the frustum.v1 contract that proto files cannot express.
#pragma once

#include <string>
#include <string_view>

namespace frustum {

// The key of the trailing metadata that holds a serialized v1::ErrorDetail.
inline constexpr const char* kErrorDetailKey = "frustum-error-bin";

// The key of the trailing metadata that names a call in the server's log. A caller may choose the
// name, with the same key: up to 64 letters, digits, dots, dashes and underscores.
inline constexpr const char* kRequestIdKey = "x-request-id";

// The key of the trailing metadata that tells one running server from another.
inline constexpr const char* kServerIdKey = "frustum-server-id";

// The name of a serialized v1::Asset: its SHA-256 as 64 lower-case hex digits.
// If `between_blocks` is given, it is called for each MiB, and may throw to give up.
std::string AssetName(std::string_view bytes, void (*between_blocks)() = nullptr);

bool IsAssetName(std::string_view text);

}  // namespace frustum

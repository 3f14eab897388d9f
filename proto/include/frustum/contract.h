// The parts of the frustum.v1 contract that proto files cannot express.
#pragma once

#include <string>
#include <string_view>

namespace frustum {

// The key of the trailing metadata that holds a serialized v1::ErrorDetail.
inline constexpr const char* kErrorDetailKey = "frustum-error-bin";

// The name of a serialized v1::Asset: its SHA-256 as 64 lower-case hex digits.
std::string AssetName(std::string_view bytes);

bool IsAssetName(std::string_view text);

}  // namespace frustum

#pragma once

#include <algorithm>
#include <cstring>
#include <limits>
#include <type_traits>

namespace frustum::client::gltf {

// The number that is stored as a `Stored` at an address of any alignment. A normalized integer is
// a fraction of its type's greatest value, and at least -1.
template <typename Stored, typename Number>
Number ComponentAt(const void* address, bool normalized) {
  Stored stored;
  std::memcpy(&stored, address, sizeof stored);
  if constexpr (std::is_integral_v<Stored> && std::is_floating_point_v<Number>) {
    constexpr auto kGreatest = static_cast<Number>(std::numeric_limits<Stored>::max());
    if (normalized) return std::max<Number>(static_cast<Number>(stored) / kGreatest, -1);
  }
  return static_cast<Number>(stored);  // NOLINT(bugprone-signed-char-misuse): it is a number.
}

}  // namespace frustum::client::gltf

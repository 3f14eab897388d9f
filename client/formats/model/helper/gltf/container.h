// The two forms of a glTF file: JSON text, and the binary container GLB.
#pragma once

#include <optional>
#include <string_view>

namespace frustum::client::gltf {

struct Container {
  std::string_view json;
  std::optional<std::string_view> binary;
};

// Whether it is the GLB of glTF 1.0, whose layout is another.
bool IsFirstVersionGlb(std::string_view file);

// Bytes that do not start as a GLB does are all JSON. Throws a Failure.
Container SplitContainer(std::string_view file);

}  // namespace frustum::client::gltf

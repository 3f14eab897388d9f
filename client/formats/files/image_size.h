#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace frustum::client {

struct ImageSize {
  uint32_t width, height;

  friend bool operator==(const ImageSize&, const ImageSize&) = default;
};

// From the header of a PNG, JPEG or OpenEXR file: the pixels as they are stored, whatever a tag
// says of their orientation. Nothing for a damaged file or another format. Throws a Failure if the
// file cannot be read.
std::optional<ImageSize> ReadImageSize(const std::filesystem::path& path);

}  // namespace frustum::client

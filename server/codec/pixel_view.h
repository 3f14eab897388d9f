#pragma once

#include <span>
#include <string_view>

#include "frustum/v1/image.pb.h"

namespace frustum::server {

// Raw pixels that something else owns, row by row from the top.
struct PixelView {
  int width, height, channels;
  v1::ChannelType type;
  std::string_view bytes;
};

template <typename T>
std::string_view BytesOf(std::span<const T> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

}  // namespace frustum::server

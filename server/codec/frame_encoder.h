#pragma once

#include <functional>
#include <vector>

#include "server/codec/image_encoder.h"

namespace frustum::server {

// The distances that a picture of the depth runs between.
struct DepthRange {
  float nearest = 0, farthest = 1;
};

// Encodes every output of a frame, from its rows as ImageEncoder takes them.
class FrameEncoder {
 public:
  // Requires outputs as ToOutputs leaves them.
  FrameEncoder(const v1::Outputs& outputs, bool has_alpha, const DepthRange& range,
               const FileSettings& settings);

  // Sets the images of `out` to the next bytes of each file. Throws CANCELLED after a stop.
  void Append(const Frame& rows, v1::Frame& out);

 private:
  // Some of a frame's pixels, counted row by row.
  struct Part {
    template <typename T>
    std::span<const T> Of(const PixelBuffer<T>& buffer) const {
      return buffer.pixels().subspan(first, count);
    }

    const Frame& frame;
    size_t first, count;
  };

  struct File {
    v1::Image* (v1::Frame::*image)();
    ImageEncoder encoder;
    std::function<void(const Part&, ImageEncoder&, v1::Image&)> append;
  };

  std::vector<File> files_;
  std::optional<double> depth_scale_;  // Set if depths become integers.
  std::stop_token stop_;
};

}  // namespace frustum::server

#pragma once

#include <optional>

#include "server/codec/image_encoder.h"

namespace frustum::server {

// Encodes every output of a frame, from its rows as ImageEncoder takes them.
class FrameEncoder {
 public:
  // Requires outputs as ToOutputs leaves them.
  FrameEncoder(const v1::Outputs& outputs, const PixelRect& image, bool has_alpha,
               ImageCodec& codec);

  // Sets the images of `out` to the next bytes of each file.
  void Append(const Frame& rows, v1::Frame& out);

 private:
  std::optional<ImageEncoder> color_, depth_, ids_, normals_, overdraw_;
  bool normals_as_picture_, overdraw_as_picture_;
};

}  // namespace frustum::server

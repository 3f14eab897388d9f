#pragma once

#include <filesystem>

#include "core/scene/frame.h"
#include "frustum/v1/frame.pb.h"
#include "server/codec/helper_process.h"
#include "server/codec/pixel_view.h"
#include "server/request_error.h"

namespace frustum::server {

// Between pixels and image formats. Raw, NPY and PNG are written here, and all else goes through
// the helper process. Safe to use from many threads.
class ImageCodec {
 public:
  explicit ImageCodec(std::filesystem::path helper_program) : helper_(std::move(helper_program)) {}

  // Fills the images of `out`. Requires outputs as ToOutputs leaves them, and a frame that has
  // them.
  void EncodeFrame(const Frame& frame, const v1::Outputs& outputs, bool has_alpha, v1::Frame& out);

  // From an image file to raw bytes, at most Texture::kMaxSide on a side.
  v1::Image Decode(const v1::Image& file, const Field& field);

 private:
  v1::Image Encode(const PixelView& pixels, const v1::Encoding& encoding);
  v1::Image EncodeColors(std::span<const Rgba8> colors, const PixelRect& window,
                         const v1::Encoding& encoding, bool has_alpha);

  HelperProcess helper_;
};

}  // namespace frustum::server

#pragma once

#include <filesystem>
#include <string>

#include "frustum/v1/frame.pb.h"
#include "server/codec/helper_pool.h"
#include "server/request_error.h"

namespace frustum::server {

struct DecodedImage {
  v1::Image raw;  // Without data if it was too large.
  bool lossy = false;
  bool is_linear = false;  // The levels are linear light, and must not be taken for sRGB.
};

struct DecodeLimits {
  uint32_t side;
  uint64_t pixels;
  // Some decoders allocate for the whole image before they say how large it is.
  uint64_t pixels_to_allow_memory_for = pixels;
};

struct DecodeOptions {
  // For a picture that is to be judged, and not for a texture: it is turned as a viewer would show
  // it, and is refused only if the decoder finds fault with it.
  bool as_shown = false;
  // Whether linear light is to become sRGB.
  bool srgb = false;
  // For a file that holds linear light: red, green and blue as floats, in place of levels.
  bool as_light = false;
};

// Between raw pixels and image files, through the helper process. Safe to use from many threads.
class ImageCodec {
 public:
  // `helper_program` is frustum-codec, which has frustum-decode beside it.
  explicit ImageCodec(const std::filesystem::path& helper_program, int most_helpers = 2)
      : helpers_(helper_program, most_helpers),
        decoders_(helper_program.parent_path() / "frustum-decode", most_helpers) {}

  // Returns the bytes of an image file. Encode and Decode throw CANCELLED after a stop.
  std::string Encode(v1::Image raw, const v1::Encoding& encoding, bool srgb = false,
                     const std::stop_token& stop = {});

  // Decodes a file to raw bytes, unless the image is too large. A failure of the helper's own is
  // not blamed on the field.
  DecodedImage Decode(const v1::Image& file, const DecodeLimits& limits, const Field& field,
                      const std::stop_token& stop = {}, const DecodeOptions& options = {});

 private:
  HelperPool helpers_, decoders_;
};

}  // namespace frustum::server

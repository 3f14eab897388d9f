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
};

// Between raw pixels and image files, through the helper process. Safe to use from many threads.
class ImageCodec {
 public:
  explicit ImageCodec(const std::filesystem::path& helper_program, int most_helpers = 2)
      : helpers_(helper_program, most_helpers) {}

  std::string Encode(v1::Image raw, const v1::Encoding& encoding);

  // To raw bytes, unless a side is longer than `max_side`.
  DecodedImage Decode(const v1::Image& file, uint32_t max_side, const Field& field);

 private:
  HelperPool helpers_;
};

}  // namespace frustum::server

#pragma once

#include <map>

#include "frustum/v1/render_service.pb.h"

namespace frustum {

// Gives PNG files whose strips came from several calls the checksum of the whole, and so the very
// bytes of one call.
class PngJoiner {
 public:
  // Takes every strip, in order.
  void Mend(v1::RenderStripsResponse& strip);

 private:
  void Mend(const v1::RenderStripsResponse& strip, v1::Frame& frame, int eye);

  std::map<std::pair<int, int>, uint32_t> checksums_;  // By eye and by field.
};

}  // namespace frustum

// The visibility methods side by side.
#pragma once

#include <string>
#include <vector>

#include "frustum/v1/frame.pb.h"

namespace frustum::client {

struct MethodReport {
  v1::Visibility method;
  std::string refusal;  // If it cannot take the scene. The rest is then unset.
  uint64_t build_micros = 0, frame_micros = 0;
  uint64_t pixels = 0, differing_pixels = 0;  // From the z-buffer's.
  v1::FrameStats stats;
};

std::string MethodsAsTable(const std::vector<MethodReport>& reports);
std::string MethodsAsJson(const std::vector<MethodReport>& reports);

}  // namespace frustum::client

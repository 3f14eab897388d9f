// The page that follows a scene through the pipeline.
#pragma once

#include <optional>
#include <string>

#include "frustum/v1/render_service.pb.h"

namespace frustum::client {

struct VertexNumber {
  uint32_t node, vertex;
};

struct Explanation {
  std::string title;
  v1::TransformResponse all;  // With the world and indices stages of every node.
  std::optional<VertexNumber> chosen;
  v1::NodeStages vertex;  // Every stage of the chosen vertex alone.
  v1::Image picture;      // A PNG file, which may be smaller than the image.
  uint32_t width, height;
  std::string lens;  // As DescribeLens gives it.
};

std::string ExplanationPage(const Explanation& explanation);

}  // namespace frustum::client

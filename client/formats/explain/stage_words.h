// The pipeline's results in words, for tables and pages.
#pragma once

#include <string>

#include "frustum/v1/render_service.pb.h"

namespace frustum::client {

// "100100 left, above".
std::string DescribeOutcode(uint32_t outcode);

// "the eye looks along -z, ...".
std::string DescribeConvention(const v1::CustomConvention& convention);

// "two-point perspective".
std::string DescribePerspective(v1::PerspectiveKind kind);

// "left -1, right 1, ...".
std::string DescribeVolume(const v1::ViewVolume& volume);

// "normalization . scale . shear", with the given sign between the names.
std::string ProductOfFactors(const v1::TransformResponse& response, std::string_view times);

// Such as "the lens model fisheye with (0.1, 0, 0, 0)". Empty where the matrices say all.
std::string DescribeLens(const v1::Camera& camera);

}  // namespace frustum::client

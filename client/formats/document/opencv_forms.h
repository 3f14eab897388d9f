// Intrinsics as OpenCV's users have them: K as one matrix, and arrays with any nesting.
#pragma once

#include <array>
#include <string>

#include "client/formats/document/document.h"

namespace frustum::client {

inline constexpr const char* kIntrinsicsType = "frustum.v1.Intrinsics";

// The names that K may have.
inline constexpr std::array kCameraMatrixKeys = {"K", "k", "camera_matrix", "cameraMatrix"};

// The same map with fx, skew, cx, fy and cy in place of K, and its distortion as one list. Throws a
// Failure that starts with "file_name:line: path".
Value WithPlainIntrinsics(const Value& map, const std::string& file_name, const std::string& path);

}  // namespace frustum::client

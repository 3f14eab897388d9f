#pragma once

#include <string>
#include <string_view>

#include "frustum/v1/comparison.pb.h"

namespace frustum::client {

inline bool IsNpy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

// An array that numpy.save wrote, row by row. Throws a Failure that starts with `name`.
v1::NumberSet ReadNpyNumbers(std::string_view bytes, const std::string& name);

}  // namespace frustum::client

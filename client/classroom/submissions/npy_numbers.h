#pragma once

#include <string>
#include <string_view>

#include "client/formats/files/npy.h"
#include "frustum/v1/comparison.pb.h"

namespace frustum::client {

// An array that numpy.save wrote, row by row. Throws a Failure that starts with `name`.
v1::NumberSet ReadNpyNumbers(std::string_view bytes, const std::string& name);

}  // namespace frustum::client

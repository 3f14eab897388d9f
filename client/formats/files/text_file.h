#pragma once

#include <string>

namespace frustum::client {

// As NormalizeText in system/text_encoding.h, but it throws a Failure.
std::string DecodeText(std::string bytes, const std::string& name);

}  // namespace frustum::client

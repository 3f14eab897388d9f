#pragma once

#include <filesystem>
#include <string>

#include "frustum/v1/image.pb.h"

namespace frustum::cli {

// The format that a file's extension stands for. Throws a Failure if there is none.
v1::ImageFormat FormatOf(const std::filesystem::path& path);

// Replaces the one %d or %0Nd in the pattern by the frame's number, and %% by %. Nothing else in it
// is special. Throws a Failure unless it has exactly one place for the number.
std::string NumberedName(const std::string& pattern, int frame);

// "a.png" and "_left" make "a_left.png".
std::string WithSuffix(const std::filesystem::path& path, std::string_view suffix);

}  // namespace frustum::cli

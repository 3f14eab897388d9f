#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "frustum/v1/image.pb.h"

namespace frustum::client {

// The format to ask a server for, by a file's extension. Throws a Failure if there is none.
v1::ImageFormat FormatOf(const std::filesystem::path& path);

// What a pattern's places stand for.
struct NameParts {
  std::optional<std::string> input;   // {name}
  std::optional<std::string> camera;  // {camera}
  std::optional<int> number;          // %d or %0Nd. If it is set, %% stands for %.
};

// Fills the places of those parts that are set. Nothing else in the pattern is special.
std::string NameFrom(std::string_view pattern, const NameParts& parts);

// "a.png" and "_left" make "a_left.png".
std::string WithSuffix(const std::filesystem::path& path, std::string_view suffix);

}  // namespace frustum::client

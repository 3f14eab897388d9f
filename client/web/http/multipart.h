// Bodies of the type multipart/form-data: RFC 7578.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frustum::client::web {

struct Part {
  std::string name;
  std::optional<std::string> file_name;  // As it was sent, so with any folders.
  std::string_view bytes;                // Within the body.
};

inline constexpr size_t kMostParts = 2000;

// The boundary that a Content-Type gives. Throws an HttpError.
std::string BoundaryOf(std::string_view content_type);

// Throws an HttpError. Its time is linear in the size of the body.
std::vector<Part> SplitMultipart(std::string_view body, const std::string& boundary);

}  // namespace frustum::client::web

#include "client/cli/output/output_name.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"

namespace frustum::client {

v1::ImageFormat FormatOf(const std::filesystem::path& path) {
  static constexpr std::array<std::pair<std::string_view, v1::ImageFormat>, 13> kFormats = {{
      {".png", v1::IMAGE_FORMAT_PNG},
      {".jpg", v1::IMAGE_FORMAT_JPEG},
      {".jpeg", v1::IMAGE_FORMAT_JPEG},
      {".webp", v1::IMAGE_FORMAT_WEBP},
      {".tif", v1::IMAGE_FORMAT_TIFF},
      {".tiff", v1::IMAGE_FORMAT_TIFF},
      {".exr", v1::IMAGE_FORMAT_EXR},
      {".ppm", v1::IMAGE_FORMAT_PPM},
      {".bmp", v1::IMAGE_FORMAT_BMP},
      {".tga", v1::IMAGE_FORMAT_TGA},
      {".gif", v1::IMAGE_FORMAT_RAW},
      {".npy", v1::IMAGE_FORMAT_NPY},
      {".raw", v1::IMAGE_FORMAT_RAW},
  }};
  std::vector<std::string_view> known;
  for (const auto& [extension, format] : kFormats) {
    if (extension == ExtensionOf(path)) return format;
    known.push_back(extension);
  }
  BadInput("{}: the extension picks the format; end the name with one of {}", path.string(),
           fmt::join(known, " "));
}

std::string NameFrom(std::string_view pattern, const NameParts& parts) {
  std::string name;
  const auto replace = [&](std::string_view place, const std::optional<std::string>& text) {
    if (!text || !pattern.starts_with(place)) return false;
    name += *text;
    pattern.remove_prefix(place.size());
    return true;
  };
  const auto replace_number = [&](int number) {
    const bool padded = pattern.size() >= 4 && pattern.starts_with("%0") && pattern[2] >= '1' &&
                        pattern[2] <= '9' && pattern[3] == 'd';
    return replace("%%", "%") || replace("%d", std::to_string(number)) ||
           (padded &&
            replace(pattern.substr(0, 4), fmt::format("{:0{}}", number, pattern[2] - '0')));
  };
  while (!pattern.empty()) {
    if (replace("{name}", parts.input) || replace("{camera}", parts.camera) ||
        (parts.number && replace_number(*parts.number)))
      continue;
    name += pattern[0];
    pattern.remove_prefix(1);
  }
  return name;
}

std::string WithSuffix(const std::filesystem::path& path, std::string_view suffix) {
  return path.parent_path() /
         fmt::format("{}{}{}", path.stem().string(), suffix, path.extension().string());
}

}  // namespace frustum::client

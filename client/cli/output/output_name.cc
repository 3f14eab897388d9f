#include "client/cli/output/output_name.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "client/cli/failure.h"
#include "client/cli/files.h"

namespace frustum::cli {

v1::ImageFormat FormatOf(const std::filesystem::path& path) {
  static constexpr std::array<std::pair<std::string_view, v1::ImageFormat>, 12> kFormats = {{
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

std::string NumberedName(const std::string& pattern, int frame) {
  std::string name;
  int numbers = 0;
  for (std::string_view rest = pattern; !rest.empty();) {
    const bool padded = rest.size() >= 4 && rest.starts_with("%0") && rest[2] >= '1' &&
                        rest[2] <= '9' && rest[3] == 'd';
    if (padded || rest.starts_with("%d")) {
      name += fmt::format("{:0{}}", frame, padded ? rest[2] - '0' : 1);
      rest.remove_prefix(padded ? 4 : 2);
      ++numbers;
    } else {
      name += rest[0];
      rest.remove_prefix(rest.starts_with("%%") ? 2 : 1);
    }
  }
  if (numbers != 1)
    BadInput(
        "{}: with --turntable a name needs one place for the frame's number, as in frame%03d.png",
        pattern);
  return name;
}

std::string WithSuffix(const std::filesystem::path& path, std::string_view suffix) {
  return path.parent_path() /
         fmt::format("{}{}{}", path.stem().string(), suffix, path.extension().string());
}

}  // namespace frustum::cli

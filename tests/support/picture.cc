#include "tests/support/picture.h"

#include <png.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

namespace frustum::test {

int Picture::Count(Rgba color) const { return static_cast<int>(std::ranges::count(pixels, color)); }

Picture DecodePng(const std::string& file) {
  png_image png = {.version = PNG_IMAGE_VERSION};
  if (png_image_begin_read_from_memory(&png, file.data(), file.size()) == 0) {
    throw std::runtime_error(png.message);
  }
  png.format = PNG_FORMAT_RGBA;
  Picture picture = {static_cast<int>(png.width), static_cast<int>(png.height)};
  picture.pixels.resize(size_t{png.width} * png.height);
  if (png_image_finish_read(&png, nullptr, picture.pixels.data(), 0, nullptr) == 0) {
    throw std::runtime_error(png.message);
  }
  return picture;
}

std::string EncodeWithLibpng(const Picture& picture) {
  const bool opaque = std::ranges::all_of(picture.pixels, [](Rgba p) { return p[3] == 255; });
  const size_t channels = opaque ? 3 : 4;
  std::vector<uint8_t> levels(channels * picture.pixels.size() + 1);
  for (size_t i = 0; i < picture.pixels.size(); ++i) {
    std::memcpy(&levels[channels * i], &picture.pixels[i], sizeof(Rgba));
  }
  png_image png = {.version = PNG_IMAGE_VERSION,
                   .width = static_cast<uint32_t>(picture.width),
                   .height = static_cast<uint32_t>(picture.height),
                   .format = opaque ? PNG_FORMAT_RGB : PNG_FORMAT_RGBA};
  size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::string file(size, '\0');
  if (png_image_write_to_memory(&png, file.data(), &size, 0, levels.data(), 0, nullptr) == 0) {
    throw std::runtime_error(png.message);
  }
  file.resize(size);
  return file;
}

double ShareDiffering(const Picture& a, const Picture& b, int levels) {
  if (a.width != b.width || a.height != b.height) return 1;
  size_t differing = 0;
  for (size_t i = 0; i < a.pixels.size(); ++i) {
    const auto off = [&](int c) { return std::abs(a.pixels[i][c] - b.pixels[i][c]) > levels; };
    differing += off(0) || off(1) || off(2) ? 1 : 0;
  }
  return static_cast<double>(differing) / static_cast<double>(a.pixels.size());
}

}  // namespace frustum::test

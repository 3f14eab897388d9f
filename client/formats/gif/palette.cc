#include "client/formats/gif/palette.h"

#include <algorithm>
#include <span>
#include <unordered_map>

namespace frustum::client {
namespace {

using Rgb = std::array<uint8_t, 3>;

struct Shade {
  Rgb color;
  int64_t count = 0;
  uint8_t index = 0;
};

struct ColorBox {
  explicit ColorBox(std::span<Shade*> its_shades) : shades(its_shades) {
    int64_t count = 0;
    std::array<int64_t, 3> sums{};
    for (const Shade* shade : shades) {
      count += shade->count;
      for (int c = 0; c < 3; ++c) sums[c] += shade->count * shade->color[c];
    }
    for (int c = 0; c < 3; ++c) mean[c] = static_cast<uint8_t>((sums[c] + count / 2) / count);
    std::array<int64_t, 3> errors{};
    for (const Shade* shade : shades) {
      for (int c = 0; c < 3; ++c)
        errors[c] += shade->count * (shade->color[c] - mean[c]) * (shade->color[c] - mean[c]);
    }
    axis = static_cast<int>(std::ranges::max_element(errors) - errors.begin());
    error = errors[0] + errors[1] + errors[2];
    last_below = sums[axis] / count;
  }

  std::span<Shade*> shades;
  Rgb mean;
  int axis;
  int64_t error, last_below;
};

}  // namespace

IndexedImage Quantize(std::string_view pixels) {
  const auto* bytes = reinterpret_cast<const uint8_t*>(pixels.data());
  std::unordered_map<uint32_t, Shade> by_color;
  std::vector<Shade*> of_pixel(pixels.size() / 4);
  std::vector<Shade*> shades;
  for (size_t i = 0; i < of_pixel.size(); ++i, bytes += 4) {
    if (bytes[3] < 128) continue;
    const Rgb color = {bytes[0], bytes[1], bytes[2]};
    const bool repeats = i > 0 && of_pixel[i - 1] != nullptr && of_pixel[i - 1]->color == color;
    Shade& shade =
        repeats ? *of_pixel[i - 1]
                : by_color.try_emplace(color[0] | color[1] << 8 | color[2] << 16, Shade{color})
                      .first->second;
    if (shade.count++ == 0) shades.push_back(&shade);
    of_pixel[i] = &shade;
  }

  std::vector<ColorBox> boxes;
  if (!shades.empty()) boxes.emplace_back(shades);
  while (!boxes.empty() && boxes.size() < IndexedImage::kTransparent) {
    ColorBox& worst = *std::ranges::max_element(boxes, {}, &ColorBox::error);
    if (worst.error == 0) break;
    const std::span<Shade*> all = worst.shades;
    const size_t above =
        all.end() - std::partition(all.begin(), all.end(), [&](const Shade* shade) {
          return shade->color[worst.axis] <= worst.last_below;
        });
    worst = ColorBox(all.first(all.size() - above));
    boxes.emplace_back(all.last(above));
  }

  IndexedImage image;
  for (const ColorBox& box : boxes) {
    for (Shade* shade : box.shades) shade->index = static_cast<uint8_t>(image.palette.size());
    image.palette.push_back(box.mean);
  }
  for (const Shade* shade : of_pixel)
    image.indices.push_back(shade != nullptr ? shade->index : IndexedImage::kTransparent);
  return image;
}

}  // namespace frustum::client

#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

namespace frustum::test {

using Rgba = std::array<uint8_t, 4>;

// Row by row from the top.
struct Picture {
  int width = 0, height = 0;
  std::vector<Rgba> pixels;

  Rgba At(int x, int y) const { return pixels.at(static_cast<size_t>(y) * width + x); }
  int Count(Rgba color) const;
  friend bool operator==(const Picture&, const Picture&) = default;
};

// Through libpng, with its default settings. Both throw std::runtime_error.
Picture DecodePng(const std::string& file);
std::string EncodeWithLibpng(const Picture& picture);

// The share of pixels in which red, green or blue differs by more than `levels`.
double ShareDiffering(const Picture& a, const Picture& b, int levels);

template <typename T>
std::vector<T> ValuesOf(std::string_view bytes) {
  std::vector<T> values(bytes.size() / sizeof(T));
  std::memcpy(values.data(), bytes.data(), values.size() * sizeof(T));
  return values;
}

// The values in a NumPy file, after its header.
template <typename T>
std::vector<T> NpyValues(std::string_view file) {
  return ValuesOf<T>(file.substr(10 + ValuesOf<uint16_t>(file.substr(8, 2)).at(0)));
}

}  // namespace frustum::test

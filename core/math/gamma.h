// Powers and the sRGB curve, with the same bits on every machine.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace frustum {

// x^exponent, for x from 0 to about 1 and an exponent that is not negative; 0^0 is 1. Good to
// 1e-12.
double PowerOfFraction(double x, double exponent);

// The sRGB curve of IEC 61966-2-1 and its inverse, for values from 0 to 1.
double SrgbFromLinear(double linear);
double LinearFromSrgb(double encoded);

// The light that each of a channel's levels stands for.
const std::array<float, 256>& LinearOfSrgbLevels();
const std::array<float, 256>& LinearOfPlainLevels();

// The nearest 8-bit level, with halves rounded up. Both clamp to 0..1. Requires a value that is not
// NaN.
uint32_t SrgbLevel(float linear);
inline uint32_t PlainLevel(float value) {
  return static_cast<int32_t>(255 * std::min(std::max(value, 0.0F), 1.0F) + 0.5F);
}

}  // namespace frustum

#include "core/math/gamma.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frustum {
namespace {

struct LevelTables {
  // The curve is never so steep that a bucket holds more than one step.
  static constexpr int kBuckets = 4096;

  LevelTables() {
    for (int level = 0; level < 256; ++level) {
      srgb[level] = static_cast<float>(LinearFromSrgb(level / 255.0));
      plain[level] = static_cast<float>(level / 255.0);
      step_up[level] = level < 255 ? static_cast<float>(LinearFromSrgb((level + 0.5) / 255)) : 2;
    }
    for (int bucket = 0, level = 0; bucket <= kBuckets; ++bucket) {
      while (static_cast<float>(bucket) / kBuckets >= step_up[level]) ++level;
      first_in_bucket[bucket] = static_cast<uint8_t>(level);
    }
  }

  std::array<float, 256> srgb, plain, step_up;
  std::array<uint8_t, kBuckets + 1> first_in_bucket;
};

const LevelTables kLevelTables;

}  // namespace

double PowerOfFraction(double x, double exponent) {
  if (!(x > 0)) return exponent == 0 ? 1 : 0;
  // x = 2^e m with m near 1, and ln m = 2 (s + s^3/3 + s^5/5 + ...).
  int e = 0;
  const double m = std::frexp(x, &e) * std::numbers::sqrt2;
  const double s = (m - 1) / (m + 1);
  double series = 0;
  for (const double n : {19, 17, 15, 13, 11, 9, 7, 5, 3, 1}) series = 1 / n + s * s * series;
  const double log2 =
      std::clamp(exponent * (e - 0.5 + 2 * std::numbers::log2e * s * series), -1100.0, 1000.0);

  const double whole = std::nearbyint(log2);
  const double t = (log2 - whole) * std::numbers::ln2;
  double exp = 1;
  for (const double n : {11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1}) exp = 1 + t * (1 / n) * exp;
  return std::ldexp(exp, static_cast<int>(whole));
}

double SrgbFromLinear(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * PowerOfFraction(linear, 1 / 2.4) - 0.055;
}

double LinearFromSrgb(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : PowerOfFraction((encoded + 0.055) / 1.055, 2.4);
}

const std::array<float, 256>& LinearOfSrgbLevels() { return kLevelTables.srgb; }
const std::array<float, 256>& LinearOfPlainLevels() { return kLevelTables.plain; }

uint32_t SrgbLevel(float linear) {
  linear = std::min(std::max(linear, 0.0F), 1.0F);
  const uint32_t level =
      kLevelTables.first_in_bucket[static_cast<int>(linear * LevelTables::kBuckets)];
  return level + (linear >= kLevelTables.step_up[level] ? 1 : 0);
}

}  // namespace frustum

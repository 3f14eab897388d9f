// How a student turns a colour into the levels of the image file.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "core/grade/simulate/picture.h"
#include "core/math/gamma.h"

namespace frustum::grade {

struct OutputHabits {
  // kPower approximates the sRGB curve by a power of 1 / 2.2. The inverses decode where they should
  // encode.
  enum class Curve { kAsAsked, kNone, kSrgb, kPower, kInverseSrgb, kInversePower };

  Curve curve = Curve::kAsAsked;
  bool red_blue_swapped = false;
};

// Every way in which a colour may have been written, for recognising a picture's background.
inline std::vector<OutputHabits> AllOutputHabits() {
  using enum OutputHabits::Curve;
  std::vector<OutputHabits> all;
  for (const auto curve : {kNone, kSrgb, kPower, kInverseSrgb, kInversePower}) {
    for (const bool swapped : {false, true}) all.push_back({curve, swapped});
  }
  return all;
}

// The level of one channel, whose value is clamped to the range from 0 to 1.
inline double ToLevel(double value, bool srgb_asked, const OutputHabits& habits) {
  using enum OutputHabits::Curve;
  constexpr double kGamma = 2.2;  // The usual stand-in for the sRGB curve.
  const double c = value > 0 ? std::min(value, 1.0) : 0;
  switch (habits.curve == kAsAsked && srgb_asked ? kSrgb : habits.curve) {
    case kSrgb:
      return 255 * SrgbFromLinear(c);
    case kInverseSrgb:
      return 255 * LinearFromSrgb(c);
    case kPower:
      return 255 * PowerOfFraction(c, 1 / kGamma);
    case kInversePower:
      return 255 * PowerOfFraction(c, kGamma);
    case kAsAsked:
    case kNone:
      break;
  }
  return 255 * c;
}

inline Vector3 InChannelOrder(Vector3 color, const OutputHabits& habits) {
  if (habits.red_blue_swapped) std::swap(color.x, color.z);
  return color;
}

// The colour that a right renderer writes as these levels.
inline Vector3 ValueOfLevels(Levels levels, bool srgb_asked) {
  const auto value = [&](double level) {
    const double fraction = std::clamp(level / 255, 0.0, 1.0);
    return srgb_asked ? LinearFromSrgb(fraction) : fraction;
  };
  return {value(levels.x), value(levels.y), value(levels.z)};
}

inline Levels ToLevels(Vector3 color, bool srgb_asked, const OutputHabits& habits) {
  const auto [r, g, b] = InChannelOrder(color, habits);
  return {ToLevel(r, srgb_asked, habits), ToLevel(g, srgb_asked, habits),
          ToLevel(b, srgb_asked, habits)};
}

}  // namespace frustum::grade

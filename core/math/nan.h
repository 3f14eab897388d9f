// The NaN that arithmetic makes, as of 0 / 0, has its sign bit set on x86-64 and clear on arm64.
#pragma once

#include <cmath>
#include <limits>

namespace frustum {

// The value itself, or for any NaN one that has the same bits on every processor.
inline double WithCanonicalNan(double value) {
  return std::isnan(value) ? std::numeric_limits<double>::quiet_NaN() : value;
}

}  // namespace frustum

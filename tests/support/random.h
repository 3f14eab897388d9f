#pragma once

#include <cstdint>
#include <random>

#include "core/math/vector.h"

namespace frustum::test {

// The same numbers for a seed with every standard library, whose distributions may differ.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  double Uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  // From low to high, both included.
  int Between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool Chance(double probability) { return Uniform(0, 1) < probability; }

  Vector3 InCube(double low, double high) {
    return {Uniform(low, high), Uniform(low, high), Uniform(low, high)};
  }
  Vector3 OnSphere() {
    Vector3 v = InCube(-1, 1);
    while (Length(v) > 1 || Length(v) < 0.1) v = InCube(-1, 1);
    return Unit(v);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace frustum::test

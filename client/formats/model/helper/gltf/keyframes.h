// The interpolation of an animation sampler, as in appendix C of the glTF 2.0 specification.
#pragma once

#include "client/formats/model/helper/gltf/accessor.h"

namespace frustum::client::gltf {

// Finite and in order. Throws a Failure.
std::vector<float> ReadKeyTimes(const Json& sampler, const Document& document, Buffers& buffers);

// Before the first key and after the last, the value is that key's.
class Keyframes {
 public:
  // Throws a Failure.
  Keyframes(const Json& sampler, const Document& document, Buffers& buffers);

  std::vector<double> ValueAt(double seconds) const;
  // A unit quaternion. Linear interpolation follows the shorter arc at an even speed. Throws a
  // Failure if the values are not quaternions.
  std::vector<double> RotationAt(double seconds) const;

 private:
  enum class Interpolation { kStep, kLinear, kCubicSpline };
  // A time as the share `t` of the way from one key to another, which may be the same.
  struct Interval {
    size_t from = 0, to = 0;
    double t = 0;
  };

  Interval IntervalAt(double seconds) const;

  Json sampler_;
  Interpolation interpolation_ = Interpolation::kLinear;
  std::vector<float> times_;
  Elements values_;  // A spline has three for each key: in-tangent, value and out-tangent.
};

}  // namespace frustum::client::gltf

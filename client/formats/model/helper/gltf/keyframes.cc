#include "client/formats/model/helper/gltf/keyframes.h"

#include <algorithm>

#include "client/formats/model/helper/gltf/matrix.h"
#include "client/formats/model/portable_math.h"

namespace frustum::client::gltf {
namespace {

Quaternion QuaternionAt(const float* q) { return Normalized({q[0], q[1], q[2], q[3]}); }

Quaternion Slerp(const Quaternion& a, const Quaternion& b, double t) {
  // Below this angle the arc and its chord agree to the precision of a float.
  constexpr double kSmallAngle = 1e-4;
  const double cosine = a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
  const double angle = ArcCosine(std::min(std::abs(cosine), 1.0));
  const double of_a = angle < kSmallAngle ? 1 - t : Sine((1 - t) * angle);
  const double of_b = std::copysign(angle < kSmallAngle ? t : Sine(t * angle), cosine);
  Quaternion sum;
  for (int i = 0; i < 4; ++i) sum[i] = of_a * a[i] + of_b * b[i];
  return Normalized(sum);
}

}  // namespace

std::vector<float> ReadKeyTimes(const Json& sampler, const Document& document, Buffers& buffers) {
  const Elements times = ReadAccessor(sampler["input"], document, buffers);
  if (times.width != 1 || !times.IsFinite() || !std::ranges::is_sorted(times.numbers))
    sampler["input"].Refuse("must hold times in rising order");
  return times.numbers;
}

Keyframes::Keyframes(const Json& sampler, const Document& document, Buffers& buffers)
    : sampler_(sampler),
      times_(ReadKeyTimes(sampler, document, buffers)),
      values_(ReadAccessor(sampler["output"], document, buffers)) {
  const std::string_view name = sampler["interpolation"].Text("LINEAR");
  if (name == "STEP") {
    interpolation_ = Interpolation::kStep;
  } else if (name == "CUBICSPLINE") {
    interpolation_ = Interpolation::kCubicSpline;
  } else if (name != "LINEAR") {
    sampler["interpolation"].Refuse("({}) must be STEP, LINEAR or CUBICSPLINE", Quoted(name));
  }
  const size_t needed = times_.size() * (interpolation_ == Interpolation::kCubicSpline ? 3 : 1);
  if (needed == 0 || values_.size() == 0 || values_.size() % needed != 0)
    sampler["output"].Refuse("has {} values, which does not fit {} keys", values_.size(),
                             times_.size());
  if (!values_.IsFinite()) sampler["output"].Refuse("has a value that is not finite");
  // Morph weights are scalars, of which each key has one for each target.
  values_.width = values_.numbers.size() / needed;
}

Keyframes::Interval Keyframes::IntervalAt(double seconds) const {
  // A time that is typed as 0.1 must reach the key whose time is the float nearest to 0.1.
  const auto now = static_cast<float>(std::clamp(seconds, -1e30, 1e30));
  const size_t next = std::ranges::upper_bound(times_, now) - times_.begin();
  if (next == 0) return {};
  if (next == times_.size() || interpolation_ == Interpolation::kStep) return {next - 1, next - 1};
  const double start = times_[next - 1];
  return {next - 1, next, (now - start) / (times_[next] - start)};
}

std::vector<double> Keyframes::ValueAt(double seconds) const {
  const auto [from, to, t] = IntervalAt(seconds);
  const double duration = double{times_[to]} - times_[from];
  const double t2 = t * t;
  const double t3 = t2 * t;
  std::vector<double> value(values_.width);
  for (size_t i = 0; i < value.size(); ++i) {
    value[i] = interpolation_ != Interpolation::kCubicSpline
                   ? (1 - t) * values_[from][i] + t * values_[to][i]
                   : (2 * t3 - 3 * t2 + 1) * values_[3 * from + 1][i] +
                         duration * (t3 - 2 * t2 + t) * values_[3 * from + 2][i] +
                         (3 * t2 - 2 * t3) * values_[3 * to + 1][i] +
                         duration * (t3 - t2) * values_[3 * to][i];
  }
  return value;
}

std::vector<double> Keyframes::RotationAt(double seconds) const {
  if (values_.width != 4) sampler_["output"].Refuse("must have a quaternion for each key");
  Quaternion rotation;
  if (interpolation_ == Interpolation::kCubicSpline) {
    const std::vector<double> q = ValueAt(seconds);
    rotation = Normalized({q[0], q[1], q[2], q[3]});
  } else {
    const auto [from, to, t] = IntervalAt(seconds);
    rotation = Slerp(QuaternionAt(values_[from]), QuaternionAt(values_[to]), t);
  }
  return {rotation.begin(), rotation.end()};
}

}  // namespace frustum::client::gltf

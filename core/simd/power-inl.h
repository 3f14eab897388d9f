// Powers from exactly specified operations, since the C library's differ between machines.
#if defined(FRUSTUM_CORE_SIMD_POWER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SIMD_POWER_INL_H
#undef FRUSTUM_CORE_SIMD_POWER_INL_H
#else
#define FRUSTUM_CORE_SIMD_POWER_INL_H
#endif

#include <numbers>

#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The logarithm to base 2. Requires an x that is above 0 and not denormal.
HWY_INLINE Floats Log2(Floats x) {
  // x = 2^exponent m, with m from sqrt(1/2) to sqrt(2).
  const Ints bits = hn::BitCast(kI32, x);
  const Ints exponent =
      hn::ShiftRight<23>(bits - hn::BitCast(kI32, Splat(std::numbers::sqrt2_v<float> / 2)));
  const Floats m = hn::BitCast(kF32, bits - hn::ShiftLeft<23>(exponent));
  // ln m = 2 (s + s^3/3 + s^5/5 + ...). With |s| < 0.172, four terms leave less than 3e-8.
  const Floats s = (m - Splat(1.0F)) / (m + Splat(1.0F));
  const Floats s2 = s * s;
  const Floats series =
      Splat(1.0F) + s2 * (Splat(1 / 3.0F) + s2 * (Splat(1 / 5.0F) + s2 * Splat(1 / 7.0F)));
  return hn::ConvertTo(kF32, exponent) + Splat(2 * std::numbers::log2e_v<float>) * s * series;
}

// 2^x. Requires -126 <= x <= 126.
HWY_INLINE Floats Exp2(Floats x) {
  const Floats rounder = Splat(0x1.8p23F);
  const Floats whole = (x + rounder) - rounder;
  // The Taylor series of e^t. With |t| < 0.347, seven terms leave less than 2e-7.
  const Floats t = (x - whole) * Splat(std::numbers::ln2_v<float>);
  Floats series = Splat(1.0F);
  for (int n = 6; n > 0; --n)
    series = Splat(1.0F) + t * Splat(1.0F / static_cast<float>(n)) * series;
  return series * hn::BitCast(kF32, hn::ShiftLeft<23>(WholeToInts(whole) + Splat(127)));
}

// x^exponent for x from 0 to 1 and an exponent that is not negative; 0^0 is 1. Let x be 0 where the
// result would be below 2^-60, because denormal numbers are a hundred times slower on some
// processors.
HWY_INLINE Floats Power(Floats x, float exponent) {
  auto rest = static_cast<uint32_t>(exponent);
  if (static_cast<float>(rest) != exponent) {
    const Floats logarithm = Splat(exponent) * Log2(hn::Max(x, Splat(0x1p-120F)));
    return hn::IfThenElseZero(x > hn::Zero(kF32), Exp2(hn::Max(logarithm, Splat(-60.0F))));
  }
  if (rest == 0) return Splat(1.0F);
  for (; rest % 2 == 0; rest /= 2) x = x * x;
  Floats result = x;
  while ((rest /= 2) != 0) {
    x = x * x;
    if (rest % 2 != 0) result = result * x;
  }
  return result;
}

// LinearFromSrgb, for each lane.
HWY_INLINE Floats DecodeSrgb(Floats encoded) {
  const Floats base = (hn::Min(encoded, Splat(1.0F)) + Splat(0.055F)) / Splat(1.055F);
  return hn::IfThenElse(encoded > Splat(0.04045F), Power(base, 2.4F), encoded / Splat(12.92F));
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

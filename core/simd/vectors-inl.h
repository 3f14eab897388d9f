// Three-dimensional vectors, one in each lane.
#if defined(FRUSTUM_CORE_SIMD_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SIMD_VECTORS_INL_H
#undef FRUSTUM_CORE_SIMD_VECTORS_INL_H
#else
#define FRUSTUM_CORE_SIMD_VECTORS_INL_H
#endif

#include <array>

#include "core/math/vector.h"
#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

struct Vectors {
  Floats x, y, z;
};

HWY_INLINE Vectors Splat(const std::array<float, 3>& v) {
  return {Splat(v[0]), Splat(v[1]), Splat(v[2])};
}
HWY_INLINE Vectors Splat(Vector3 v) {
  return {Splat(static_cast<float>(v.x)), Splat(static_cast<float>(v.y)),
          Splat(static_cast<float>(v.z))};
}

HWY_INLINE Vectors operator+(const Vectors& a, const Vectors& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
HWY_INLINE Vectors operator-(const Vectors& a, const Vectors& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
HWY_INLINE Vectors operator*(const Vectors& a, const Vectors& b) {
  return {a.x * b.x, a.y * b.y, a.z * b.z};
}
HWY_INLINE Vectors operator*(Floats k, const Vectors& v) { return {k * v.x, k * v.y, k * v.z}; }

HWY_INLINE Floats Dot(const Vectors& a, const Vectors& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
HWY_INLINE Vectors Cross(const Vectors& a, const Vectors& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// max(x, 0), and 0 for NaN.
HWY_INLINE Floats PositivePart(Floats x) { return Greater(x, hn::Zero(kF32)); }

// From 0 to 1, and 0 for NaN.
HWY_INLINE Floats Saturated(Floats x) { return hn::Min(PositivePart(x), Splat(1.0F)); }

HWY_INLINE Vectors Saturated(const Vectors& v) {
  return {Saturated(v.x), Saturated(v.y), Saturated(v.z)};
}

HWY_INLINE Floats Mix(Floats a, Floats b, Floats t) { return a + t * (b - a); }
HWY_INLINE Vectors Mix(const Vectors& a, const Vectors& b, Floats t) { return a + t * (b - a); }

// The same number in all three components.
HWY_INLINE Vectors Grey(Floats value) { return {value, value, value}; }

HWY_INLINE Floats MaxComponent(const Vectors& v) { return Greater(Greater(v.x, v.y), v.z); }

// 1 / |v|, and finite even where v is zero.
HWY_INLINE Floats InverseLength(const Vectors& v) {
  return Splat(1.0F) / hn::Sqrt(Dot(v, v) + Splat(0x1p-120F));
}

// The unit vector along v. Zero stays zero.
HWY_INLINE Vectors Unit(const Vectors& v) { return InverseLength(v) * v; }

// One row of a matrix times the direction (v, 0), and times the point (v, 1).
HWY_INLINE Floats TimesDirection(const std::array<float, 4>& row, const Vectors& v) {
  return Splat(row[0]) * v.x + Splat(row[1]) * v.y + Splat(row[2]) * v.z;
}
HWY_INLINE Floats TimesPoint(const std::array<float, 4>& row, const Vectors& v) {
  return TimesDirection(row, v) + Splat(row[3]);
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

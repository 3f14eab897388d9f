// Three-dimensional points and vectors in doubles, one in each lane.
#if defined(FRUSTUM_CORE_SIMD_POINTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SIMD_POINTS_INL_H
#undef FRUSTUM_CORE_SIMD_POINTS_INL_H
#else
#define FRUSTUM_CORE_SIMD_POINTS_INL_H
#endif

#include "core/math/vector.h"
#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

struct Points {
  Doubles x, y, z;
};

// As many floats as a vector has doubles.
inline constexpr hn::Rebind<float, decltype(kF64)> kNarrowF32;

HWY_INLINE Doubles LoadAsDoubles(const float* from) {
  return hn::PromoteTo(kF64, hn::Load(kNarrowF32, from));
}
HWY_INLINE void StoreAsFloats(Doubles values, float* to) {
  hn::Store(hn::DemoteTo(kNarrowF32, values), kNarrowF32, to);
}

HWY_INLINE Points SplatPoint(Vector3 v) { return {Splat(v.x), Splat(v.y), Splat(v.z)}; }

HWY_INLINE Points operator+(const Points& a, const Points& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
HWY_INLINE Points operator-(const Points& a, const Points& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
HWY_INLINE Points operator*(Doubles k, const Points& v) { return {k * v.x, k * v.y, k * v.z}; }

HWY_INLINE Doubles Dot(const Points& a, const Points& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
HWY_INLINE Points Cross(const Points& a, const Points& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// a > b ? a : b, and so b if either is NaN.
HWY_INLINE Doubles Greater(Doubles a, Doubles b) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSSE3
  return hn::Max(a, b);
#else
  return hn::IfThenElse(a > b, a, b);
#endif
}

HWY_INLINE Doubles LargestMagnitude(const Points& v) {
  return Greater(Greater(hn::Abs(v.x), hn::Abs(v.y)), hn::Abs(v.z));
}

// 1 / |v|, and finite even where v is zero.
HWY_INLINE Doubles InverseLength(const Points& v) {
  return Splat(1.0) / hn::Sqrt(Dot(v, v) + Splat(0x1p-1000));
}

// One row of a matrix times the direction (v, 0), and times the point (v, 1).
HWY_INLINE Doubles TimesDirection(Vector4 row, const Points& v) {
  return Dot(SplatPoint(Xyz(row)), v);
}
HWY_INLINE Doubles TimesPoint(Vector4 row, const Points& v) {
  return TimesDirection(row, v) + Splat(row.w);
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

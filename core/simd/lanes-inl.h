// The vector types that every kernel is written in. Highway compiles each file that includes this
// one once for every instruction set, hence the unusual include guard.
//
// Results must not depend on the instruction set, so kernels keep to operations that IEEE 754
// defines exactly: no MulAdd, no approximate reciprocals, and no Min or Max of a possible NaN.
#if defined(FRUSTUM_CORE_SIMD_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SIMD_LANES_INL_H
#undef FRUSTUM_CORE_SIMD_LANES_INL_H
#else
#define FRUSTUM_CORE_SIMD_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

// Whether this pass over the file is for AVX-512, a few of whose instructions Highway 1.0 lacks.
#undef FRUSTUM_HAS_AVX512
#define FRUSTUM_HAS_AVX512 (HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX3_DL)

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::CappedTag<float, 16> kF32;
inline constexpr hn::RebindToSigned<decltype(kF32)> kI32;
inline constexpr hn::RebindToUnsigned<decltype(kF32)> kU32;
inline constexpr hn::CappedTag<double, 8> kF64;

using Floats = hn::Vec<decltype(kF32)>;
using Ints = hn::Vec<decltype(kI32)>;
using Uints = hn::Vec<decltype(kU32)>;
using Doubles = hn::Vec<decltype(kF64)>;

// A vector has 1, 4, 8 or 16 floats, and half as many doubles but at least one.
inline constexpr int kLanes = static_cast<int>(hn::MaxLanes(kF32));
inline constexpr int kDoubleLanes = static_cast<int>(hn::MaxLanes(kF64));

HWY_INLINE Floats Splat(float value) { return hn::Set(kF32, value); }
HWY_INLINE Ints Splat(int32_t value) { return hn::Set(kI32, value); }
HWY_INLINE Uints Splat(uint32_t value) { return hn::Set(kU32, value); }
HWY_INLINE Doubles Splat(double value) { return hn::Set(kF64, value); }

// a > b ? a : b, and so b if either is NaN. On x86 that is one instruction.
HWY_INLINE Floats Greater(Floats a, Floats b) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSSE3
  return hn::Max(a, b);
#else
  return hn::IfThenElse(a > b, a, b);
#endif
}

// Converts floats to integers more quickly than ConvertTo, which saturates. Requires whole numbers
// below 2^22 in magnitude.
HWY_INLINE Ints WholeToInts(Floats whole) {
  const Floats bias = Splat(0x1.8p23F);
  return hn::BitCast(kI32, whole + bias) - hn::BitCast(kI32, bias);
}

// The greatest of the lanes.
HWY_INLINE int32_t Greatest(Ints values) { return hn::GetLane(hn::MaxOfLanes(kI32, values)); }

// Bit i is set where lane i of the mask is.
template <class Tag>
HWY_INLINE uint32_t BitsOf([[maybe_unused]] Tag tag, hn::Mask<Tag> mask) {
#if FRUSTUM_HAS_AVX512
  return mask.raw;
#else
  std::array<uint8_t, 8> bytes;
  hn::StoreMaskBits(tag, mask, bytes.data());
  static_assert(hn::MaxLanes(Tag()) <= 8);
  return bytes[0];
#endif
}

// Replaces the chosen lanes of the vector at `to`, which no other thread may be using.
template <class Tag, typename T>
HWY_INLINE void StoreWhere(hn::Mask<Tag> chosen, hn::Vec<Tag> values, Tag tag, T* to) {
  hn::Store(hn::IfThenElse(chosen, values, hn::Load(tag, to)), tag, to);
}

// Rounds to one vector of floats the doubles that `from_lane(first lane)` gives.
template <class Function>
HWY_INLINE Floats RoundToFloats(const Function& from_lane) {
#if HWY_TARGET == HWY_SCALAR
  return hn::DemoteTo(kF32, from_lane(0));
#else
  const hn::Half<decltype(kF32)> half;
  return hn::Combine(kF32, hn::DemoteTo(half, from_lane(kDoubleLanes)),
                     hn::DemoteTo(half, from_lane(0)));
#endif
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

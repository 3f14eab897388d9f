// Vectors that are put together from groups of four values, wherever each group is. That is several
// times faster than gathering single values.
#if defined(FRUSTUM_CORE_SIMD_QUADS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SIMD_QUADS_INL_H
#undef FRUSTUM_CORE_SIMD_QUADS_INL_H
#else
#define FRUSTUM_CORE_SIMD_QUADS_INL_H
#endif

#include <cstring>

#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

#if HWY_TARGET != HWY_SCALAR
// Lanes 4 q to 4 q + 3 come from `address_of(q)`.
template <int kFirst = 0, class Tag, class AddressOf>
HWY_INLINE hn::Vec<Tag> LoadQuads(Tag tag, const AddressOf& address_of) {
  constexpr int kQuads = hn::MaxLanes(Tag()) / 4;
  if constexpr (kQuads == 1) {
    return hn::LoadU(tag, address_of(kFirst));
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, LoadQuads<kFirst + kQuads / 2>(half, address_of),
                       LoadQuads<kFirst>(half, address_of));
  }
}
#endif

// Lane i of vector k is `address_of(i)[k]`.
template <class AddressOf>
HWY_INLINE std::array<Floats, 4> LoadColumns(const AddressOf& address_of) {
#if HWY_TARGET == HWY_SCALAR
  std::array<float, 4> row;
  std::memcpy(row.data(), address_of(0), sizeof(row));
  return {Splat(row[0]), Splat(row[1]), Splat(row[2]), Splat(row[3])};
#else
  const auto rows = [&](int k) HWY_ATTR {
    return LoadQuads(kF32, [&](int q) { return address_of(4 * q + k); });
  };
  const std::array<Floats, 4> r = {rows(0), rows(1), rows(2), rows(3)};
  const Floats low_even = hn::InterleaveLower(r[0], r[2]);
  const Floats low_odd = hn::InterleaveLower(r[1], r[3]);
  const Floats high_even = hn::InterleaveUpper(kF32, r[0], r[2]);
  const Floats high_odd = hn::InterleaveUpper(kF32, r[1], r[3]);
  return {hn::InterleaveLower(low_even, low_odd), hn::InterleaveUpper(kF32, low_even, low_odd),
          hn::InterleaveLower(high_even, high_odd), hn::InterleaveUpper(kF32, high_even, high_odd)};
#endif
}

// The same for eight values at each address.
template <class AddressOf>
HWY_INLINE std::array<Floats, 8> LoadEightColumns(const AddressOf& address_of) {
#if FRUSTUM_HAS_AVX512
  const hn::Half<decltype(kF32)> half;
  std::array<Floats, 8> v;
  for (int i = 0; i < 8; ++i)
    v[i] = hn::Combine(kF32, hn::LoadU(half, address_of(2 * i + 1)),
                       hn::LoadU(half, address_of(2 * i)));
  // Each round parts the even values from the odd ones, and three of them part all eight.
  for (int round = 0; round < 3; ++round) {
    const std::array<Floats, 8> from = v;
    for (int i = 0; i < 4; ++i) {
      v[i] = hn::ConcatEven(kF32, from[2 * i + 1], from[2 * i]);
      v[i + 4] = hn::ConcatOdd(kF32, from[2 * i + 1], from[2 * i]);
    }
  }
  return v;
#else
  const auto [a, b, c, d] = LoadColumns(address_of);
  const auto [e, f, g, h] = LoadColumns([&](int lane) { return address_of(lane) + 4; });
  return {a, b, c, d, e, f, g, h};
#endif
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

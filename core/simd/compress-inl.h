// Moves some lanes of a vector to its front. Highway 1.0's own way copies a kilobyte of tables to
// the stack on each call, unless the processor has an instruction for it.
#if defined(FRUSTUM_CORE_SIMD_COMPRESS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SIMD_COMPRESS_INL_H
#undef FRUSTUM_CORE_SIMD_COMPRESS_INL_H
#else
#define FRUSTUM_CORE_SIMD_COMPRESS_INL_H
#endif

#include <bit>

#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// For each byte, the places of its set bits.
alignas(64) inline constexpr auto kPlacesOfBits = [] {
  std::array<std::array<uint8_t, 8>, 256> places{};
  for (int byte = 0; byte < 256; ++byte) {
    for (int bit = 0, count = 0; bit < 8; ++bit) {
      if ((byte >> bit & 1) != 0) places[byte][count++] = static_cast<uint8_t>(bit);
    }
  }
  return places;
}();

class ChosenLanes {
 public:
  template <class Tag>
  HWY_INLINE ChosenLanes(Tag tag, hn::Mask<Tag> mask) : bits_(BitsOf(tag, mask)) {}
  HWY_INLINE explicit ChosenLanes(uint32_t bits) : bits_(bits) {}

  HWY_INLINE int count() const { return std::popcount(bits_); }

  // Writes a whole vector, which starts with the chosen lanes in their order.
  template <class Vector, typename T>
  HWY_INLINE void Store(Vector values, T* to) const {
    const hn::Rebind<T, decltype(kI32)> tag;
#if FRUSTUM_HAS_AVX512
    // The form that zeroes the other lanes waits for its register's old value on AMD's processors.
    values.raw = _mm512_mask_compress_epi32(values.raw, static_cast<__mmask16>(bits_), values.raw);
#else
    if constexpr (kLanes > 1) {
      const hn::Rebind<uint8_t, decltype(tag)> narrow;
      const Ints places = hn::PromoteTo(kI32, hn::LoadU(narrow, kPlacesOfBits[bits_].data()));
      values = hn::TableLookupLanes(values, hn::IndicesFromVec(tag, places));
    }
#endif
    hn::StoreU(values, tag, to);
  }

 private:
  uint32_t bits_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

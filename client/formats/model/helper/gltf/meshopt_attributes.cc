// The stream is a header byte, blocks of up to 256 elements, and a tail. Each element is stored as
// its difference from the one before, and a block holds the first bytes of all its differences,
// then all the second bytes, and so on. The tail has the element before the first, and says for
// each channel of four bytes what kind of difference it uses.
#include "client/formats/model/helper/gltf/meshopt_attributes.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace frustum::client::gltf {
namespace {

constexpr size_t kGroupSize = 16;
constexpr size_t kMostElementsInBlock = 256;
constexpr size_t kMostBytesInBlock = 8192;
constexpr size_t kLeastTailBytes = 24;

// One byte of the difference of each element in a block.
using BytePlane = std::array<uint8_t, kMostElementsInBlock>;

// Past its end it gives zeros, so that only the end of each block needs a check.
struct ByteCursor {
  uint8_t At(size_t place) const { return place < bytes.size() ? bytes[place] : 0; }
  uint8_t Next() { return At(next++); }
  // Returns where the skipped bytes start.
  size_t Skip(size_t count) { return (next += count) - count; }
  // Field `i` of the fields of two bits that start at a byte, from the lowest bits up.
  int PairAt(size_t start, size_t i) const { return At(start + i / 4) >> (i % 4 * 2) & 3; }

  std::string_view bytes;
  size_t next = 0;
};

// Sixteen fields of `bits` bits. A field of all ones stands for a whole byte, which follows them.
void ReadGroup(int bits, ByteCursor& in, uint8_t* group) {
  const size_t fields = in.Skip(kGroupSize * bits / 8);
  const int ones = (1 << bits) - 1;
  for (int i = 0; bits > 0 && i < static_cast<int>(kGroupSize); ++i) {
    // Single bits fill a byte from its low end, and wider fields from its high end.
    const int shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
    const int field = in.At(fields + i * bits / 8) >> shift & ones;
    group[i] = field == ones && bits < 8 ? in.Next() : static_cast<uint8_t>(field);
  }
}

BytePlane ReadPlane(int control, size_t elements, ByteCursor& in) {
  constexpr int kAllZero = 2;
  constexpr int kLiteral = 3;
  constexpr std::array<std::array<int, 4>, 2> kBitsOfGroup = {{{0, 1, 2, 4}, {1, 2, 4, 8}}};
  BytePlane plane{};
  if (control == kLiteral) {
    std::generate_n(plane.begin(), elements, [&] { return in.Next(); });
  } else if (control != kAllZero) {
    const size_t groups = (elements + kGroupSize - 1) / kGroupSize;
    const size_t header = in.Skip((groups + 3) / 4);
    for (size_t g = 0; g < groups; ++g)
      ReadGroup(kBitsOfGroup[control][in.PairAt(header, g)], in, &plane[kGroupSize * g]);
  }
  return plane;
}

// The low two bits of `mode` choose between zigzag differences of 8 bits, those of 16 bits, and an
// exclusive or, which is rotated by the high four bits.
uint32_t AddDifference(uint32_t before, uint32_t difference, uint8_t mode) {
  if ((mode & 3) == 2) return before ^ std::rotr(difference, mode >> 4);
  const int bits = (mode & 3) == 0 ? 8 : 16;
  const uint32_t mask = (1U << bits) - 1;
  uint32_t sum = 0;
  for (int shift = 0; shift < 32; shift += bits) {
    const uint32_t zigzag = difference >> shift & mask;
    sum |= (((before >> shift) + (zigzag >> 1 ^ -(zigzag & 1))) & mask) << shift;
  }
  return sum;
}

}  // namespace

bool DecodeVersion1Attributes(std::string_view stream, size_t stride, std::span<char> out) {
  const size_t channels = stride / 4;
  const size_t padded_tail = std::max(stride + channels, kLeastTailBytes);
  if (stream.size() < 1 + padded_tail) return false;
  const std::string_view modes = stream.substr(stream.size() - channels);
  if (std::ranges::any_of(modes, [](char mode) { return (mode & 3) == 3; })) return false;
  std::array<uint32_t, 64> latest{};
  std::memcpy(latest.data(), modes.data() - stride, stride);

  ByteCursor in = {stream.substr(1, stream.size() - 1 - padded_tail)};
  const size_t count = out.size() / stride;
  const size_t block_size =
      std::min(kMostBytesInBlock / stride / kGroupSize * kGroupSize, kMostElementsInBlock);
  for (size_t first = 0; first < count && in.next <= in.bytes.size(); first += block_size) {
    const size_t elements = std::min(block_size, count - first);
    const size_t controls = in.Skip(channels);
    for (size_t channel = 0; channel < channels; ++channel) {
      std::array<BytePlane, 4> planes;
      for (size_t b = 0; b < 4; ++b)
        planes[b] = ReadPlane(in.PairAt(controls + channel, b), elements, in);
      for (size_t i = 0; i < elements; ++i) {
        uint32_t difference = 0;
        for (size_t b = 0; b < 4; ++b) difference |= uint32_t{planes[b][i]} << 8 * b;
        latest[channel] = AddDifference(latest[channel], difference, modes[channel]);
        std::memcpy(&out[(first + i) * stride + 4 * channel], &latest[channel], 4);
      }
    }
  }
  return in.next == in.bytes.size();
}

}  // namespace frustum::client::gltf

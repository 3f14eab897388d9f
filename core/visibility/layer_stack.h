// The transparent fragments of one tile, handed out from front to back in batches.
//
// The first batch is the nearest few fragments of every sample, which is all that most tiles have.
// It also counts the rest. Each later batch is all the rest of as many samples as fit in a fixed
// memory, as in Carpenter, "The A-buffer" (1984). So a fragment is rasterized about twice, however
// many lie in front of it.
#pragma once

#include <array>
#include <bit>
#include <span>
#include <vector>

#include "core/raster/tile.h"

namespace frustum {

// Samples are numbered in the tile's order.
class LayerStack {
 public:
  static constexpr uint32_t kLayersOfFirstBatch = 8;
  static constexpr uint32_t kMostFragmentsInBatch = 1 << 19;
  static constexpr size_t kBytesPerFragment = sizeof(uint64_t);

  // Starts in front of all faces, and leaves out what is behind those of the tile.
  // Without a depth test, a later primitive counts as in front.
  void Start(const Tile& opaque, bool depth_test = true);

  // Drops the batch, and returns the pixels of the next, counted from the tile's corner. Offer each
  // fragment in them once, and then call EndBatch. Empty if no open sample has fragments left.
  PixelRect BeginBatch();
  void Offer(int sample, float depth, PrimitiveId primitive) {
    const Key key = KeyOf(depth, primitive);
    if (is_first_batch_) return KeepIfAmongNearest(sample, key);
    if (key >= behind_[sample] || key <= opaque_[sample] || sample < first_ || sample >= end_ ||
        key < cutoff_)
      return;
    keys_[starts_[sample] + counts_[sample]] = key;
    if (++counts_[sample] == kMostFragmentsInBatch) DropFartherHalf(sample);
  }
  void EndBatch();

  // The open samples that have a fragment in a layer of the batch. Ask for 0, 1, 2 and so on.
  std::span<const uint16_t> SamplesIn(uint32_t layer);
  PrimitiveId PrimitiveAt(int sample, uint32_t layer) const {
    const Key key = keys_[starts_[sample] + layer];
    return depth_test_ ? ~static_cast<PrimitiveId>(key) : static_cast<PrimitiveId>(key >> 32);
  }
  float DepthAt(int sample, uint32_t layer) const;

  // After this, the sample gets no more fragments.
  void Close(int sample) { behind_[sample] = 0; }

 private:
  // A depth and a primitive in one number. Of two fragments, the one that wins has the greater key.
  using Key = uint64_t;
  static constexpr uint32_t kSignBit = 0x8000'0000;

  // Floats are in the order of their bits, once the negative ones are turned round and put first.
  Key KeyOf(float depth, PrimitiveId primitive) const {
    const auto bits = std::bit_cast<uint32_t>(depth + 0.0F);
    const Key ordered = (bits & kSignBit) != 0 ? ~bits : bits | kSignBit;
    if (depth_test_) return ordered << 32 | ~primitive;
    return primitive == kNoPrimitive ? 0 : Key{primitive} << 32 | ordered;
  }

  void KeepIfAmongNearest(int sample, Key key) {
    if (key <= opaque_[sample]) return;
    Key* keys = &keys_[kLayersOfFirstBatch * sample];
    uint32_t place = counts_[sample];
    if (place == kLayersOfFirstBatch) {
      ++left_[sample];
      if (key <= keys[--place]) return;
    }
    counts_[sample] = place + 1;
    for (; place > 0 && keys[place - 1] < key; --place) keys[place] = keys[place - 1];
    keys[place] = key;
  }

  // Makes room in a batch of one sample that has more fragments than fit.
  void DropFartherHalf(int sample);
  bool HasMore(int sample) const { return left_[sample] != 0 && behind_[sample] != 0; }
  std::span<Key> KeysOf(int sample) { return {&keys_[starts_[sample]], counts_[sample]}; }

  // A fragment is wanted if it lies behind its sample's `behind_` and in front of its `opaque_`.
  std::array<Key, Tile::kSamples> behind_, opaque_;
  // For each sample: where its fragments are in `keys_`, and how many more are in no batch yet.
  std::array<uint32_t, Tile::kSamples> starts_, counts_, left_;
  std::vector<Key> keys_;

  bool depth_test_, has_begun_, is_first_batch_;
  int first_, end_;  // The batch's samples.
  Key cutoff_;       // The batch has no room for what is behind this.
  std::array<uint16_t, Tile::kSamples> listed_;
  size_t listed_count_;
};

}  // namespace frustum

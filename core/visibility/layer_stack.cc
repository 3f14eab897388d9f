#include "core/visibility/layer_stack.h"

#include <algorithm>
#include <functional>

#include "core/work/checkpoint.h"

namespace frustum {

void LayerStack::Start(const Tile& opaque, bool depth_test) {
  depth_test_ = depth_test;
  behind_.fill(~Key{0});
  for (int i = 0; i < Tile::kSamples; ++i) {
    opaque_[i] = opaque.blank ? 0 : KeyOf(opaque.depth[i], opaque.primitive[i]);
    starts_[i] = kLayersOfFirstBatch * i;
  }
  counts_.fill(0);
  left_.fill(0);
  keys_.resize(std::max(keys_.size(), size_t{kLayersOfFirstBatch} * Tile::kSamples));
  has_begun_ = false;
  first_ = 0;
  end_ = Tile::kSamples;
}

PixelRect LayerStack::BeginBatch() {
  is_first_batch_ = !has_begun_;
  has_begun_ = true;
  if (is_first_batch_) return {0, 0, Tile::kSide, Tile::kSide};

  while (first_ < Tile::kSamples && !HasMore(first_)) ++first_;
  PixelRect pixels;
  uint32_t size = 0;
  for (end_ = first_; end_ < Tile::kSamples; ++end_) {
    counts_[end_] = 0;
    if (!HasMore(end_)) {
      Close(end_);
      continue;
    }
    // An odd length keeps the lists of equally deep samples out of each other's cache sets.
    const uint32_t room = std::min(left_[end_] | 1, kMostFragmentsInBatch);
    if (size + room > kMostFragmentsInBatch) break;
    starts_[end_] = size;
    const int place = Tile::PlaceOf(end_);
    const PixelRect pixel = PixelRect{0, 0, 1, 1}.Moved(place % Tile::kSide, place / Tile::kSide);
    pixels = size == 0 ? pixel : Union(pixels, pixel);
    size += room;
  }
  if (size > keys_.size()) keys_.resize(std::bit_ceil(size));
  cutoff_ = 0;
  return pixels;
}

void LayerStack::DropFartherHalf(int sample) {
  const std::span<Key> keys = KeysOf(sample);
  counts_[sample] /= 2;
  std::ranges::nth_element(keys, keys.begin() + counts_[sample] - 1, std::greater());
  cutoff_ = keys[counts_[sample] - 1];
}

void LayerStack::EndBatch() {
  listed_count_ = 0;
  for (int sample = first_; sample < end_; ++sample) {
    if (counts_[sample] == 0) continue;
    listed_[listed_count_++] = static_cast<uint16_t>(sample);
    const std::span<Key> keys = KeysOf(sample);
    if (!is_first_batch_) {
      Checkpoint();
      std::ranges::sort(keys, std::greater());
    }
    behind_[sample] = keys.back();
  }
  if (is_first_batch_) return;
  // Only a batch that had to drop fragments leaves its sample any.
  for (int sample = first_; sample < end_; ++sample)
    left_[sample] = cutoff_ == 0 ? 0 : left_[sample] - counts_[sample];
}

std::span<const uint16_t> LayerStack::SamplesIn(uint32_t layer) {
  size_t kept = 0;
  for (const uint16_t sample : std::span(listed_).first(listed_count_)) {
    listed_[kept] = sample;
    kept += layer < counts_[sample] && behind_[sample] != 0 ? 1 : 0;
  }
  listed_count_ = kept;
  return std::span(listed_).first(kept);
}

float LayerStack::DepthAt(int sample, uint32_t layer) const {
  const auto bits = static_cast<uint32_t>(keys_[starts_[sample] + layer] >> (depth_test_ ? 32 : 0));
  return std::bit_cast<float>((bits & kSignBit) != 0 ? bits ^ kSignBit : ~bits);
}

}  // namespace frustum

#include "core/visibility/depth_peeler.h"

#include <bit>

#include "core/raster/spans.h"

namespace frustum {
namespace {

constexpr uint32_t kSignBit = 0x8000'0000;

}  // namespace

// Floats are in the order of their bits, once the negative ones are turned round and put first.
LayerStack::Key LayerStack::KeyOf(float depth, PrimitiveId primitive) {
  const auto bits = std::bit_cast<uint32_t>(depth + 0.0F);
  return Key{(bits & kSignBit) != 0 ? ~bits : bits | kSignBit} << 32 | ~primitive;
}

float LayerStack::DepthAt(int sample, int layer) const {
  const auto bits = static_cast<uint32_t>(keys_[sample][layer] >> 32);
  return std::bit_cast<float>((bits & kSignBit) != 0 ? bits ^ kSignBit : ~bits);
}

void LayerStack::Start(const Tile& opaque) {
  behind_.fill(~Key{0});
  for (int i = 0; i < Tile::kSamples; ++i)
    opaque_[i] = opaque.blank ? 0 : KeyOf(opaque.depth[i], opaque.primitive[i]);
  counts_.fill(0);
  left_some_ = true;
}

void LayerStack::Offer(int sample, Key key) {
  if (key >= behind_[sample] || key <= opaque_[sample]) return;
  std::array<Key, kMostLayers>& keys = keys_[sample];
  int place = counts_[sample];
  if (place == kMostLayers) {
    left_some_ = true;
    if (key <= keys[--place]) return;
  }
  counts_[sample] = static_cast<uint8_t>(place + 1);
  layers_ = std::max(layers_, place + 1);
  for (; place > 0 && keys[place - 1] < key; --place) keys[place] = keys[place - 1];
  keys[place] = key;
}

void LayerStack::MoveBehindLayers() {
  for (int i = 0; i < Tile::kSamples; ++i) {
    if (counts_[i] != 0) behind_[i] = std::min(behind_[i], keys_[i][counts_[i] - 1]);
  }
  counts_.fill(0);
  layers_ = 0;
  left_some_ = false;
}

bool DepthPeeler::Touches(const Tile& tile) const {
  bool any = false;
  bins_.ForEachIn(tile, [&](const ClusterInView&) { any = true; });
  return any;
}

bool DepthPeeler::Peel(const Tile& tile, LayerStack& stack, TileWork& work) {
  if (!stack.left_some_) return false;
  stack.MoveBehindLayers();
  bins_.ForEachIn(tile, [&](const ClusterInView& cluster) {
    if (view_.stop.stop_requested()) return;
    for (const RasterTriangle& triangle :
         triangles_.Of(cluster, tile, work.triangles, work.stats)) {
      ForEachSpan(triangle.edges, Intersect(triangle.bounds, tile.drawable), [&](int y, Span span) {
        work.stats.fragments_tested += span.end - span.first;
        for (int x = span.first; x < span.end; ++x) {
          stack.Offer(Tile::SampleIndex(x - tile.left, y - tile.top),
                      LayerStack::KeyOf(triangle.depth.At(x, y), triangle.primitive));
        }
      });
    }
  });
  return stack.layers_ != 0;
}

}  // namespace frustum

// The transparent faces at each sample, from front to back: Everitt, "Interactive Order-Independent
// Transparency" (2001). Several layers are peeled at once, and memory does not grow with their
// number.
#pragma once

#include <array>

#include "core/raster/cluster_bins.h"
#include "core/raster/cluster_setup.h"
#include "core/visibility/method.h"

namespace frustum {

// The next few transparent fragments of each sample of a tile, nearest first. Samples are in the
// tile's order.
class LayerStack {
 public:
  static constexpr int kMostLayers = 8;

  // Starts in front of all faces, and leaves out what is behind those of the tile.
  void Start(const Tile& opaque);

  // After this, the sample gets no more fragments.
  void Close(int sample) { behind_[sample] = 0; }
  bool IsOpen(int sample) const { return behind_[sample] != 0; }

  int layers() const { return layers_; }
  bool Has(int sample, int layer) const { return layer < counts_[sample]; }
  PrimitiveId PrimitiveAt(int sample, int layer) const {
    return ~static_cast<PrimitiveId>(keys_[sample][layer]);
  }
  float DepthAt(int sample, int layer) const;

 private:
  friend class DepthPeeler;

  // A depth and a primitive in one number. Of two fragments, the one that wins has the greater key.
  using Key = uint64_t;
  static Key KeyOf(float depth, PrimitiveId primitive);

  void Offer(int sample, Key key);
  void MoveBehindLayers();

  // A fragment is wanted if it lies behind its sample's `behind_` and in front of its `opaque_`.
  std::array<Key, Tile::kSamples> behind_, opaque_;
  std::array<std::array<Key, kMostLayers>, Tile::kSamples> keys_;
  std::array<uint8_t, Tile::kSamples> counts_;
  int layers_;
  bool left_some_;
};

// Rasterizes one frame's transparent faces into layer stacks. Safe to use from many threads.
class DepthPeeler {
 public:
  explicit DepthPeeler(const View& view)
      : view_(view), bins_(view, &Instance::HasTransparentFaces), triangles_(view) {}

  bool Touches(const Tile& tile) const;

  // Replaces the stack's layers by the next ones. Returns false if there are none.
  bool Peel(const Tile& tile, LayerStack& stack, TileWork& work);

  void AddTotals(FrameStats& stats) const {
    stats.triangles_culled_by_frustum += bins_.triangles_out_of_view();
  }

 private:
  const View& view_;
  const ClusterBins bins_;
  ClusterTriangles triangles_;
};

}  // namespace frustum

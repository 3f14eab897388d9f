#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "core/raster/tile_grid.h"

namespace frustum {

// Things sorted into the tiles that they may show in, without losing their order. An Item has a
// `bounds.pixels` that is not empty and is inside the window.
template <class Item>
class TileBins {
 public:
  // Calls `make(first, end, items)`, on all threads, for runs of the numbers below `count`. That
  // appends the items of those numbers, if they are in view.
  template <class Make>
  void Fill(const TileGrid& tiles, size_t count, const Make& make) {
    // Less work than this is not worth handing to another thread.
    constexpr size_t kLeastPerSlice = 256;
    constexpr size_t kSlicesPerThread = 4;
    tiles_ = tiles;
    const size_t slices = std::clamp(count / kLeastPerSlice, size_t{1},
                                     kSlicesPerThread * tbb::this_task_arena::max_concurrency());
    slices_.resize(count == 0 ? 0 : slices);
    tbb::parallel_for(size_t{0}, slices_.size(), [&](size_t i) {
      make(count * i / slices, count * (i + 1) / slices, slices_[i].items);
      SortIntoTiles(slices_[i]);
    });
  }

  // Visits the items that touch one tile, in the order of their numbers.
  template <class Visit>
  void ForEachIn(const Tile& tile, const Visit& visit) const {
    const PixelRect place = tiles_.TilesOf(tile.pixels);
    const int bin = place.top * tiles_.Columns() + place.left;
    for (const Slice& slice : slices_) {
      uint32_t next = slice.starts[bin];
      const auto visit_listed_before = [&](size_t limit) {
        for (; next < slice.starts[bin + 1] && slice.listed[next] < limit; ++next) {
          visit(slice.items[slice.listed[next]]);
        }
      };
      for (const uint32_t i : slice.wide) {
        if (Intersect(slice.items[i].bounds.pixels, tile.pixels).Empty()) continue;
        visit_listed_before(i);
        visit(slice.items[i]);
      }
      visit_listed_before(slice.items.size());
    }
  }

 private:
  // An item over more tiles than this is not listed in each, which bounds its memory whatever the
  // size of the image.
  static constexpr size_t kMostTilesListed = 32;

  // The bins of a run of items. Each is filled by one thread, without locks.
  struct alignas(64) Slice {
    std::vector<Item> items;
    // Tile i has the items listed[starts[i]] up to listed[starts[i + 1]].
    std::vector<uint32_t> starts;
    std::vector<uint32_t> listed;
    // Items over too many tiles to list in each.
    std::vector<uint32_t> wide;
  };

  // A counting sort, run backwards so that each tile's items end up in order.
  void SortIntoTiles(Slice& slice) const {
    const int columns = tiles_.Columns();
    const auto for_each_entry = [&](const auto& listed, const auto& wide) {
      for (auto i = static_cast<uint32_t>(slice.items.size()); i-- > 0;) {
        const PixelRect tiles = tiles_.TilesOf(slice.items[i].bounds.pixels);
        if (tiles.Area() > kMostTilesListed) {
          wide(i);
          continue;
        }
        for (int row = tiles.top; row < tiles.bottom; ++row) {
          for (int column = tiles.left; column < tiles.right; ++column) {
            listed(row * columns + column, i);
          }
        }
      }
    };
    slice.starts.assign(columns * tiles_.Rows() + 1, 0);
    for_each_entry([&](int tile, uint32_t) { ++slice.starts[tile]; },
                   [&](uint32_t i) { slice.wide.push_back(i); });
    std::ranges::reverse(slice.wide);
    std::partial_sum(slice.starts.begin(), slice.starts.end(), slice.starts.begin());
    slice.listed.resize(slice.starts.back());
    for_each_entry([&](int tile, uint32_t i) { slice.listed[--slice.starts[tile]] = i; },
                   [](uint32_t) {});
  }

  TileGrid tiles_;
  std::vector<Slice> slices_;
};

}  // namespace frustum

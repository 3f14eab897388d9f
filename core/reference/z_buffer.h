// Catmull, "A Subdivision Algorithm for Computer Display of Curved Surfaces" (1974).
#pragma once

#include <limits>
#include <vector>

#include "core/scene/scene.h"

namespace frustum::reference {

// The nearest primitive so far at each sample.
class ZBuffer {
 public:
  // Without a depth test, it keeps the last primitive instead.
  explicit ZBuffer(size_t samples, bool depth_test = true)
      : nearest_(samples), depth_test_(depth_test) {}

  // The depth test. Keeps the fragment, and returns true, if it is the nearest so far. A greater
  // depth is nearer, and of equal depths the lower primitive wins, so drawing order cannot matter.
  bool TestAndSet(size_t sample, float depth, PrimitiveId primitive) {
    Entry& nearest = nearest_[sample];
    const bool is_nearer =
        depth > nearest.depth || (depth == nearest.depth && primitive < nearest.primitive);
    const bool is_later = nearest.primitive == kNoPrimitive || primitive > nearest.primitive;
    if (!(depth_test_ ? is_nearer : is_later)) return false;
    nearest = {depth, primitive};
    return true;
  }

  // kNoPrimitive where nothing is drawn.
  PrimitiveId PrimitiveAt(size_t sample) const { return nearest_[sample].primitive; }

 private:
  struct Entry {
    float depth = -std::numeric_limits<float>::infinity();
    PrimitiveId primitive = kNoPrimitive;
  };

  std::vector<Entry> nearest_;
  bool depth_test_;
};

}  // namespace frustum::reference

// The filaments that are painted onto a mesh in PrusaSlicer, Bambu Studio and OrcaSlicer.
//
// A painted triangle has a tree, written as hexadecimal digits that are read from the right. The
// low two bits of a digit say how many sides are halved. If some are, the high two bits say at
// which corner the pattern starts, and the pieces follow, last first. If none is, the high two bits
// are the filament; 3 says that more digits follow and are added, until one is below 15.
#pragma once

#include <array>
#include <functional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "client/formats/model/point.h"

namespace frustum::client::three_mf {

using Triangle = std::array<uint32_t, 3>;

struct PaintedPiece {
  Triangle corners;
  uint32_t filament;  // From 1, or 0 where there is no paint.
};

class PaintSplitter {
 public:
  // It adds the middles of sides to the positions.
  explicit PaintSplitter(std::vector<Point>& positions) : positions_(positions) {}

  // Returns no pieces if the code is damaged.
  std::vector<PaintedPiece> Split(const Triangle& triangle, std::string_view code);

  // Cuts a triangle wherever Split has halved a neighbour's side, so that no crack opens between
  // them. Call it once all triangles are split.
  void Stitch(const Triangle& triangle, const std::function<void(const Triangle&)>& take) const;

 private:
  uint32_t Middle(uint32_t a, uint32_t b);

  std::vector<Point>& positions_;
  std::unordered_map<uint64_t, uint32_t> middles_;
};

}  // namespace frustum::client::three_mf

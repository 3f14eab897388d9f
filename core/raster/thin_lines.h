// Lines and edges that are one pixel wide. Such a line has one sample in each column, or in each
// row if it is steep, so its samples are computed a vector at a time and never searched for.
#pragma once

#include <optional>

#include "core/pipeline/hidden_line.h"
#include "core/raster/cluster_shapes.h"

namespace frustum {

// The faces that hide lines in one tile of a hidden-line drawing.
struct HidingFaces {
  bool Hide(int sample, PrimitiveId line, Vector3 barycentrics) const {
    return test.Hides(primitive[sample], line, barycentrics);
  }

  const HiddenLineTest& test;
  decltype(Tile::primitive) primitive;
};

// Draws a cluster's lines, or the edges of its triangles, with the depth test and exactly as their
// Strokes would be drawn. `hiding` may be null. Counts a wireframe's triangles once in `stats`, and
// returns how many samples of the tile the lines cover in sum.
//
// Returns nothing if the cluster must be drawn as Strokes, as when it needs clipping. Whatever has
// been drawn by then is what those would draw first.
std::optional<int> DrawThinLines(const ClusterInView& cluster, const View& view,
                                 const HidingFaces* hiding, Tile& tile, FrameStats& stats);

}  // namespace frustum

#pragma once

#include <optional>
#include <vector>

#include "core/pipeline/hidden_line.h"
#include "core/pipeline/stroke.h"
#include "core/raster/cluster_bins.h"
#include "core/raster/point_canvas.h"
#include "core/raster/thin_lines.h"

namespace frustum {

// Transforms and clips a cluster, and appends the strokes that may cover a sample in the scissor.
// This is the kSetUp of ClusterStrokes.
SetUpCounts SetUpStrokes(const View& view, const ClusterInView& in_view, const PixelRect& scissor,
                         std::vector<Stroke>& strokes);

using ClusterStrokes = ClusterShapes<Stroke, SetUpStrokes>;

// The clusters that are drawn as strokes.
ClusterBins BinStrokes(const View& view);

// Draws a frame's lines, points and edges over the faces that a visibility method has left in a
// tile. Safe to use from many threads.
class StrokeRasterizer {
 public:
  explicit StrokeRasterizer(const View& view);

  // In a hidden-line drawing this also takes the faces out of the tile.
  void Draw(Tile& tile, std::vector<Stroke>& scratch, FrameStats& stats);

  void AddTotals(FrameStats& stats) const;

 private:
  // Takes the quick way for points and thin lines, and returns how many samples it tested. Returns
  // nothing if the cluster has to be drawn stroke by stroke.
  std::optional<int> DrawInVectors(const ClusterInView& cluster, const HidingFaces* faces,
                                   Tile& tile, std::optional<PointCanvas>& points,
                                   FrameStats& stats) const;

  // `faces` are those that hide lines in a hidden-line drawing, or else null. Returns how many
  // samples it tested.
  int DrawStroke(const Stroke& stroke, const HidingFaces* faces, Tile& tile) const;

  const View& view_;
  const ClusterBins bins_;
  const HiddenLineTest hidden_line_;
  ClusterStrokes strokes_;
};

}  // namespace frustum

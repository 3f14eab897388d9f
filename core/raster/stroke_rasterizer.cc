#include "core/raster/stroke_rasterizer.h"

#include <optional>

#include "core/pipeline/curved_strokes.h"
#include "core/raster/spans.h"
#include "core/raster/tile_kernels.h"
#include "core/raster/tile_rays.h"
#include "core/work/checkpoint.h"

namespace frustum {

SetUpCounts SetUpStrokes(const View& view, const ClusterInView& in_view, const PixelRect& scissor,
                         std::vector<Stroke>& strokes) {
  const Cluster& cluster = *in_view.cluster;
  const Placement& placement = *in_view.placement;
  const bool curved = view.sight.optics() != nullptr;
  const Matrix4 matrix = curved ? view.camera.eye_from_world * placement.instance->world_from_model
                                : placement.clip_from_model;
  std::array<Vector4, Cluster::kMaxVertices> points;
  for (int v = 0; v < cluster.vertex_count; ++v) points[v] = matrix * Point(cluster.Position(v));
  SetUpCounts counts;
  const auto& [first, second, third] = cluster.corners;
  for (int p = 0; p < cluster.primitive_count; ++p) {
    const std::array corners = {points[first[p]], points[second[p]], points[third[p]]};
    const uint32_t number = cluster.mesh_primitive[p];
    counts += curved ? AppendCurvedStrokes(corners, placement, number, view, strokes)
                     : AppendStrokes(corners, placement, number, view.grid, view.options, strokes);
  }
  std::erase_if(strokes, [&](const Stroke& s) { return Intersect(s.bounds, scissor).Empty(); });
  // A hidden-line drawing has counted its triangles as faces.
  return view.options.polygon_mode == PolygonMode::kWireframe ? counts : SetUpCounts{};
}

ClusterBins BinStrokes(const View& view) {
  const auto pixels_of_curves = [](const View& curved, const ClusterInView& cluster) {
    std::vector<Stroke> strokes;
    SetUpStrokes(curved, cluster, curved.grid.scissor, strokes);
    PixelRect pixels = strokes.empty() ? PixelRect() : strokes[0].bounds;
    for (const Stroke& stroke : strokes) pixels = Union(pixels, stroke.bounds);
    return Intersect(pixels, curved.grid.scissor);
  };
  // A corner is at most a whole width from the end that it belongs to.
  return {view, [&](const Instance& instance) { return IsStroked(instance, view.options); },
          std::max(view.options.line_width, view.options.point_size), pixels_of_curves};
}

StrokeRasterizer::StrokeRasterizer(const View& view)
    : view_(view), bins_(BinStrokes(view)), hidden_line_(view), strokes_(view) {}

void StrokeRasterizer::Draw(Tile& tile, std::vector<Stroke>& scratch, FrameStats& stats) {
  std::optional<HidingFaces> hiding;
  if (view_.options.polygon_mode == PolygonMode::kHiddenLine && !tile.blank) {
    hiding.emplace(HidingFaces{hidden_line_, tile.primitive});
    tile.blank = true;
  }
  const HidingFaces* faces = hiding ? &*hiding : nullptr;
  std::optional<PointCanvas> points;
  const auto draw = [&](const ClusterInView& cluster) {
    Checkpoint();
    if (const auto tested = DrawInVectors(cluster, faces, tile, points, stats)) {
      stats.fragments_tested += *tested;
      return;
    }
    OpenTile(tile);
    for (const Stroke& stroke : strokes_.Of(cluster, tile, scratch, stats)) {
      stats.fragments_tested += DrawStroke(stroke, faces, tile);
    }
  };
  // Each cluster comes from memory while the one before it is drawn.
  const ClusterInView* waiting = nullptr;
  bins_.ForEachIn(tile, [&](const ClusterInView& next) {
    next.cluster->Prefetch();
    if (waiting != nullptr) draw(*waiting);
    waiting = &next;
  });
  if (waiting != nullptr) draw(*waiting);
  if (points) points->Finish();
}

std::optional<int> StrokeRasterizer::DrawInVectors(const ClusterInView& cluster,
                                                   const HidingFaces* faces, Tile& tile,
                                                   std::optional<PointCanvas>& points,
                                                   FrameStats& stats) const {
  const RenderOptions& options = view_.options;
  if (view_.sight.optics() != nullptr || !options.depth_test) return std::nullopt;
  if (cluster.placement->instance->mesh->primitive() != Primitive::kPoints)
    return options.line_width == 1 ? DrawThinLines(cluster, view_, faces, tile, stats)
                                   : std::nullopt;
  if (faces != nullptr || options.point_size > PointCanvas::kLargestSize) return std::nullopt;
  if (!points) points.emplace(view_, tile);
  return points->Plot(cluster);
}

int StrokeRasterizer::DrawStroke(const Stroke& stroke, const HidingFaces* faces, Tile& tile) const {
  const bool depth_test = view_.options.depth_test;
  int tested = 0;
  ForEachSpan(stroke.edges, Intersect(stroke.bounds, tile.drawable), [&](int y, Span span) {
    tested += span.end - span.first;
    for (int x = span.first; x < span.end; ++x) {
      const int i = Tile::SampleIndex(x - tile.left, y - tile.top);
      if (tile.rays != nullptr && !tile.rays->Has(x - tile.left, y - tile.top)) continue;
      const double along = stroke.Along(x, y);
      const float depth = stroke.DepthAt(along);
      if (!(depth_test ? tile.IsBeatenBy(i, depth, stroke.primitive)
                       : tile.IsCoveredBy(i, stroke.primitive)))
        continue;
      const Vector3 barycentrics = stroke.BarycentricsAt(along);
      if (faces != nullptr && faces->Hide(i, stroke.primitive, barycentrics)) {
        continue;
      }
      tile.depth[i] = depth;
      tile.primitive[i] = stroke.primitive;
      tile.stroke_barycentrics[(y - tile.top) * Tile::kSide + x - tile.left] = {
          static_cast<float>(barycentrics.y), static_cast<float>(barycentrics.z)};
    }
  });
  return tested;
}

void StrokeRasterizer::AddTotals(FrameStats& stats) const {
  if (view_.options.polygon_mode == PolygonMode::kWireframe) {
    stats.triangles_culled_by_frustum += bins_.triangles_out_of_view();
  }
}

}  // namespace frustum

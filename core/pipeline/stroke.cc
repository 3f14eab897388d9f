#include "core/pipeline/stroke.h"

#include "core/clip/line.h"

namespace frustum {
namespace {

static_assert(kGuardBandPixels + kMaxStrokeWidth < 1 << 15, "corners must fit as vertices do");

struct Offset {
  int32_t x, y;
};

Offset RoundedOffset(double x, double y) {
  return {static_cast<int32_t>(std::nearbyint(x)), static_cast<int32_t>(std::nearbyint(y))};
}

}  // namespace

Stroke::Stroke(const std::array<ClipVertex, 2>& ends, double width, const SampleGrid& grid,
               PrimitiveId id)
    : primitive(id),
      from_(grid.Snap(ends[0].position)),
      w_ratio_(ends[1].position.w / ends[0].position.w),
      from_barycentrics_(ends[0].barycentrics),
      to_barycentrics_(ends[1].barycentrics) {
  const ScreenVertex to = grid.Snap(ends[1].position);
  depth_change_ = to.depth - from_.depth;
  const double dx = to.x - from_.x;
  const double dy = to.y - from_.y;
  const double half = width * kSubpixelsPerPixel / 2;

  // From the centre of an end, `ahead` leads to the middle of its cap, and `aside` to the edge on
  // the left of the line.
  Offset ahead = RoundedOffset(half, 0);
  Offset aside = RoundedOffset(0, -half);
  if (dx == 0 && dy == 0) {
    // Seen end on, a line shows its nearer end.
    if (depth_change_ > 0) from_.depth = to.depth;
    if (depth_change_ > 0) from_barycentrics_ = to_barycentrics_;
  } else if (width > 1) {
    const double squared_length = dx * dx + dy * dy;
    const double k = half / std::sqrt(squared_length);
    ahead = RoundedOffset(k * dx, k * dy);
    aside = {ahead.y, -ahead.x};
    per_x_ = dx / squared_length;
    per_y_ = dy / squared_length;
  } else if (std::abs(dx) >= std::abs(dy)) {
    ahead = RoundedOffset(std::copysign(half, dx), half * dy / std::abs(dx));
    aside = {0, -ahead.x};
    per_x_ = 1 / dx;
  } else {
    ahead = RoundedOffset(half * dx / std::abs(dy), std::copysign(half, dy));
    aside = {ahead.y, 0};
    per_y_ = 1 / dy;
  }

  const std::array<ScreenVertex, 4> corners = {{
      {from_.x - ahead.x - aside.x, from_.y - ahead.y - aside.y, 0},
      {to.x + ahead.x - aside.x, to.y + ahead.y - aside.y, 0},
      {to.x + ahead.x + aside.x, to.y + ahead.y + aside.y, 0},
      {from_.x - ahead.x + aside.x, from_.y - ahead.y + aside.y, 0},
  }};
  for (int k = 0; k < 4; ++k) {
    edges[k] = EdgeFunction::Along(corners[k], corners[(k + 1) % 4], grid.fill_rule);
  }
  bounds = Union(SampleBounds(corners[0], corners[1], corners[2]),
                 SampleBounds(corners[0], corners[2], corners[3]));
}

SetUpCounts AppendStrokes(const std::array<Vector4, 3>& clip, const Placement& placement,
                          uint32_t number, const SampleGrid& grid, const RenderOptions& options,
                          std::vector<Stroke>& strokes) {
  const Instance& instance = *placement.instance;
  const std::array<ClipVertex, 3> corners = Unclipped(clip);
  const double width =
      instance.mesh->primitive() == Primitive::kPoints ? options.point_size : options.line_width;
  const auto append = [&](int from, int to) {
    if (const auto ends = ClipLine(corners[from], corners[to], grid.guard_band)) {
      strokes.emplace_back(*ends, width, grid, instance.first_primitive + number);
    }
  };
  if (!instance.HasFaces()) {
    append(0, 1);
    return {};
  }

  const auto code = [&](int k) { return grid.guard_band.OutcodeOf(clip[k]); };
  if ((code(0) & code(1) & code(2)) != 0) return {.transformed = 1, .out_of_view = 1};
  if (!placement.Keeps(clip)) return {.transformed = 1, .facing_away = 1};
  for (int k = 0; k < 3; ++k) append(k, (k + 1) % 3);
  return {.transformed = 1, .clipped = (code(0) | code(1) | code(2)) != 0 ? 1 : 0};
}

}  // namespace frustum

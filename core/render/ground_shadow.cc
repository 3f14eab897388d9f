#include "core/render/ground_shadow.h"

#include <algorithm>

#include "core/raster/screen_bounds.h"
#include "core/render/renderer.h"
#include "core/scene/outline.h"
#include "core/viewing/pose.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// What is lower than `height` hides the share `weight` of the light, blurred over `radius`. Lengths
// are fractions of the scene's longest side. The light reaches about 35 degrees from overhead.
struct Slab {
  double height, radius;
  float weight;
};
constexpr std::array<Slab, 5> kSlabs = {{{0.012, 0.022, 0.2F},
                                         {0.05, 0.05, 0.2F},
                                         {0.15, 0.11, 0.22F},
                                         {0.4, 0.2, 0.22F},
                                         {2, 0.32, 0.16F}}};

// Blurs the columns of a square with the kernel (1 - x^2)^2, and turns them into rows.
std::vector<float> BlurredAndTransposed(const std::vector<float>& cells, int side, double radius) {
  const auto reach = static_cast<int>(radius);
  std::vector<float> kernel;
  float total = 0;
  for (int i = -reach; i <= reach; ++i) {
    const double root = 1 - i * i / (radius * radius);
    total += kernel.emplace_back(static_cast<float>(root * root));
  }
  std::vector<float> result(cells.size());
  std::vector<float> sum;
  for (int y = 0; y < side; ++y) {
    Checkpoint();
    sum.assign(side, 0);
    for (int from = std::max(y - reach, 0); from <= std::min(y + reach, side - 1); ++from) {
      const float weight = kernel[from - y + reach] / total;
      for (int x = 0; x < side; ++x) sum[x] += weight * cells[from * side + x];
    }
    for (int x = 0; x < side; ++x) result[x * side + y] = sum[x];
  }
  return result;
}

// 0 in the first and the last of these pixels, and 1 from a tenth of the way in.
float AwayFromBorder(int pixel, int first, int end) {
  const double t = std::min(10.0 * std::min(pixel - first, end - 1 - pixel) / (end - first), 1.0);
  return static_cast<float>(t * (2 - t));
}

RenderOptions WithCenteredSamples(RenderOptions options) {
  options.sample_offset = {};
  return options;
}

// The same shapes with plain materials, so that both sides of each face are drawn.
Scene ShapesOf(const Scene& scene) {
  Scene shapes;
  shapes.AddNode({});
  for (const Instance& instance : scene.instances()) {
    // What is blended can be all but invisible, such as a model's own painted shadow.
    if (instance.material.alpha_mode != AlphaMode::kBlend)
      shapes.AddInstance(instance.mesh, {}, instance.world_from_model);
  }
  return shapes;
}

}  // namespace

GroundShadow::GroundShadow(const Scene& scene) {
  Box box;
  for (const Instance& instance : scene.instances()) box.Include(WorldBox(instance));
  const double size = box.Empty() || !box.Bounded() ? 0 : 2 * MaxComponent(box.HalfSize());
  if (!(size > 1e-30)) return;
  const double half =
      std::max(box.HalfSize().x, box.HalfSize().z) + (kSlabs.back().radius + 0.02) * size;
  const Vector3 eye = {box.Center().x, box.min.y - size, box.Center().z};
  const Camera below =
      Camera::WithLens(EyeFromWorld(Gaze{eye, {0, 1, 0}, {0, 0, 1}}),
                       {{-half, half, -half, half, size / 2, 3 * size}, /*parallel=*/true});
  const RenderOptions options = {.width = kSide, .height = kSide, .outputs = {Output::kDepth}};
  const Scene shapes = ShapesOf(scene);
  SceneTrees trees;
  trees.Complete(shapes, options);
  Frame frame;
  Render(shapes, trees, below, options, frame);
  const std::span<const float> distances = frame.Pixels<Output::kDepth>();
  const float lowest = std::ranges::min(distances);
  if (lowest == kNoDistance) return;

  const double cell = 2 * half / kSide;
  const double corner = half - cell / 2;
  world_from_cells_ = Inverse(below.eye_from_world).value() *
                      Matrix4::FromRows({cell, 0, 0, -corner}, {0, -cell, 0, corner},
                                        {0, 0, 0, -lowest}, {0, 0, 0, 1});
  hidden_.assign(distances.size(), 0);
  for (const Slab& slab : kSlabs) {
    std::vector<float> cells(distances.size());
    for (size_t i = 0; i < cells.size(); ++i)
      cells[i] = distances[i] - lowest < slab.height * size ? slab.weight : 0;
    for (int pass = 0; pass < 2; ++pass)
      cells = BlurredAndTransposed(cells, kSide, slab.radius * size / cell);
    for (size_t i = 0; i < cells.size(); ++i) hidden_[i] += cells[i];
  }
}

float GroundShadow::At(double column, double row) const {
  const auto left = static_cast<int>(column);
  const auto top = static_cast<int>(row);
  const float* cells = &hidden_[top * kSide + left];
  const auto across = static_cast<float>(column - left);
  const float upper = cells[0] + across * (cells[1] - cells[0]);
  const float lower = cells[kSide] + across * (cells[kSide + 1] - cells[kSide]);
  return upper + static_cast<float>(row - top) * (lower - upper);
}

GroundShadow::InView::InView(const GroundShadow& shadow, const View& view)
    : shadow_(shadow),
      view_(view),
      grid_(WithCenteredSamples(view.options), view.camera.clip_from_eye),
      opacity_(static_cast<float>(view.scene.ground_shadow_opacity)),
      picture_(ViewportScissor(view.options)) {
  const Vector4 viewer = view.PhysicalViewer();
  // A view that is level with the floor to within rounding sees none of it.
  constexpr double kLeastSlope = 1e-6;
  const Vector3 to_viewer = Unit(Xyz(viewer) - viewer.w * Xyz(shadow.world_from_cells_.Column(3)));
  if (shadow.hidden_.empty() || !(to_viewer.y > kLeastSlope)) return;

  if (view.camera.optics) {
    Matrix4 world_from_cells = shadow.world_from_cells_;
    world_from_cells(1, 2) = 1;
    cells_from_eye_ = Inverse(view.camera.eye_from_world * world_from_cells).value_or(Matrix4());
    Box floor;
    for (const double corner : {0, kSide - 1})
      floor.Include(Xyz(world_from_cells * Point({corner, corner, 0})));
    bounds_ = PixelsAround(view, floor, 1);
    return;
  }

  // The floor is no part of the scene, so the near and far planes are left out.
  Matrix4 clip_from_cells = view.clip_from_world * shadow.world_from_cells_;
  for (int j = 0; j < 4; ++j) clip_from_cells(2, j) = j == 2 ? 1 : 0;
  const SampleGrid& grid = grid_;
  const std::optional<ScreenBounds> bounds =
      ProjectBox({{0, 0, 0}, {kSide - 1, kSide - 1, 0}}, clip_from_cells, grid);
  const std::optional<Matrix4> cells_from_clip = Inverse(clip_from_cells);
  if (!bounds || !cells_from_clip) return;
  bounds_ = bounds->pixels;
  cells_from_pixel_ =
      *cells_from_clip *
      Matrix4::FromRows({kSubpixelsPerPixel / grid.x_scale, 0, 0, -grid.x_center / grid.x_scale},
                        {0, kSubpixelsPerPixel / grid.y_scale, 0, -grid.y_center / grid.y_scale},
                        {}, {0, 0, 0, 1});
}

Vector4 GroundShadow::InView::CellBehindLens(int x, int y) const {
  const std::optional<Ray> ray = view_.sight.RayThrough(grid_.NdcX(x), grid_.NdcY(y));
  if (!ray) return {};
  const Vector4 eye = cells_from_eye_.Column(3);
  const Vector4 direction = cells_from_eye_ * Direction(ray->direction);
  return eye.z * direction - direction.z * eye;
}

void GroundShadow::InView::Darken(const PixelRect& pixels, LightTile& tile) const {
  const PixelRect rect = Intersect(bounds_, pixels);
  for (int y = rect.top; y < rect.bottom; ++y) {
    const float opacity = opacity_ * AwayFromBorder(y, picture_.top, picture_.bottom);
    const Vector4 at_left_edge = cells_from_pixel_ * Vector4{0, static_cast<double>(y), 0, 1};
    for (int x = rect.left; x < rect.right; ++x) {
      const Vector4 place = view_.camera.optics ? CellBehindLens(x, y)
                                                : at_left_edge + x * cells_from_pixel_.Column(0);
      const double column = place.x / place.w;
      const double row = place.y / place.w;
      if (!(place.w > 0 && std::min(column, row) >= 0 && std::max(column, row) < kSide - 1))
        continue;
      const float alpha = opacity * AwayFromBorder(x, picture_.left, picture_.right) *
                          std::min(shadow_.At(column, row), 1.0F);
      const int i = (y - pixels.top) * Tile::kSide + x - pixels.left;
      for (LightTile::Plane& plane : tile.planes) plane[i] *= 1 - alpha;
      tile.planes[3][i] += alpha;
    }
  }
}

}  // namespace frustum

#include "core/grade/simulate/geometry.h"

#include "core/grade/simulate/clipper.h"
#include "core/viewing/transform.h"

namespace frustum::grade {
namespace {

// What a routine for the first octant alone makes of a line. Returns false if it draws nothing.
bool ThroughOneOctant(const ShapeHabits& habits, Line& line) {
  using enum ShapeHabits::Lines;
  if (habits.line_ends_sorted && line.to.x < line.from.x) std::swap(line.from, line.to);
  const double up = habits.lines_y_down ? 1 : -1;
  const double run = line.to.x - line.from.x;
  const double rise = up * (line.to.y - line.from.y);
  const bool steep = std::abs(rise) > run;
  if (run < 0) return false;
  if (habits.lines == kSlopeClamped) line.to.y = line.from.y + up * std::clamp(rise, 0.0, run);
  if (habits.lines == kRiseClamped) line.to.y = line.from.y + up * std::min(std::abs(rise), run);
  line.dotted = habits.lines == kSteepDotted && steep;
  return !(habits.lines == kSteepSkipped && steep) &&
         !(habits.lines == kOthersSkipped && (steep || rise < 0));
}

class Projector {
 public:
  Projector(const Exercise& exercise, double line_reach, Geometry& geometry)
      : exercise_(exercise),
        options_(exercise.options),
        habits_(geometry.habits.shapes),
        clipper_(habits_),
        viewport_(options_.ViewportOrImage()),
        camera_mirrors_(exercise.camera.Mirrors()),
        line_reach_(line_reach),
        out_(geometry) {}

  void Run() {
    const int top = options_.height - viewport_.bottom - viewport_.height;
    out_.scissor =
        Intersect({0, 0, options_.width, options_.height},
                  {viewport_.left, top, viewport_.left + viewport_.width, top + viewport_.height});
    const Matrices matrices = MatricesOf(exercise_, out_.habits);
    out_.eye = Xyz(Inverse(matrices.eye_from_world).value_or(Matrix4()).Column(3));
    const Matrix4 clip_from_world = matrices.clip_from_eye * matrices.eye_from_world;
    for (const Instance& instance : exercise_.scene.instances()) {
      const Matrix4 world_from_model =
          matrices.world_from_node[instance.node] * instance.node_from_model;
      AddInstance(instance, world_from_model, clip_from_world * world_from_model);
    }
    out_.face_grid = ShapeGrid(face_boxes_);
    out_.line_grid = ShapeGrid(line_boxes_);
  }

 private:
  void AddInstance(const Instance& instance, Matrix4 world_from_model,
                   const Matrix4& clip_from_model) {
    // A shader takes x, y and z as they come, whatever a mistake has put in the last row.
    if (IsAffine(instance.world_from_model)) {
      for (int j = 0; j < 4; ++j) world_from_model(3, j) = j == 3 ? 1 : 0;
    }
    const double volume = std::abs(Determinant(world_from_model));
    out_.models.push_back(
        {world_from_model, (volume > 1e-100 ? 1 / volume : 1) * PlaneTransform(world_from_model)});
    if (!std::isfinite(LargestEntry(clip_from_model))) return;

    const Mesh& mesh = *instance.mesh;
    const bool mirrored = IsMirroring(world_from_model) != camera_mirrors_;
    std::vector<Vector4> clip(mesh.vertices().size());
    for (size_t v = 0; v < clip.size(); ++v)
      clip[v] = clip_from_model * Point(ToVector(mesh.vertices()[v].position));
    for (uint32_t number = 0; number < mesh.primitives().size(); ++number) {
      const auto [a, b, c] = mesh.primitives()[number];
      const std::array<ClipVertex, 3> corners = Unclipped({clip[a], clip[b], clip[c]});
      Source source = {static_cast<uint32_t>(out_.models.size() - 1), number, true,
                       ToFloats({clip[a].w, clip[b].w, clip[c].w})};
      if (!instance.HasFaces()) {
        AddLine(corners[0], corners[1],
                mesh.primitive() == Primitive::kPoints ? options_.point_size : options_.line_width,
                source);
      } else if (AddTriangle(corners, mirrored, source) &&
                 options_.polygon_mode != PolygonMode::kFill && mesh.HasArea(number)) {
        for (int k = 0; k < 3; ++k)
          AddLine(corners[k], corners[(k + 1) % 3], options_.line_width, source);
      }
    }
  }

  // Returns whether clipping and culling left any of it, and sets which side that is.
  bool AddTriangle(const std::array<ClipVertex, 3>& corners, bool mirrored, Source& source) {
    polygon_.assign(corners.begin(), corners.end());
    clipper_.Clip(polygon_);
    bool kept = false;
    for (size_t i = 2; i < polygon_.size(); ++i) {
      Face face = {{ToScreen(polygon_[0]), ToScreen(polygon_[i - 1]), ToScreen(polygon_[i])}};
      const auto& [a, b, c] = face.corners;
      const double area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
      const bool counter_clockwise = (area < 0) != habits_.mirrored_before_culling;
      source.front = counter_clockwise != mirrored;
      if (!std::isfinite(area) || IsCulled(counter_clockwise, source.front)) continue;
      kept = true;
      if (options_.polygon_mode == PolygonMode::kWireframe || std::abs(area) < 1e-9) continue;
      const Box box = Reach(face.corners, 1);
      if (box.Empty()) continue;
      face.per_area = 1 / area;
      face.source = source;
      out_.faces.push_back(face);
      face_boxes_.push_back(box);
      for (const ClipVertex& v : corners)
        out_.any_clipped |= !(MaxComponent(Abs(Xyz(v.position))) <= v.position.w);
    }
    return kept;
  }

  bool IsCulled(bool counter_clockwise, bool front) const {
    if (!(counter_clockwise ? habits_.counter_clockwise : habits_.clockwise)) return true;
    if (options_.cull == Cull::kNone) return habits_.cull_reversed && front;
    return (options_.cull == (front ? Cull::kFront : Cull::kBack)) != habits_.cull_reversed;
  }

  void AddLine(const ClipVertex& from, const ClipVertex& to, double width, const Source& source) {
    polygon_ = {from, to};
    clipper_.Clip(polygon_);
    if (polygon_.size() != 2) return;
    Line line = {ToScreen(polygon_[0]), ToScreen(polygon_[1]), width, false, source};
    if (!std::isfinite(line.from.x + line.from.y + line.to.x + line.to.y)) return;
    if (habits_.lines != ShapeHabits::Lines::kAll && !ThroughOneOctant(habits_, line)) return;
    const Box box = Reach(std::array{line.from, line.to}, line_reach_ + width);
    if (box.Empty()) return;
    out_.lines.push_back(line);
    line_boxes_.push_back(box);
  }

  Corner ToScreen(const ClipVertex& vertex) const {
    const double per_w = habits_.divide == ShapeHabits::Divide::kYes ? 1 / vertex.position.w : 1;
    const Vector3 ndc = per_w * Xyz(vertex.position);
    return {viewport_.left + (1 + ndc.x) * viewport_.width / 2,
            options_.height - viewport_.bottom - (1 + ndc.y) * viewport_.height / 2, ndc.z, per_w,
            vertex.barycentrics};
  }

  // The points near the image that are within a margin of a shape's bounds.
  Box Reach(std::span<const Corner> corners, double margin) {
    Box box;
    for (const Corner& corner : corners) box.Include(Vector3{corner.x, corner.y});
    const auto grown = [&](double by) {
      const PixelRect& image = out_.scissor;
      return Box{{std::max<double>(box.min.x, image.left) - by,
                  std::max<double>(box.min.y, image.top) - by},
                 {std::min<double>(box.max.x, image.right) + by,
                  std::min<double>(box.max.y, image.bottom) + by}};
    };
    const Box seen = grown(0);
    if (seen.min.x > seen.max.x + margin || seen.min.y > seen.max.y + margin) return {};
    if (seen.min.x <= seen.max.x && seen.min.y <= seen.max.y) out_.bounds.Include(seen);
    return grown(margin);
  }

  const Exercise& exercise_;
  const RenderOptions& options_;
  const ShapeHabits& habits_;
  const StudentClipper clipper_;
  const Viewport viewport_;
  const bool camera_mirrors_;
  const double line_reach_;
  Geometry& out_;
  std::vector<ClipVertex> polygon_;
  std::vector<Box> face_boxes_, line_boxes_;
};

}  // namespace

double Face::Slope() const {
  const Corner& a = corners[0];
  return std::abs(DepthAt(SharesAt(a.x + 1, a.y)) - a.depth) +
         std::abs(DepthAt(SharesAt(a.x, a.y + 1)) - a.depth);
}

double Face::DistanceInside(Vector3 shares) const {
  const auto height = [&](int from, int to) {
    return 1 / (std::abs(per_area) *
                Length({corners[to].x - corners[from].x, corners[to].y - corners[from].y}));
  };
  return std::min({shares.x * height(1, 2), shares.y * height(2, 0), shares.z * height(0, 1)});
}

Geometry::Geometry(const Exercise& exercise, const GeometryHabits& how, double line_reach)
    : habits(how) {
  Projector(exercise, line_reach, *this).Run();
}

}  // namespace frustum::grade

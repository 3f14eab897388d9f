#include "core/grade/simulate/geometry.h"

#include "core/grade/simulate/matrices.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// A model matrix whose determinant is smaller flattens its mesh, and has no inverse to speak of.
// The value only has to keep the reciprocal far from overflow.
constexpr double kLeastDeterminant = 1e-100;
// In square pixels. A smaller face is taken for a line with rounding errors, and covers nothing.
constexpr double kLeastDoubleArea = 1e-9;
// In pixels. The judge looks for faces anywhere in the pixel around a sample.
constexpr double kFaceReach = 1;

double DoubleArea(const std::array<Corner, 3>& corners) {
  const auto& [a, b, c] = corners;
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// Takes each primitive through the stages from model space to the screen, to fill in a Geometry.
class Projector {
 public:
  Projector(const Exercise& exercise, double line_reach, Geometry& geometry)
      : exercise_(exercise),
        options_(exercise.options),
        habits_(geometry.habits),
        clipper_(habits_.clipping),
        viewport_(options_.ViewportOrImage()),
        camera_mirrors_(exercise.camera.Mirrors()),
        line_reach_(line_reach),
        out_(geometry) {}

  void Run() {
    out_.scissor = ViewportScissor(options_);
    const Matrices matrices = MatricesOf(exercise_, habits_);
    out_.camera = {options_, matrices.eye_from_world, matrices.clip_from_eye};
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
    Checkpoint();
    // A student's shader lights the world's x, y and z without dividing by w, whatever a mistake
    // has put in the matrix's last row.
    if (IsAffine(instance.world_from_model)) {
      for (int j = 0; j < 4; ++j) world_from_model(3, j) = j == 3 ? 1 : 0;
    }
    const double determinant = std::abs(Determinant(world_from_model));
    const double scale = determinant > kLeastDeterminant ? 1 / determinant : 1;
    out_.models.push_back({world_from_model, scale * PlaneTransform(world_from_model)});
    if (!std::isfinite(LargestEntry(clip_from_model))) return;

    const Mesh& mesh = *instance.mesh;
    const bool mirrored = IsMirroring(world_from_model) != camera_mirrors_;
    std::vector<Vector4> clip(mesh.vertices().size());
    for (size_t v = 0; v < clip.size(); ++v) {
      clip[v] = clip_from_model * Point(ToVector(mesh.vertices()[v].position));
      if (!IsStrictlyInView(clip[v])) out_.crossed |= ClipVolume().OutcodeOf(clip[v]);
    }
    const size_t count = CountPrimitives(instance, habits_.assembly);
    for (uint32_t number = 0; number < count; ++number) {
      Checkpoint();
      const auto [a, b, c] = VerticesOf(instance, number, habits_.assembly);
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

  // Returns whether clipping and culling left any of the triangle, and sets `source.front`.
  bool AddTriangle(const std::array<ClipVertex, 3>& corners, bool mirrored, Source& source) {
    polygon_.assign(corners.begin(), corners.end());
    clipper_.Clip(polygon_);
    const Cull cull = exercise_.scene.instances()[source.instance].CullUnder(options_.cull);
    bool kept = false;
    for (size_t i = 2; i < polygon_.size(); ++i) {
      const auto is_kept = [&](double signed_area) {
        const bool counter_clockwise = SeemsCounterClockwise(signed_area, habits_.culling);
        source.front = counter_clockwise != mirrored;
        return !IsCulled(counter_clockwise, source.front, cull, habits_.culling);
      };
      Face face = {{OnScreen(polygon_[0]), OnScreen(polygon_[i - 1]), OnScreen(polygon_[i])}};
      const double double_area = DoubleArea(face.corners);
      if (!std::isfinite(double_area)) continue;
      if (options_.snap_to_pixels) {
        const double before = DoubleArea(
            {Unsnapped(polygon_[0]), Unsnapped(polygon_[i - 1]), Unsnapped(polygon_[i])});
        face.may_be_culled = is_kept(before) != is_kept(double_area);
        if (!is_kept(double_area) && !is_kept(before)) continue;
      } else if (!is_kept(double_area)) {
        continue;
      }
      kept = true;
      if (options_.polygon_mode == PolygonMode::kWireframe ||
          std::abs(double_area) < kLeastDoubleArea)
        continue;
      const Box box = AddBounds(face.corners, kFaceReach);
      if (box.Empty()) continue;
      face.inverse_double_area = 1 / double_area;
      face.source = source;
      out_.faces.push_back(face);
      face_boxes_.push_back(box);
    }
    return kept;
  }

  void AddLine(const ClipVertex& from, const ClipVertex& to, double width, const Source& source) {
    polygon_ = {from, to};
    clipper_.Clip(polygon_);
    if (polygon_.size() != 2) return;
    const Line asked = {OnScreen(polygon_[0]), OnScreen(polygon_[1]), width, false, source};
    if (!std::isfinite(asked.from.x + asked.from.y + asked.to.x + asked.to.y)) return;
    const std::optional<Line> line = AsDrawn(asked, habits_.lines);
    if (!line) return;
    const Box box = AddBounds(std::array{line->from, line->to}, line_reach_ + width);
    if (box.Empty()) return;
    out_.lines.push_back(*line);
    line_boxes_.push_back(box);
  }

  Corner Unsnapped(const ClipVertex& vertex) const {
    return ToScreen(vertex, viewport_, options_.height, habits_.screen);
  }
  Corner OnScreen(const ClipVertex& vertex) const {
    const Corner corner = Unsnapped(vertex);
    return options_.snap_to_pixels ? SnappedToPixel(corner, options_.sample_point) : corner;
  }

  // Adds a shape's bounds, cut to the scissor, to those of the geometry. Returns them grown by
  // `margin` pixels, or an empty box if the shape is farther than that from the scissor.
  Box AddBounds(std::span<const Corner> corners, double margin) {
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
  const GeometryHabits& habits_;
  const StudentClipper clipper_;
  const Viewport viewport_;
  const bool camera_mirrors_;
  const double line_reach_;
  Geometry& out_;
  std::vector<ClipVertex> polygon_;  // Kept between primitives, to save allocating it.
  std::vector<Box> face_boxes_, line_boxes_;
};

}  // namespace

Geometry::Geometry(const Exercise& exercise, const GeometryHabits& how, double line_reach)
    : habits(how) {
  FRUSTUM_REQUIRE(exercise.nodes.size() == exercise.scene.nodes().size());
  Projector(exercise, line_reach, *this).Run();
}

}  // namespace frustum::grade

#include "core/reference/render.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>
#include <vector>

#include "core/clip/polygon.h"
#include "core/pipeline/hidden_line.h"
#include "core/pipeline/stroke.h"
#include "core/reference/rasterize.h"
#include "core/reference/shade.h"

namespace frustum::reference {
namespace {

class Painter {
 public:
  Painter(const View& view, Frame& frame)
      : view_(view), hidden_line_(view), frame_(frame), z_buffer_(frame.window.Area()) {}

  void DrawTriangle(const Placement& placement, uint32_t number) {
    // 1. Transform.
    const Instance& instance = *placement.instance;
    const std::array<Vector4, 3> clip = instance.mesh->CornersIn(placement.clip_from_model, number);

    // 2. Clip, and split what is left into a fan.
    const std::vector<ClipVertex> polygon = ClipTriangle(clip, view_.grid.guard_band);
    for (size_t i = 2; i < polygon.size(); ++i) {
      const std::array<ClipVertex, 3> piece = {polygon[0], polygon[i - 1], polygon[i]};

      // 3. Divide by w and map to the viewport.
      const std::array<ScreenVertex, 3> screen = {view_.grid.Snap(piece[0].position),
                                                  view_.grid.Snap(piece[1].position),
                                                  view_.grid.Snap(piece[2].position)};

      // 4. Cull.
      const bool front = IsFront(instance, SignedArea(screen[0], screen[1], screen[2]) > 0);
      if (view_.options.cull == (front ? Cull::kFront : Cull::kBack)) continue;

      // 5. Rasterize.
      const PrimitiveShader shader(view_, instance, number, front);
      Rasterize(screen, view_.grid, [&](const Fragment& fragment) {
        // 6. Test the depth.
        if (!Wins(fragment, instance.first_primitive + number)) return;

        // 7. Shade. An attribute is not linear over the screen, but the attribute over w is.
        if (view_.options.polygon_mode == PolygonMode::kHiddenLine) return;
        const Vector3 one_over_w = {1 / piece[0].position.w, 1 / piece[1].position.w,
                                    1 / piece[2].position.w};
        const Vector3 in_piece = SumToOne(fragment.barycentrics * one_over_w);
        const Vector3 barycentrics = in_piece.x * piece[0].barycentrics +
                                     in_piece.y * piece[1].barycentrics +
                                     in_piece.z * piece[2].barycentrics;
        WriteOutputs(fragment, instance, number, shader, BothBarycentrics(barycentrics, clip));
      });
    }
  }

  // From here on, the faces that were drawn only hide lines.
  void SetFacesAside() { faces_ = std::exchange(z_buffer_, std::vector<Sample>(z_buffer_.size())); }

  void DrawStrokes(const Placement& placement, uint32_t number) {
    const Instance& instance = *placement.instance;
    const std::array<Vector4, 3> clip = instance.mesh->CornersIn(placement.clip_from_model, number);
    const bool front = !instance.HasFaces() || IsFront(instance, Orientation(clip) > 0);
    const PrimitiveShader shader(view_, instance, number, front);
    std::vector<Stroke> strokes;
    AppendStrokes(clip, placement, number, view_.grid, view_.options, strokes);
    for (const Stroke& stroke : strokes) {
      Rasterize(stroke, view_.grid, [&](const Fragment& fragment) {
        if (IsBehindFace(fragment, stroke.primitive) || !Wins(fragment, stroke.primitive)) return;
        WriteOutputs(fragment, instance, number, shader,
                     BothBarycentrics(fragment.barycentrics, clip));
      });
    }
  }

 private:
  struct Sample {
    float depth = -std::numeric_limits<float>::infinity();
    PrimitiveId primitive = kNoPrimitive;
  };

  static Vector3 SumToOne(Vector3 v) { return v / (v.x + v.y + v.z); }

  static Barycentrics BothBarycentrics(Vector3 perspective, const std::array<Vector4, 3>& clip) {
    return {perspective, SumToOne(perspective * Vector3{clip[0].w, clip[1].w, clip[2].w})};
  }

  bool IsFront(const Instance& instance, bool counter_clockwise) const {
    return counter_clockwise == (instance.mirrored == view_.mirrors);
  }

  // Greater is nearer. Of equals, the primitive that comes first stays.
  bool Wins(const Fragment& fragment, PrimitiveId primitive) {
    Sample& best = z_buffer_[frame_.IndexOf(fragment.x, fragment.y)];
    if (fragment.depth < best.depth) return false;
    if (fragment.depth == best.depth && primitive >= best.primitive) return false;
    best = {fragment.depth, primitive};
    return true;
  }

  bool IsBehindFace(const Fragment& fragment, PrimitiveId primitive) const {
    if (faces_.empty()) return false;
    const Sample& face = faces_[frame_.IndexOf(fragment.x, fragment.y)];
    return hidden_line_.Hides(face.primitive, primitive, fragment.barycentrics);
  }

  void WriteOutputs(const Fragment& fragment, const Instance& instance, uint32_t number,
                    const PrimitiveShader& shader, const Barycentrics& barycentrics) {
    const size_t index = frame_.IndexOf(fragment.x, fragment.y);
    const OutputSet outputs = view_.options.outputs;
    if (outputs.Has(Output::kColor))
      frame_.Pixels<Output::kColor>()[index] = PackColor(shader.Color(barycentrics));
    if (outputs.Has(Output::kNormals))
      frame_.Pixels<Output::kNormals>()[index] = ToFloats(shader.Normal(barycentrics.perspective));
    if (outputs.Has(Output::kIds))
      frame_.Pixels<Output::kIds>()[index] = IdOf(instance, instance.first_primitive + number);
    if (outputs.Has(Output::kDepth)) {
      frame_.Pixels<Output::kDepth>()[index] =
          view_.grid.Distance(fragment.x, fragment.y, fragment.depth);
    }
  }

  const View& view_;
  const HiddenLineTest hidden_line_;
  Frame& frame_;
  std::vector<Sample> z_buffer_, faces_;
};

}  // namespace

Frame Render(const Scene& scene, const Camera& camera, const RenderOptions& options) {
  Frame frame;
  frame.Reset(options);
  options.outputs.ForEach([&](const OutputSpec& spec) {
    const uint32_t empty = EmptyWord(spec, scene);
    const std::span<std::byte> bytes = frame.Bytes(spec.output);
    for (size_t i = 0; i < bytes.size(); i += sizeof empty)
      std::memcpy(&bytes[i], &empty, sizeof empty);
  });

  const View view(scene, camera, options);
  Painter painter(view, frame);
  const auto draw_all = [&](const Instance& instance, auto draw) {
    const Placement placement = view.Place(instance);
    for (uint32_t number = 0; number < instance.mesh->primitives().size(); ++number) {
      if (!instance.HasFaces() || instance.mesh->HasArea(number))
        (painter.*draw)(placement, number);
    }
  };
  for (const Instance& instance : scene.instances()) {
    if (instance.HasFaces() && options.polygon_mode != PolygonMode::kWireframe) {
      draw_all(instance, &Painter::DrawTriangle);
    }
  }
  if (options.polygon_mode == PolygonMode::kHiddenLine) painter.SetFacesAside();
  for (const Instance& instance : scene.instances()) {
    if (IsStroked(instance, options)) draw_all(instance, &Painter::DrawStrokes);
  }
  return frame;
}

}  // namespace frustum::reference

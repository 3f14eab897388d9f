#include "core/reference/render.h"

#include <cstring>
#include <optional>
#include <utility>
#include <vector>

#include "core/clip/polygon.h"
#include "core/pipeline/hidden_line.h"
#include "core/pipeline/photograph.h"
#include "core/pipeline/stroke.h"
#include "core/reference/point_outputs.h"
#include "core/reference/rasterize.h"
#include "core/reference/shade.h"
#include "core/reference/z_buffer.h"

namespace frustum::reference {
namespace {

Vector3 SumToOne(Vector3 v) { return v / (v.x + v.y + v.z); }

// From a point's barycentrics on the screen, in one piece of a clipped triangle, to its
// barycentrics on the whole triangle's surface. An attribute is not linear over the screen, but the
// attribute over w is.
Vector3 PerspectiveCorrect(Vector3 on_screen, const std::array<ClipVertex, 3>& piece) {
  const auto& [a, b, c] = piece;
  const Vector3 one_over_w = {1 / a.position.w, 1 / b.position.w, 1 / c.position.w};
  const Vector3 in_piece = SumToOne(on_screen * one_over_w);
  return in_piece.x * a.barycentrics + in_piece.y * b.barycentrics + in_piece.z * c.barycentrics;
}

// Multiplying by w undoes the perspective correction.
Barycentrics WithAffine(Vector3 perspective, const std::array<Vector4, 3>& clip) {
  return {perspective, SumToOne(perspective * Vector3{clip[0].w, clip[1].w, clip[2].w})};
}

std::array<float, 4> FloatColor(Vector3 rgb, double alpha) {
  const auto [red, green, blue] = ToFloats(rgb);
  return {red, green, blue, static_cast<float>(alpha)};
}

// Draws primitives into a frame that has been cleared.
class Painter {
 public:
  Painter(const View& view, Frame& frame)
      : view_(view),
        hidden_line_(view),
        flow_(view),
        frame_(frame),
        z_buffer_(frame.window.Area(), view.options.depth_test) {}

  void DrawTriangle(const Placement& placement, uint32_t number) {
    const Instance& instance = *placement.instance;
    const PrimitiveId primitive = instance.first_primitive + number;

    // 1. Transform the corners from model space to clip space.
    const std::array<Vector4, 3> clip = instance.mesh->CornersIn(placement.clip_from_model, number);

    // 2. Clip, and split the polygon that is left into a fan of triangles.
    const std::vector<ClipVertex> polygon = ClipTriangle(clip, view_.grid.guard_band);
    for (size_t i = 2; i < polygon.size(); ++i) {
      const std::array<ClipVertex, 3> piece = {polygon[0], polygon[i - 1], polygon[i]};

      std::array<ScreenVertex, 3> screen;
      for (int k = 0; k < 3; ++k) {
        // 3. Divide by w.
        const Vector3 ndc = PerspectiveDivide(piece[k].position);

        // 4. Map to the viewport.
        screen[k] = view_.grid.ScreenFromNdc(ndc);
      }

      // 5. Cull the side that the options leave out.
      const bool front = IsFront(instance, SignedArea(screen[0], screen[1], screen[2]) > 0);
      if (instance.CullUnder(view_.options.cull) == (front ? Cull::kFront : Cull::kBack)) continue;

      // 6. Find the samples that the piece covers.
      const PrimitiveShader shader(view_, instance, number, front);
      Rasterize(screen, view_.grid, [&](const Fragment& fragment) {
        CountOverdraw(fragment);

        // 7. Test the depth.
        if (!z_buffer_.TestAndSet(SampleOf(fragment), fragment.depth, primitive)) return;

        // 8. Shade, unless faces are drawn only to hide lines.
        if (view_.options.polygon_mode == PolygonMode::kHiddenLine) return;
        WriteOutputs(fragment, instance, number, shader,
                     WithAffine(PerspectiveCorrect(fragment.barycentrics, piece), clip));
      });
    }
  }

  // Takes a line, a point, or the edges of a triangle through the same stages. AppendStrokes does
  // those from clipping to culling.
  void DrawStrokes(const Placement& placement, uint32_t number) {
    const Instance& instance = *placement.instance;
    const std::array<Vector4, 3> clip = instance.mesh->CornersIn(placement.clip_from_model, number);
    std::vector<Stroke> strokes;
    AppendStrokes(clip, placement, number, view_.grid, view_.options, strokes);

    const bool front = !instance.HasFaces() || IsFront(instance, Orientation(clip) > 0);
    const PrimitiveShader shader(view_, instance, number, front);
    for (const Stroke& stroke : strokes) {
      Rasterize(stroke, view_.grid, [&](const Fragment& fragment) {
        CountOverdraw(fragment);
        if (IsBehindFace(fragment, stroke.primitive)) return;
        if (!z_buffer_.TestAndSet(SampleOf(fragment), fragment.depth, stroke.primitive)) return;
        WriteOutputs(fragment, instance, number, shader, WithAffine(fragment.barycentrics, clip));
      });
    }
  }

  // For a hidden-line drawing: the faces that were drawn leave the z-buffer, and only hide strokes.
  void SetFacesAside() { faces_ = std::exchange(z_buffer_, ZBuffer(frame_.window.Area())); }

 private:
  void WriteOutputs(const Fragment& fragment, const Instance& instance, uint32_t number,
                    const PrimitiveShader& shader, const Barycentrics& barycentrics) {
    const OutputSet wanted = view_.options.outputs;
    const size_t i = SampleOf(fragment);
    if (wanted.Has(Output::kColor))
      frame_.Pixels<Output::kColor>()[i] =
          PackColor(shader.Color(barycentrics, view_.options.tone.mapping));
    if (wanted.Has(Output::kFloatColor))
      frame_.Pixels<Output::kFloatColor>()[i] =
          FloatColor(shader.Color(barycentrics, ToneMapping::kNone), 1);
    if (wanted.Has(Output::kDepth))
      frame_.Pixels<Output::kDepth>()[i] =
          view_.grid.Distance(fragment.x, fragment.y, fragment.depth);
    if (wanted.Has(Output::kIds))
      frame_.Pixels<Output::kIds>()[i] = IdOf(instance, instance.first_primitive + number);
    if (wanted.Has(Output::kNormals))
      frame_.Pixels<Output::kNormals>()[i] = ToFloats(shader.Normal(barycentrics));
    if (!(wanted & kPointOutputs).Empty())
      WritePointOutputs(view_, flow_, fragment, {instance, number, barycentrics.perspective},
                        frame_);
  }

  void CountOverdraw(const Fragment& fragment) {
    if (view_.options.outputs.Has(Output::kOverdraw))
      ++frame_.Pixels<Output::kOverdraw>()[SampleOf(fragment)];
  }

  size_t SampleOf(const Fragment& fragment) const { return frame_.IndexOf(fragment.x, fragment.y); }

  // Front faces appear counter-clockwise, unless just one of the model and the camera mirrors.
  bool IsFront(const Instance& instance, bool counter_clockwise) const {
    return counter_clockwise == (instance.mirrored == view_.mirrors);
  }

  bool IsBehindFace(const Fragment& fragment, PrimitiveId primitive) const {
    return faces_ && hidden_line_.Hides(faces_->PrimitiveAt(SampleOf(fragment)), primitive,
                                        fragment.barycentrics);
  }

  const View& view_;
  const HiddenLineTest hidden_line_;
  const FlowMeter flow_;
  Frame& frame_;
  ZBuffer z_buffer_;
  std::optional<ZBuffer> faces_;  // Once they are set aside.
};

Frame EmptyFrame(const Scene& scene, const RenderOptions& options) {
  Frame frame;
  frame.Reset(options);
  options.outputs.ForEach([&](const OutputSpec& spec) {
    const uint32_t word = EmptyWord(spec, scene);
    const std::span<std::byte> bytes = frame.Bytes(spec.output);
    for (size_t i = 0; i < bytes.size(); i += sizeof word)
      std::memcpy(&bytes[i], &word, sizeof word);
  });
  std::ranges::fill(frame.Pixels<Output::kFloatColor>(),
                    FloatColor(scene.background, scene.background_alpha));
  return frame;
}

// Lays the photograph over the background.
void PaintPhotograph(const View& view, Frame& frame) {
  ForEachPixelOfPhotograph(view, view.window, [&](int x, int y, const std::array<float, 4>& over) {
    const double behind = (1 - over[3]) * view.scene.background_alpha;
    const double alpha = over[3] + behind;
    if (alpha == 0) return;
    const Vector3 color =
        (Vector3{over[0], over[1], over[2]} + behind * view.scene.background) / alpha;
    if (view.options.outputs.Has(Output::kColor))
      frame.Pixels<Output::kColor>()[frame.IndexOf(x, y)] = PackColor(color, alpha);
    if (view.options.outputs.Has(Output::kFloatColor))
      frame.Pixels<Output::kFloatColor>()[frame.IndexOf(x, y)] = FloatColor(color, alpha);
  });
}

}  // namespace

Frame Render(const Scene& scene, const Camera& camera, const RenderOptions& options) {
  Frame frame = EmptyFrame(scene, options);
  const View view(scene, camera, options);
  if (options.photograph) PaintPhotograph(view, frame);
  Painter painter(view, frame);

  for (const Instance& instance : scene.instances()) {
    if (!instance.HasFaces() || options.polygon_mode == PolygonMode::kWireframe) continue;
    const Placement placement = view.Place(instance);
    for (uint32_t number = 0; number < instance.mesh->primitives().size(); ++number) {
      if (instance.mesh->HasArea(number)) painter.DrawTriangle(placement, number);
    }
  }

  if (options.polygon_mode == PolygonMode::kHiddenLine) painter.SetFacesAside();

  for (const Instance& instance : scene.instances()) {
    if (!IsStroked(instance, options)) continue;
    const Placement placement = view.Place(instance);
    for (uint32_t number = 0; number < instance.mesh->primitives().size(); ++number) {
      if (!instance.HasFaces() || instance.mesh->HasArea(number))
        painter.DrawStrokes(placement, number);
    }
  }
  return frame;
}

}  // namespace frustum::reference

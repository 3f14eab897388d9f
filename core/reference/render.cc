#include "core/reference/render.h"

#include <algorithm>
#include <limits>
#include <vector>

#include "core/clip/polygon.h"
#include "core/reference/rasterize.h"
#include "core/reference/shade.h"

namespace frustum::reference {
namespace {

class Painter {
 public:
  Painter(const Scene& scene, const Camera& camera, const RenderOptions& options, Frame& frame)
      : scene_(scene),
        options_(options),
        eye_(camera.Eye()),
        camera_mirrors_(camera.Mirrors()),
        grid_(options, camera.clip_from_eye),
        frame_(frame),
        z_buffer_(frame.window.Area(), -std::numeric_limits<float>::infinity()) {}

  void DrawTriangle(const Instance& instance, const Matrix4& clip_from_model, uint32_t number) {
    // 1. Transform.
    std::array<Vector3, 3> model;
    std::array<Vector4, 3> clip;
    for (int k = 0; k < 3; ++k) {
      model[k] =
          ToVector(instance.mesh->vertices()[instance.mesh->triangles()[number][k]].position);
      clip[k] = clip_from_model * Point(model[k]);
    }
    if (AreaVector(model[0], model[1], model[2]) == Vector3{}) return;

    // 2. Clip, and split what is left into a fan.
    const std::vector<ClipVertex> polygon = ClipTriangle(clip, grid_.guard_band);
    for (size_t i = 2; i < polygon.size(); ++i) {
      const std::array<ClipVertex, 3> piece = {polygon[0], polygon[i - 1], polygon[i]};

      // 3. Divide by w and map to the viewport.
      const std::array<ScreenVertex, 3> screen = {grid_.Snap(piece[0].position),
                                                  grid_.Snap(piece[1].position),
                                                  grid_.Snap(piece[2].position)};

      // 4. Cull.
      const bool counter_clockwise = SignedArea(screen[0], screen[1], screen[2]) > 0;
      const bool front = counter_clockwise == (instance.mirrored == camera_mirrors_);
      if (options_.cull == (front ? Cull::kFront : Cull::kBack)) continue;

      // 5. Rasterize.
      const TriangleShader shader(scene_, options_, eye_, instance, number, front);
      Rasterize(screen, grid_, [&](const Fragment& fragment) {
        // 6. Test the depth, in which greater is nearer. Of equals, the one drawn first stays.
        const size_t index = frame_.IndexOf(fragment.x, fragment.y);
        if (fragment.depth <= z_buffer_[index]) return;
        z_buffer_[index] = fragment.depth;

        // 7. Shade.
        const Weights weights = WeightsAt(fragment, piece, clip);
        const Outputs& outputs = options_.outputs;
        const PrimitiveId in_node =
            instance.first_primitive - instance.first_primitive_of_node + number;
        if (outputs.color) frame_.color.pixels()[index] = PackColor(shader.Color(weights));
        if (outputs.normals) frame_.normals.pixels()[index] = ToFloats(shader.Normal(weights));
        if (outputs.ids)
          frame_.ids.pixels()[index] = {instance.node, static_cast<int32_t>(in_node)};
        if (outputs.depth)
          frame_.depth.pixels()[index] = grid_.Distance(fragment.x, fragment.y, fragment.depth);
      });
    }
  }

 private:
  static Vector3 SumToOne(Vector3 v) { return v / (v.x + v.y + v.z); }

  // From a fragment's weights in a clipped piece to its weights in the whole triangle.
  static Weights WeightsAt(const Fragment& fragment, const std::array<ClipVertex, 3>& piece,
                           const std::array<Vector4, 3>& clip) {
    // An attribute is not linear over the screen, but the attribute over w is.
    const Vector3 one_over_w = {1 / piece[0].position.w, 1 / piece[1].position.w,
                                1 / piece[2].position.w};
    const Vector3 in_piece = SumToOne(fragment.weights * one_over_w);
    const Vector3 perspective = in_piece.x * piece[0].weights + in_piece.y * piece[1].weights +
                                in_piece.z * piece[2].weights;
    return {perspective, SumToOne(perspective * Vector3{clip[0].w, clip[1].w, clip[2].w})};
  }

  const Scene& scene_;
  const RenderOptions& options_;
  const Vector3 eye_;
  const bool camera_mirrors_;
  const SampleGrid grid_;
  Frame& frame_;
  std::vector<float> z_buffer_;
};

}  // namespace

Frame Render(const Scene& scene, const Camera& camera, const RenderOptions& options) {
  Frame frame;
  frame.Reset(options);
  std::ranges::fill(frame.color.pixels(), PackColor(scene.background, scene.background_alpha));
  std::ranges::fill(frame.depth.pixels(), kNoDistance);
  std::ranges::fill(frame.ids.pixels(), kNoPixelId);
  std::ranges::fill(frame.normals.pixels(), Float3{});

  Painter painter(scene, camera, options, frame);
  for (const Instance& instance : scene.instances()) {
    const Matrix4 clip_from_model = camera.ClipFromWorld() * instance.world_from_model;
    for (uint32_t number = 0; number < instance.mesh->triangles().size(); ++number) {
      painter.DrawTriangle(instance, clip_from_model, number);
    }
  }
  return frame;
}

}  // namespace frustum::reference

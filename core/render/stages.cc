#include "core/render/stages.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "core/clip/outcode.h"
#include "core/math/nan.h"
#include "core/viewing/optics.h"
#include "core/viewing/sight.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

void Put(Vector3 v, std::span<double> list, size_t i) {
  list[3 * i] = WithCanonicalNan(v.x);
  list[3 * i + 1] = WithCanonicalNan(v.y);
  list[3 * i + 2] = WithCanonicalNan(v.z);
}

void Put(Vector4 v, std::span<double> list, size_t i) {
  list[4 * i] = v.x;
  list[4 * i + 1] = v.y;
  list[4 * i + 2] = v.z;
  list[4 * i + 3] = v.w;
}

// The outcode of a point that a lens does not show: the sides that it lies towards.
Outcode OutcodeBeyondFold(Vector3 eye, const Optics& optics) {
  const double ahead = optics.Ahead(TurnedAboutX(eye));
  const Outcode side = std::abs(eye.x) >= std::abs(eye.y) ? (eye.x < 0 ? kLeftOfView : kRightOfView)
                                                          : (eye.y < 0 ? kBelowView : kAboveView);
  return side | (ahead < optics.near() ? kBeforeNear : 0) | (ahead > optics.far() ? kBeyondFar : 0);
}

// Fills the lists that a lens changes, for vertex `i` at a point of OpenGL's eye space.
void PutBehindLens(Vector4 eye, const Sight& sight, const Camera& camera, const Pipeline& pipeline,
                   const StageBuffers& out, size_t i) {
  const std::optional<Vector3> bent = eye.w > 0 ? sight.Bend(DivideByW(eye)) : std::nullopt;
  const Vector4 opengl_clip = camera.clip_from_eye * Point(bent.value_or(Vector3()));
  const Vector4 clip = pipeline.clip_from_opengl_clip * opengl_clip;
  constexpr Vector3 kNowhere = {NAN, NAN, NAN};
  if (!out.ndc.empty()) Put(bent ? DivideByW(clip) : kNowhere, out.ndc, i);
  if (!out.screen.empty()) Put(bent ? pipeline.ToScreen(clip) : kNowhere, out.screen, i);
  if (!out.outcodes.empty()) {
    out.outcodes[i] = bent ? ClipVolume{}.OutcodeOf(opengl_clip)
                           : OutcodeBeyondFold(DivideByW(eye), *camera.optics);
  }
}

}  // namespace

void TransformVertices(std::span<const Vertex> vertices, const Instance& instance,
                       const Camera& camera, const Pipeline& pipeline, const StageBuffers& out) {
  constexpr size_t kVerticesPerTask = 4096;
  const Matrix4 eye_from_model = pipeline.eye_from_world * instance.world_from_model;
  const Matrix4 clip_from_model = pipeline.clip_from_eye * eye_from_model;
  const Matrix4 opengl_clip_from_model = camera.ClipFromWorld() * instance.world_from_model;
  const Matrix4 opengl_eye_from_model = camera.eye_from_world * instance.world_from_model;
  const Sight sight(camera);
  tbb::parallel_for(
      tbb::blocked_range<size_t>{0, vertices.size(), kVerticesPerTask}, [&](const auto& range) {
        Checkpoint();
        const auto fill = [&](std::span<double> list, const Matrix4 matrix, const auto finish) {
          for (size_t i = range.begin(); i < range.end() && !list.empty(); ++i) {
            if (i % kVerticesPerTask == 0) Checkpoint();
            Put(finish(matrix * Point(ToVector(vertices[i].position))), list, i);
          }
        };
        const auto divide = [](Vector4 p) { return p.w == 1 ? Xyz(p) : DivideByW(p); };
        fill(out.positions, instance.node_from_model, divide);
        fill(out.world, instance.world_from_model, divide);
        fill(out.eye, eye_from_model, divide);
        fill(out.clip, clip_from_model, [](Vector4 p) { return p; });
        if (camera.optics) {
          for (size_t i = range.begin(); i < range.end(); ++i) {
            if (i % kVerticesPerTask == 0) Checkpoint();
            const Vector4 eye = opengl_eye_from_model * Point(ToVector(vertices[i].position));
            PutBehindLens(eye, sight, camera, pipeline, out, i);
          }
          return;
        }
        fill(out.ndc, clip_from_model, divide);
        fill(out.screen, clip_from_model, [pipeline](Vector4 p) { return pipeline.ToScreen(p); });
        for (size_t i = range.begin(); i < range.end() && !out.outcodes.empty(); ++i) {
          out.outcodes[i] = ClipVolume{}.OutcodeOf(opengl_clip_from_model *
                                                   Point(ToVector(vertices[i].position)));
        }
      });
}

}  // namespace frustum

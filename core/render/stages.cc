#include "core/render/stages.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "core/clip/outcode.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

void Put(Vector3 v, std::span<double> list, size_t i) {
  list[3 * i] = v.x;
  list[3 * i + 1] = v.y;
  list[3 * i + 2] = v.z;
}

void Put(Vector4 v, std::span<double> list, size_t i) {
  list[4 * i] = v.x;
  list[4 * i + 1] = v.y;
  list[4 * i + 2] = v.z;
  list[4 * i + 3] = v.w;
}

}  // namespace

void TransformVertices(std::span<const Vertex> vertices, const Instance& instance,
                       const Camera& camera, const Pipeline& pipeline, const StageBuffers& out) {
  constexpr size_t kVerticesPerTask = 4096;
  const Matrix4 eye_from_model = pipeline.eye_from_world * instance.world_from_model;
  const Matrix4 clip_from_model = pipeline.clip_from_eye * eye_from_model;
  const Matrix4 opengl_clip_from_model = camera.ClipFromWorld() * instance.world_from_model;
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
        fill(out.ndc, clip_from_model, divide);
        fill(out.screen, clip_from_model, [pipeline](Vector4 p) { return pipeline.ToScreen(p); });
        for (size_t i = range.begin(); i < range.end() && !out.outcodes.empty(); ++i) {
          out.outcodes[i] = ClipVolume{}.OutcodeOf(opengl_clip_from_model *
                                                   Point(ToVector(vertices[i].position)));
        }
      });
}

}  // namespace frustum

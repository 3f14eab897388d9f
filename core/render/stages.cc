#include "core/render/stages.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "core/clip/outcode.h"

namespace frustum {
namespace {

void Put(Vector3 v, double* out) {
  out[0] = v.x;
  out[1] = v.y;
  out[2] = v.z;
}

}  // namespace

void TransformVertices(const Instance& instance, const Camera& camera, const Viewport& viewport,
                       const StageBuffers& out) {
  constexpr size_t kVerticesPerTask = 4096;
  const std::span<const Vertex> vertices = instance.mesh->vertices();
  const Matrix4 screen_from_ndc = ScreenFromNdc(viewport);
  tbb::parallel_for(
      tbb::blocked_range<size_t>(0, vertices.size(), kVerticesPerTask), [&](const auto& range) {
        for (size_t i = range.begin(); i < range.end(); ++i) {
          const Vector4 world = instance.world_from_model * Point(ToVector(vertices[i].position));
          const Vector4 eye = camera.eye_from_world * world;
          const Vector4 clip = camera.clip_from_eye * eye;
          const Vector3 ndc = DivideByW(clip);
          Put(DivideByW(world), &out.world[3 * i]);
          Put(DivideByW(eye), &out.eye[3 * i]);
          Put(Xyz(clip), &out.clip[4 * i]);
          out.clip[4 * i + 3] = clip.w;
          Put(ndc, &out.ndc[3 * i]);
          Put(Xyz(screen_from_ndc * Point(ndc)), &out.screen[3 * i]);
          out.outcodes[i] = ClipVolume{}.OutcodeOf(clip);
        }
      });
}

}  // namespace frustum

#include "tests/support/embree.h"

#include <embree3/rtcore.h>
#include <tbb/parallel_for.h>

#include <map>

namespace frustum::test {
namespace {

RTCScene NewEmbreeScene(RTCDevice device) {
  RTCScene scene = rtcNewScene(device);
  rtcSetSceneBuildQuality(scene, RTC_BUILD_QUALITY_HIGH);
  return scene;
}

void Attach(RTCScene scene, RTCGeometry geometry) {
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(scene, geometry);
  rtcReleaseGeometry(geometry);
}

RTCScene EmbreeSceneOf(RTCDevice device, const Mesh& mesh) {
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                             mesh.vertices().data(), 0, sizeof(Vertex), mesh.vertices().size());
  auto* corners = static_cast<Corners*>(rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0,
                                                                RTC_FORMAT_UINT3, sizeof(Corners),
                                                                mesh.primitives().size()));
  std::ranges::copy(mesh.primitives(), corners);
  RTCScene scene = NewEmbreeScene(device);
  Attach(scene, geometry);
  rtcCommitScene(scene);
  return scene;
}

// Where the pixels' rays cross a plane at right angles to the view axis.
struct PixelPlane {
  PixelPlane(const Camera& camera, int width, int height, double ndc_z) {
    const Matrix4 world_from_clip = Inverse(camera.ClipFromWorld()).value();
    const auto at = [&](double x, double y) {
      return DivideByW(world_from_clip * Vector4{2 * x / width - 1, 1 - 2 * y / height, ndc_z, 1});
    };
    first = at(0.5, 0.5);
    per_column = at(1.5, 0.5) - first;
    per_row = at(0.5, 1.5) - first;
    distance = static_cast<float>(-(camera.eye_from_world * Point(first)).z);
  }

  Vector3 first, per_column, per_row;
  float distance;
};

// base + x per_column + y per_row for the 4 x 4 pixels from (left, top).
void FillLanes(const PixelPlane& plane, int left, int top, const std::array<float*, 3>& lanes) {
  const Float3 base = ToFloats(plane.first + left * plane.per_column + top * plane.per_row);
  const Float3 across = ToFloats(plane.per_column);
  const Float3 down = ToFloats(plane.per_row);
  for (int axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < 16; ++i) {
      lanes[axis][i] = base[axis] + static_cast<float>(i & 3) * across[axis] +
                       static_cast<float>(i >> 2) * down[axis];
    }
  }
}

}  // namespace

struct EmbreeCaster::State {
  RTCDevice device = rtcNewDevice(nullptr);
  RTCScene scene = nullptr;
  std::map<const Mesh*, RTCScene> meshes;
  std::vector<PrimitiveId> first_primitives;
};

EmbreeCaster::EmbreeCaster(const Scene& scene) : state_(std::make_unique<State>()) {
  state_->scene = NewEmbreeScene(state_->device);
  for (const Instance& instance : scene.instances()) {
    RTCScene& mesh = state_->meshes[instance.mesh.get()];
    if (mesh == nullptr) mesh = EmbreeSceneOf(state_->device, *instance.mesh);
    RTCGeometry geometry = rtcNewGeometry(state_->device, RTC_GEOMETRY_TYPE_INSTANCE);
    rtcSetGeometryInstancedScene(geometry, mesh);
    std::array<float, 12> rows{};
    std::copy_n(instance.world_from_model.values.begin(), rows.size(), rows.begin());
    rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT3X4_ROW_MAJOR, rows.data());
    Attach(state_->scene, geometry);
    state_->first_primitives.push_back(instance.first_primitive);
  }
  rtcCommitScene(state_->scene);
}

EmbreeCaster::~EmbreeCaster() {
  rtcReleaseScene(state_->scene);
  for (const auto& [mesh, scene] : state_->meshes) rtcReleaseScene(scene);
  rtcReleaseDevice(state_->device);
}

void EmbreeCaster::Cast(const Camera& camera, int width, int height) {
  primitives.resize(static_cast<size_t>(width) * height);
  distances.resize(primitives.size());
  const PixelPlane near(camera, width, height, -1);
  const PixelPlane far(camera, width, height, 1);
  PixelPlane through = far;
  through.first = far.first - near.first;
  through.per_column = far.per_column - near.per_column;
  through.per_row = far.per_row - near.per_row;

  tbb::parallel_for(0, (height + 3) / 4, [&](int row) {
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
    alignas(64) std::array<int, 16> valid;
    valid.fill(-1);
    RTCRayHit16 packet{};
    auto& [ray, hit] = packet;
    for (int left = 0; left < width; left += 4) {
      FillLanes(near, left, 4 * row, {ray.org_x, ray.org_y, ray.org_z});
      FillLanes(through, left, 4 * row, {ray.dir_x, ray.dir_y, ray.dir_z});
      std::ranges::fill(ray.tfar, 1.0F);
      std::ranges::fill(ray.mask, ~0U);
      std::ranges::fill(hit.geomID, RTC_INVALID_GEOMETRY_ID);
      rtcIntersect16(valid.data(), state_->scene, &context, &packet);
      for (int i = 0; i < 16; ++i) {
        const int x = left + (i & 3);
        const int y = 4 * row + (i >> 2);
        if (x >= width || y >= height) continue;
        const bool missed = hit.geomID[i] == RTC_INVALID_GEOMETRY_ID;
        primitives[y * width + x] =
            missed ? kNoPrimitive : state_->first_primitives[hit.instID[0][i]] + hit.primID[i];
        distances[y * width + x] =
            missed ? kNoDistance : near.distance + ray.tfar[i] * (far.distance - near.distance);
      }
    }
  });
}

}  // namespace frustum::test

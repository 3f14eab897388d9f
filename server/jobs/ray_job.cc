#include "server/jobs/ray_job.h"

#include <chrono>
#include <cstring>

#include "core/pipeline/frame.h"
#include "core/visibility/ray_query.h"
#include "server/jobs/tree_cache.h"
#include "server/mapping/packed_array.h"
#include "server/mapping/scene.h"

namespace frustum::server {
namespace {

// Checks a field of three float64 for each ray.
PackedArray VectorsOfRays(std::string_view bytes, const Field& field) {
  PackedArray vectors(bytes, sizeof(Vector3), "ray", field);
  for (size_t ray = 0; ray < vectors.size(); ++ray) {
    Checkpoint();
    vectors.FiniteAt<double, 3>(ray, ray);
  }
  return vectors;
}

Vector3 VectorAt(const PackedArray& vectors, size_t ray) {
  const auto [x, y, z] = vectors.At<double, 3>(ray);
  return {x, y, z};
}

template <class T>
class PackedList {
 public:
  PackedList(std::string* bytes, size_t count) : bytes_(*bytes) {
    bytes_.resize(count * sizeof(T));
  }

  // Different entries may be set from different threads.
  void Set(size_t index, const T& value) const {
    std::memcpy(&bytes_[index * sizeof(T)], &value, sizeof(T));
  }

 private:
  std::string& bytes_;
};

RayQuery ToQuery(const v1::CastRaysRequest& request) {
  constexpr size_t kMostRays = 1 << 24;
  const Field field("directions");
  if (request.directions().size() > kMostRays * sizeof(Vector3)) {
    field.Refuse("has {} rays; the limit is {}", request.directions().size() / sizeof(Vector3),
                 kMostRays);
  }
  const PackedArray directions = VectorsOfRays(request.directions(), field);
  const PackedArray origins = VectorsOfRays(request.origins(), Field("origins"));
  if (origins.size() != 1 && origins.size() != directions.size()) {
    Field("origins").Refuse("has {} points; it needs one, or one for each of the {} directions",
                            origins.size(), directions.size());
  }
  for (size_t i = 0; i < directions.size(); ++i) {
    if (VectorAt(directions, i) == Vector3{})
      field.Refuse("has (0, 0, 0) for ray {}, which points nowhere", i);
  }
  if (request.min_distance() < 0)
    Field("min_distance").Refuse("({}) must not be negative", request.min_distance());
  if (request.has_max_distance() && request.max_distance() <= request.min_distance()) {
    Field("max_distance")
        .Refuse("({}) must be greater than min_distance ({})", request.max_distance(),
                request.min_distance());
  }
  return {directions.size(),
          [=](size_t i) {
            return Ray{VectorAt(origins, origins.size() == 1 ? 0 : i), VectorAt(directions, i)};
          },
          request.min_distance(),
          request.has_max_distance() ? request.max_distance() : Box::kInfinity};
}

}  // namespace

v1::CastRaysResponse RunCastRays(const v1::CastRaysRequest& request, JobContext& context) {
  const RayQuery query = ToQuery(request);
  // Materials do not count, but a physically based one must be told its colour space.
  v1::RenderOptions options;
  options.set_srgb(false);
  const Scene scene = SceneOf(request, options, context);
  // The reply exists once as a message and once serialized.
  context.Hold(2 * query.count * (sizeof(double) + sizeof(PixelId) + 2 * sizeof(Float3)));

  const auto start = std::chrono::steady_clock::now();
  v1::CastRaysResponse response;
  const PackedList<double> distances(response.mutable_distances(), query.count);
  const PackedList<PixelId> ids(response.mutable_ids(), query.count);
  const PackedList<Float3> normals(response.mutable_normals(), query.count);
  const PackedList<Float3> barycentrics(response.mutable_barycentrics(), query.count);
  const auto take = [&](size_t i, const RayHit& hit) {
    distances.Set(i, hit.distance);
    ids.Set(i, hit.instance != nullptr ? IdOf(*hit.instance, hit.primitive) : kNoPixelId);
    normals.Set(i, ToFloats(hit.normal));
    barycentrics.Set(i, ToFloats(hit.barycentrics));
  };
  WorkMeter meter(context.limits.max_work);
  try {
    CastRays(scene, *TreeOfAllFaces(scene, context), query, meter, take);
  } catch (const TooMuchWork&) {
    Field("directions")
        .Refuse("need more tests of rays than the limit of {}; see the server's --max-work",
                context.limits.max_work);
  }
  response.set_cast_micros(
      std::chrono::ceil<std::chrono::microseconds>(std::chrono::steady_clock::now() - start)
          .count());
  return response;
}

}  // namespace frustum::server

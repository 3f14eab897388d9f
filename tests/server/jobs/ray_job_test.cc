#include "server/jobs/ray_job.h"

#include <gmock/gmock.h>

#include <cstring>

#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;

std::string PackedDoubles(const std::vector<double>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

template <class T>
std::vector<T> UnpackedAs(const std::string& bytes) {
  std::vector<T> values(bytes.size() / sizeof(T));
  std::memcpy(values.data(), bytes.data(), bytes.size());
  return values;
}

// A clear triangle at z = 0 that culls its back, and a physically based one at z = -4.
v1::CastRaysRequest RaysAtTwoTriangles() {
  auto request = FromYaml<v1::CastRaysRequest>(R"(scene: {nodes: [
    {mesh: {positions: [-1, -1, 0, 1, -1, 0, 0, 1, 0]}, material: {color: [1, 1, 1, 0], cull: back}},
    {mesh: {positions: [-1, -1, -4, 1, -1, -4, 0, 1, -4]}, material: {pbr: {}}}]})");
  request.set_origins(PackedDoubles({0, 0, -1}));
  request.set_directions(PackedDoubles({0, 0, 5, 0, 0, -0.1, 1, 0, 0}));
  return request;
}

TEST(RayJob, EveryFaceStopsRaysFromBothSidesAtADistanceInSceneUnits) {
  const v1::CastRaysResponse hits = Here(server::RunCastRays, RaysAtTwoTriangles());
  EXPECT_THAT(UnpackedAs<double>(hits.distances()), ElementsAre(1, 3, INFINITY));
  EXPECT_THAT(UnpackedAs<int32_t>(hits.ids()), ElementsAre(0, 0, 1, 0, -1, -1));
  EXPECT_THAT(UnpackedAs<float>(hits.normals()), ElementsAre(0, 0, -1, 0, 0, 1, 0, 0, 0));
  EXPECT_THAT(UnpackedAs<float>(hits.barycentrics()),
              ElementsAre(0.25, 0.25, 0.5, 0.25, 0.25, 0.5, 0, 0, 0));
}

TEST(RayJob, RaysPassWhatIsHiddenOrOutsideTheirRange) {
  v1::CastRaysRequest request = RaysAtTwoTriangles();
  const auto distances = [&] {
    return UnpackedAs<double>(Here(server::RunCastRays, request).distances());
  };
  request.set_min_distance(2);
  EXPECT_THAT(distances(), ElementsAre(INFINITY, 3, INFINITY));
  request.set_min_distance(0);
  request.set_max_distance(2);
  EXPECT_THAT(distances(), ElementsAre(1, INFINITY, INFINITY));
  request.mutable_update()->set_visible(std::string("\0\1", 2));
  EXPECT_THAT(distances(), ElementsAre(INFINITY, INFINITY, INFINITY));
  request.clear_update();
  request.clear_scene();
  EXPECT_THAT(distances(), ElementsAre(INFINITY, INFINITY, INFINITY));
}

TEST(RayJob, BadRaysAreRefusedByName) {
  const auto refuses = [](const std::vector<double>& origins, const std::vector<double>& directions,
                          const Refusal& refusal) {
    ExpectRefusals({refusal}, [&](const std::string& yaml) {
      auto request = FromYaml<v1::CastRaysRequest>(yaml);
      request.set_origins(PackedDoubles(origins));
      request.set_directions(PackedDoubles(directions));
      Here(server::RunCastRays, request);
    });
  };
  refuses({0, 0, 0}, {1, 0}, {"{}", "directions", "16 bytes"});
  refuses({}, {1, 0, 0}, {"{}", "origins", "has 0 points"});
  refuses({0, 0, 0}, {1, 0, 0, 0, 0, 0}, {"{}", "directions", "for ray 1"});
  refuses({0, NAN, 0}, {1, 0, 0}, {"{}", "origins", "finite"});
  refuses({0, 0, 0}, {1, 0, 0}, {"{min_distance: -1}", "min_distance", "negative"});
  refuses({0, 0, 0}, {1, 0, 0}, {"{max_distance: 0}", "max_distance", "greater"});
}

}  // namespace
}  // namespace frustum::test

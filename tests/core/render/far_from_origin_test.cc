// A scene at map coordinates looks as it does at the origin.
#include <gtest/gtest.h>

#include <map>

#include "core/viewing/transform.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// A place on the Earth in metres from its centre. A float is only good to half a metre there.
constexpr Vector3 kOnEarth = {4'201'152.763, 168'331.794, 4'780'461.562};

Camera CameraOnEarth(Camera camera) {
  camera.eye_from_world = camera.eye_from_world * Translate(-kOnEarth);
  return camera;
}

Shot ShotOnEarth(const Shot& shot) {
  Shot far = {MovedScene(shot.scene, [](int /*node*/) { return Translate(kOnEarth); }),
              CameraOnEarth(shot.camera), shot.options};
  for (Light& light : far.scene.lights) light.source = Translate(kOnEarth) * light.source;
  far.options.flow_to->camera = CameraOnEarth(shot.options.flow_to->camera);
  return far;
}

bool SameColor(Rgba8 a, Rgba8 b) {
  return std::ranges::all_of(std::array{0, 8, 16, 24}, [&](int shift) {
    return std::abs(static_cast<int>(a >> shift & 255) - static_cast<int>(b >> shift & 255)) <= 1;
  });
}

TEST(FarFromOrigin, EveryOutputKeepsItsPrecision) {
  for (int seed = 0; seed < 40; ++seed) {
    const Shot shot = WithPointOutputs(RandomShotWithEffects(seed));
    const Frame near = Draw(shot);
    const Frame far = Draw(ShotOnEarth(shot));
    std::map<std::string, size_t> off;
    const auto expect = [&](bool agree, const char* output) {
      if (!agree) ++off[output];
    };
    for (size_t i = 0; i < near.window.Area(); i += 3) {
      expect(SameColor(near.Pixels<Output::kColor>()[i], far.Pixels<Output::kColor>()[i]), "color");
      const PixelId id = near.Pixels<Output::kIds>()[i];
      expect(id == far.Pixels<Output::kIds>()[i], "ids");
      if (id == kNoPixelId || id != far.Pixels<Output::kIds>()[i]) continue;
      expect(std::abs(near.Pixels<Output::kDepth>()[i] - far.Pixels<Output::kDepth>()[i]) < 1e-5,
             "depth");
      const auto [x, y, z] = near.Pixels<Output::kPositions>()[i];
      const auto [far_x, far_y, far_z] = far.Pixels<Output::kPositions>()[i];
      expect(Length(Vector3{far_x - x, far_y - y, far_z - z} - kOnEarth) < 1e-6, "positions");
      const float flow = near.Pixels<Output::kFlow>()[i][0];
      const float far_flow = far.Pixels<Output::kFlow>()[i][0];
      expect(std::isnan(flow) ? std::isnan(far_flow)
                              : std::abs(flow - far_flow) < 1e-4 * (1 + std::abs(flow)),
             "flow");
    }
    // A double's last bit can still decide which way a vertex is snapped, or which of two faces in
    // one place wins.
    for (const auto& [output, count] : off)
      EXPECT_LE(count, near.window.Area() / 3000) << output << ", seed " << seed;
  }
}

}  // namespace
}  // namespace frustum::test

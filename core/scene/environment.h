// Light from far away in every direction, blurred beforehand for each roughness: Karis, "Real
// Shading in Unreal Engine 4" (2013).
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/math/matrix.h"
#include "core/scene/octahedral.h"

namespace frustum {

class Environment {
 public:
  // Level k is the environment as a surface of roughness k / (kGlossyLevels - 1) reflects it.
  static constexpr int kGlossyLevels = 8;
  // With a roughness of 1 the microfacets' lobe is the cosine's, which is that of a matt surface.
  static constexpr int kMattLevel = kGlossyLevels - 1;

  // A square grid of texels, placed by GridPoint.
  struct Level {
    int32_t side, first;
  };

  // A texel holds three mantissas of 9 bits, with red lowest, and then 5 bits that less this bias
  // are the exponent of 2 that they share.
  static constexpr int kMantissaBits = 9;
  static constexpr int kExponentBias = 20;

  // `radiance_at(point)` gives the light from each point of a grid of this side. It is called on
  // many threads. Requires a side that is a power of two, and light that is finite and not
  // negative.
  Environment(int side, const std::function<Vector3(OctahedralPoint)>& radiance_at);

  // Both take a direction of any length. An even environment gives its own light back.
  Vector3 Glossy(Vector3 direction, double roughness) const;
  Vector3 Matt(Vector3 normal) const { return FromLevel(kMattLevel, OctahedralPointOf(normal)); }

  std::span<const Level> levels() const { return levels_; }
  // With spare ones at the end, so that four can be loaded wherever two are wanted.
  const uint32_t* texels() const { return texels_.data(); }
  size_t ResidentBytes() const { return sizeof(Environment) + texels_.size() * sizeof(uint32_t); }

 private:
  Vector3 FromLevel(int level, OctahedralPoint point) const;

  std::array<Level, kGlossyLevels> levels_;
  std::vector<uint32_t> texels_;
};

// An environment as a scene has it.
struct EnvironmentLight {
  // From directions of the world to those of the map.
  Matrix4 MapFromWorld(const Matrix4& eye_from_world) const {
    return follows_camera ? turn * eye_from_world : turn;
  }

  std::shared_ptr<const Environment> map;  // Null if there is none.
  double intensity = 1;
  Matrix4 turn;  // To the map, from the world or from the eye.
  bool follows_camera = false;
};

}  // namespace frustum

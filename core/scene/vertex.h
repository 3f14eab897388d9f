#pragma once

#include <array>
#include <cstdint>

#include "core/math/vector.h"

namespace frustum {

using Float3 = std::array<float, 3>;

inline Vector3 ToVector(const Float3& v) { return {v[0], v[1], v[2]}; }
inline Float3 ToFloats(Vector3 v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

// Half a cache line, which the shader reads as two groups of four floats.
struct alignas(32) Vertex {
  Float3 position;
  Float3 normal;
  std::array<float, 2> uv;
};

// Four floats, which the shader loads at once.
struct alignas(16) VertexColor {
  Float3 rgb;
  float alpha;
};

// What few meshes have, in the same two groups of four floats.
struct alignas(32) VertexExtras {
  Float3 tangent;
  float handedness;  // 1 or -1: the bitangent is this times normal x tangent.
  std::array<float, 2> second_uv;
};

enum class Primitive { kTriangles, kLines, kPoints };

inline int CornerCount(Primitive primitive) {
  switch (primitive) {
    case Primitive::kPoints:
      return 1;
    case Primitive::kLines:
      return 2;
    case Primitive::kTriangles:
      break;
  }
  return 3;
}

// A primitive's vertex numbers. A triangle's are counter-clockwise when seen from the front, and a
// line or a point repeats its last one.
using Corners = std::array<uint32_t, 3>;

// Perpendicular to the triangle, out of its front, and twice as long as its area.
inline Vector3 AreaVector(Vector3 a, Vector3 b, Vector3 c) { return Cross(b - a, c - a); }

}  // namespace frustum

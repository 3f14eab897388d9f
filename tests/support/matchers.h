#pragma once

#include <gtest/gtest.h>

#include <glm/mat4x4.hpp>

#include "core/math/matrix.h"

namespace frustum::test {

inline glm::dvec3 Glm(Vector3 v) { return {v.x, v.y, v.z}; }

inline Matrix4 FromGlm(const glm::dmat4& columns) {
  Matrix4 m;
  for (int i = 0; i < 16; ++i) m(i / 4, i % 4) = columns[i % 4][i / 4];
  return m;
}

inline testing::AssertionResult Near(Vector3 a, Vector3 b, double tolerance = 1e-9) {
  if (Length(a - b) <= tolerance) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "(" << a.x << ", " << a.y << ", " << a.z << ") is not ("
                                     << b.x << ", " << b.y << ", " << b.z << ")";
}

inline testing::AssertionResult Near(const Matrix4& a, const Matrix4& b, double tolerance = 1e-9) {
  for (int i = 0; i < 16; ++i) {
    if (std::abs(a.values[i] - b.values[i]) <= tolerance * (1 + std::abs(b.values[i]))) continue;
    return testing::AssertionFailure() << "row " << i / 4 << ", column " << i % 4 << " is "
                                       << a.values[i] << ", not " << b.values[i];
  }
  return testing::AssertionSuccess();
}

}  // namespace frustum::test

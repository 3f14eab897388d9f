#pragma once

#include <array>
#include <optional>

#include "core/math/vector.h"

namespace frustum {

// A 4 x 4 matrix that multiplies column vectors; the identity unless set. Name each one
// `a_from_b`, so that in a correct product the inner names match.
struct Matrix4 {
  // clang-format off
  std::array<double, 16> values = {1, 0, 0, 0,
                                   0, 1, 0, 0,
                                   0, 0, 1, 0,
                                   0, 0, 0, 1};
  // clang-format on

  static Matrix4 FromRows(Vector4 x, Vector4 y, Vector4 z, Vector4 w) {
    return {{x.x, x.y, x.z, x.w, y.x, y.y, y.z, y.w, z.x, z.y, z.z, z.w, w.x, w.y, w.z, w.w}};
  }

  double operator()(int row, int column) const { return values[4 * row + column]; }
  double& operator()(int row, int column) { return values[4 * row + column]; }

  Vector4 Row(int i) const { return {(*this)(i, 0), (*this)(i, 1), (*this)(i, 2), (*this)(i, 3)}; }
  Vector4 Column(int j) const {
    return {(*this)(0, j), (*this)(1, j), (*this)(2, j), (*this)(3, j)};
  }

  friend bool operator==(const Matrix4&, const Matrix4&) = default;
};

inline Vector4 operator*(const Matrix4& m, Vector4 v) {
  return {Dot(m.Row(0), v), Dot(m.Row(1), v), Dot(m.Row(2), v), Dot(m.Row(3), v)};
}

Matrix4 operator*(const Matrix4& a, const Matrix4& b);

inline Matrix4 operator*(double k, Matrix4 m) {
  for (double& value : m.values) value *= k;
  return m;
}

inline Matrix4 Transpose(const Matrix4& m) {
  return Matrix4::FromRows(m.Column(0), m.Column(1), m.Column(2), m.Column(3));
}

double Determinant(const Matrix4& m);

// Whether the determinant is negative. That of a flattening matrix is not, however it was rounded.
bool IsMirroring(const Matrix4& m);

// Empty if the matrix is singular.
std::optional<Matrix4> Inverse(const Matrix4& m);

// The matrix that carries planes (n, -n.p), and so normals, where `m` carries points. It is a
// positive multiple of the inverse transpose, but exists for a flattening matrix too.
Matrix4 PlaneTransform(const Matrix4& m);

// Whether the last row is (0, 0, 0, 1).
inline bool IsAffine(const Matrix4& m) { return m.Row(3) == Vector4{0, 0, 0, 1}; }

// The largest magnitude of an entry, or infinity if one is NaN.
double LargestEntry(const Matrix4& m);

}  // namespace frustum

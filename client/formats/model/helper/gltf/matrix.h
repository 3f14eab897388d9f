#pragma once

#include <array>

#include "client/formats/model/point.h"

namespace frustum::client::gltf {

// x, y, z, w.
using Quaternion = std::array<double, 4>;

// Zero becomes no rotation.
Quaternion Normalized(Quaternion q);

// Acts on column vectors. The default is the identity.
struct Matrix {
  // glTF lists a matrix column by column.
  template <typename Number>
  static Matrix FromColumns(const Number* numbers) {
    Matrix matrix;
    for (int i = 0; i < 16; ++i) matrix.rows[i % 4][i / 4] = numbers[i];
    return matrix;
  }
  // Scales first and translates last. The rotation and the scale are multiplied as floats.
  static Matrix FromParts(const Point& translation, Quaternion rotation, const Point& scale);

  Point Column(int j) const { return {rows[0][j], rows[1][j], rows[2][j]}; }
  Point TimesDirection(const Point& d) const {
    return d[0] * Column(0) + d[1] * Column(1) + d[2] * Column(2);
  }
  Point TimesPoint(const Point& p) const { return TimesDirection(p) + Column(3); }
  // By the inverse transpose, and of length 1.
  Point TimesNormal(const Point& n) const;
  // Of the upper left 3 x 3. It is negative for a mirroring.
  double Determinant() const { return Dot(Column(0), Cross(Column(1), Column(2))); }
  bool IsFinite() const;

  bool operator==(const Matrix&) const = default;

  std::array<std::array<double, 4>, 4> rows = {
      {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
};

Matrix operator*(const Matrix& a, const Matrix& b);
using client::operator*;

}  // namespace frustum::client::gltf

#include "client/formats/model/helper/gltf/matrix.h"

#include <algorithm>

namespace frustum::client::gltf {

Quaternion Normalized(Quaternion q) {
  const double length = std::sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  if (length == 0) return {0, 0, 0, 1};
  for (double& component : q) component /= length;
  return q;
}

Matrix Matrix::FromParts(const Point& translation, Quaternion rotation, const Point& scale) {
  // One that was written with few digits is taken as it stands, as other viewers take it.
  constexpr double kRoundingSlack = 0.01;
  const Point axis = {rotation[0], rotation[1], rotation[2]};
  if (std::abs(Dot(axis, axis) + rotation[3] * rotation[3] - 1) > kRoundingSlack)
    rotation = Normalized(rotation);
  const auto x = static_cast<float>(rotation[0]);
  const auto y = static_cast<float>(rotation[1]);
  const auto z = static_cast<float>(rotation[2]);
  const auto w = static_cast<float>(rotation[3]);
  const std::array<std::array<float, 3>, 3> turn = {
      {{1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)},
       {2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)},
       {2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)}}};
  Matrix matrix;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) matrix.rows[i][j] = turn[i][j] * static_cast<float>(scale[j]);
    matrix.rows[i][3] = translation[i];
  }
  return matrix;
}

Point Matrix::TimesNormal(const Point& n) const {
  const Point by_cofactors = n[0] * Cross(Column(1), Column(2)) +
                             n[1] * Cross(Column(2), Column(0)) +
                             n[2] * Cross(Column(0), Column(1));
  return (Determinant() < 0 ? -1 : 1) * Unit(by_cofactors);
}

bool Matrix::IsFinite() const {
  return std::ranges::all_of(
      rows, [](const auto& row) { return std::isfinite(row[0] + row[1] + row[2] + row[3]); });
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix product;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j)
      product.rows[i][j] = a.rows[i][0] * b.rows[0][j] + a.rows[i][1] * b.rows[1][j] +
                           a.rows[i][2] * b.rows[2][j] + a.rows[i][3] * b.rows[3][j];
  }
  return product;
}

}  // namespace frustum::client::gltf

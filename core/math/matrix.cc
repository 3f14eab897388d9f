#include "core/math/matrix.h"

#include <Eigen/Core>
#include <Eigen/LU>
#include <limits>

namespace frustum {
namespace {

using EigenMatrix = Eigen::Matrix<double, 4, 4, Eigen::RowMajor>;

Eigen::Map<const EigenMatrix> View(const Matrix4& m) {
  return Eigen::Map<const EigenMatrix>(m.values.data());
}

Matrix4 FromEigen(const EigenMatrix& m) {
  Matrix4 result;
  Eigen::Map<EigenMatrix>(result.values.data()) = m;
  return result;
}

[[gnu::always_inline]] inline double Cofactor(const Matrix4& m, int row, int column) {
  Eigen::Matrix3d minor;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) minor(i, j) = m(i < row ? i : i + 1, j < column ? j : j + 1);
  }
  return (row + column) % 2 == 0 ? minor.determinant() : -minor.determinant();
}

}  // namespace

Matrix4 operator*(const Matrix4& a, const Matrix4& b) { return FromEigen(View(a) * View(b)); }

double Determinant(const Matrix4& m) {
  // Leaving an affine matrix's translation out keeps its rounding from deciding the sign.
  if (IsAffine(m)) return Cofactor(m, 3, 3);
  return View(m).determinant();
}

bool IsMirroring(const Matrix4& m) {
  const double determinant = Determinant(m);
  if (determinant >= 0) return false;
  // Hadamard's bounds on the determinant, from the rows and from the columns.
  const int size = IsAffine(m) ? 3 : 4;
  const auto block = View(m).topLeftCorner(size, size);
  const double bound = std::min(block.rowwise().norm().prod(), block.colwise().norm().prod());
  return determinant < -1e-14 * bound;
}

std::optional<Matrix4> Inverse(const Matrix4& m) {
  const Matrix4 inverse = FromEigen(View(m).inverse());
  if (!std::isfinite(LargestEntry(inverse))) return std::nullopt;
  return inverse;
}

Matrix4 PlaneTransform(const Matrix4& m) {
  const double sign = IsMirroring(m) ? -1 : 1;
  Matrix4 result;
  // It runs for every instance of every frame. Unrolled, the cofactors share their 2 x 2 minors.
#pragma GCC unroll 4
  for (int row = 0; row < 4; ++row) {
#pragma GCC unroll 4
    for (int column = 0; column < 4; ++column)
      result(row, column) = sign * Cofactor(m, row, column);
  }
  return result;
}

double LargestEntry(const Matrix4& m) {
  return View(m).hasNaN() ? std::numeric_limits<double>::infinity() : View(m).cwiseAbs().maxCoeff();
}

}  // namespace frustum

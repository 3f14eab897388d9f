// Vectors, matrices and transforms between the wire and the core. Like all of the mapping, these
// throw a RequestError that names the field at fault.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "core/math/matrix.h"
#include "core/math/nan.h"
#include "frustum/v1/geometry.pb.h"
#include "server/request_error.h"

namespace frustum::server {

inline Vector3 ToVector(const v1::Vector3& v) { return {v.x(), v.y(), v.z()}; }

// The vector as it is. Refuses zero, which has no direction.
Vector3 ToDirection(const v1::Vector3& v, const Field& field);

Matrix4 ToMatrix(const v1::Matrix4& matrix, const Field& field);
v1::Matrix4 ToWire(const Matrix4& matrix);

Matrix4 ToMatrix(const v1::TransformStep& step, const Field& field);

// The sign of a zero can reach an output, such as a normal. Without it, two ways to state one
// matrix give the same bytes.
inline Matrix4 WithoutNegativeZeros(Matrix4 matrix) {
  for (double& value : matrix.values) value += 0.0;
  return matrix;
}

// The product of the steps, the first of which is applied first. It has no negative zero.
Matrix4 ToMatrix(const google::protobuf::RepeatedPtrField<v1::TransformStep>& steps,
                 const Field& field);

inline constexpr double kLargestEntry = 1e50;

// False for a computed matrix so large that the pipeline's products could overflow.
inline bool IsOfUsualSize(const Matrix4& matrix) {
  return std::ranges::all_of(matrix.values,
                             [](double value) { return std::abs(value) <= kLargestEntry; });
}

// Refuses a matrix that is not of a usual size.
void CheckMagnitude(const Matrix4& matrix, const Field& field);

// Refuses a matrix that cannot be part of a camera.
void CheckInvertible(const Matrix4& matrix, const Field& field);

// Each returns the value, or refuses it.
int InRange(int64_t value, int least, int greatest, const Field& field);
double Positive(double value, const Field& field);
double Fraction(double value, const Field& field);  // From 0 to 1.

inline void Append(Vector3 v, google::protobuf::RepeatedField<double>& list) {
  for (const double value : {v.x, v.y, v.z}) list.Add(WithCanonicalNan(value));
}

// "(x, y, z)", for messages.
std::string Show(Vector3 v);

}  // namespace frustum::server

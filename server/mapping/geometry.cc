#include "server/mapping/geometry.h"

#include <algorithm>

#include "core/viewing/transform.h"

namespace frustum::server {
namespace {

Matrix4 ToMatrix(const v1::TransformStep& step, const Field& field) {
  switch (step.step_case()) {
    case v1::TransformStep::kTranslate:
      return Translate(ToVector(step.translate()));
    case v1::TransformStep::kRotate:
      return Rotate(ToDirection(step.rotate().axis(), field / "rotate" / "axis"),
                    step.rotate().degrees());
    case v1::TransformStep::kScale:
      return Scale(ToVector(step.scale()));
    case v1::TransformStep::kMatrix:
      return server::ToMatrix(step.matrix(), field / "matrix");
    case v1::TransformStep::STEP_NOT_SET:
      break;
  }
  field.Refuse("is empty; give translate, rotate, scale or matrix");
}

}  // namespace

Vector3 ToDirection(const v1::Vector3& v, const Field& field) {
  if (ToVector(v) == Vector3{}) field.Refuse("is missing or (0, 0, 0); give a direction");
  return ToVector(v);
}

Matrix4 ToMatrix(const v1::Matrix4& matrix, const Field& field) {
  if (matrix.values_size() != 16)
    field.Refuse("has {} numbers; a matrix has 16, row by row", matrix.values_size());
  Matrix4 result;
  std::copy(matrix.values().begin(), matrix.values().end(), result.values.begin());
  return result;
}

v1::Matrix4 ToWire(const Matrix4& matrix) {
  v1::Matrix4 result;
  // Adding zero turns a negative zero, which would only puzzle a reader, into zero.
  for (const double value : matrix.values) result.add_values(value + 0.0);
  return result;
}

Matrix4 ToMatrix(const google::protobuf::RepeatedPtrField<v1::TransformStep>& steps,
                 const Field& field) {
  Matrix4 product;
  for (int i = 0; i < steps.size(); ++i) product = ToMatrix(steps[i], field[i]) * product;
  CheckMagnitude(product, field);
  return product;
}

void CheckMagnitude(const Matrix4& matrix, const Field& field) {
  constexpr double kLargestEntry = 1e50;
  if (LargestEntry(matrix) > kLargestEntry) {
    field.Refuse("gives a matrix with an entry beyond {}; use numbers of a usual size",
                 kLargestEntry);
  }
}

std::string Show(Vector3 v) { return fmt::format("({}, {}, {})", v.x, v.y, v.z); }

}  // namespace frustum::server

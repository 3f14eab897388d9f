#include "server/mapping/geometry.h"

#include <algorithm>

#include "core/viewing/transform.h"

namespace frustum::server {
namespace {

Matrix4 ToFlattening(const v1::ParallelProjection& wire, const Field& field) {
  const Vector3 direction = wire.has_direction() ? ToVector(wire.direction()) : Vector3{0, 0, 1};
  if (direction.z == 0)
    (field / "direction")
        .Refuse("{} never meets the plane z = 0; its z must not be 0", Show(direction));
  return ProjectParallel(direction);
}

Matrix4 ToFlattening(const v1::CentralProjection& wire, const Field& field) {
  const double distance = wire.has_distance() ? wire.distance() : 1;
  if (distance == 0)
    (field / "distance").Refuse("(0) puts the plane through the centre of projection");
  return ProjectCentral(
      wire.has_normal() ? ToDirection(wire.normal(), field / "normal") : Vector3{0, 0, -1},
      distance);
}

}  // namespace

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
      return ToMatrix(step.matrix(), field / "matrix");
    case v1::TransformStep::kProjectParallel:
      return ToFlattening(step.project_parallel(), field / "project_parallel");
    case v1::TransformStep::kProjectCentral:
      return ToFlattening(step.project_central(), field / "project_central");
    case v1::TransformStep::STEP_NOT_SET:
      break;
  }
  field.Refuse("is empty; give translate, rotate, scale, matrix or a projection");
}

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
  // A negative zero would only puzzle a reader.
  for (const double value : WithoutNegativeZeros(matrix).values) result.add_values(value);
  return result;
}

Matrix4 ToMatrix(const google::protobuf::RepeatedPtrField<v1::TransformStep>& steps,
                 const Field& field) {
  if (steps.empty()) return {};
  Matrix4 product = ToMatrix(steps[0], field[0]);
  for (int i = 1; i < steps.size(); ++i) product = ToMatrix(steps[i], field[i]) * product;
  CheckMagnitude(product, field);
  return WithoutNegativeZeros(product);
}

void CheckMagnitude(const Matrix4& matrix, const Field& field) {
  if (!IsOfUsualSize(matrix)) {
    field.Refuse("gives a matrix with an entry beyond {}; use numbers of a usual size",
                 kLargestEntry);
  }
}

void CheckInvertible(const Matrix4& matrix, const Field& field) {
  CheckMagnitude(matrix, field);
  const std::optional<Matrix4> inverse = Inverse(matrix);
  if (!inverse) field.Refuse("is singular: it flattens space, so it cannot be part of a camera");
  CheckMagnitude(*inverse, field);
}

int InRange(int64_t value, int least, int greatest, const Field& field) {
  if (value < least || value > greatest)
    field.Refuse("({}) must be from {} to {}", value, least, greatest);
  return static_cast<int>(value);
}

double Fraction(double value, const Field& field) {
  if (value < 0 || value > 1) field.Refuse("({}) must be from 0 to 1", value);
  return value;
}

double Positive(double value, const Field& field) {
  if (value <= 0) field.Refuse("({}) must be greater than 0", value);
  return value;
}

std::string Show(Vector3 v) { return fmt::format("({}, {}, {})", v.x, v.y, v.z); }

}  // namespace frustum::server

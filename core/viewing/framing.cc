#include "core/viewing/framing.h"

#include <algorithm>

#include "core/math/angle.h"
#include "system/precondition.h"

namespace frustum {

Sphere TransformSphere(const Matrix4& matrix, const Sphere& sphere) {
  FRUSTUM_REQUIRE(IsAffine(matrix));
  // Gershgorin's bound on the largest eigenvalue of M^T M, the square of the greatest stretch.
  double squared_stretch = 0;
  for (int i = 0; i < 3; ++i) {
    double row_sum = 0;
    for (int j = 0; j < 3; ++j) row_sum += std::abs(Dot(matrix.Column(i), matrix.Column(j)));
    squared_stretch = std::max(squared_stretch, row_sum);
  }
  return {Xyz(matrix * Point(sphere.center)), sphere.radius * std::sqrt(squared_stretch)};
}

LookAt FramingPose(const Sphere& subject, double aspect) {
  FRUSTUM_REQUIRE(subject.radius != 0);
  constexpr double kMargin = 1.04;
  const double tangent = TanDegrees(kFramingFovyDegrees / 2) * std::min(aspect, 1.0);
  const double sine = tangent / std::sqrt(1 + tangent * tangent);
  const double distance = kMargin * subject.radius / sine;
  return {.eye = subject.center + Vector3{0, 0, distance}, .target = subject.center};
}

FieldOfView EnclosingFieldOfView(const Sphere& subject, double aspect) {
  FRUSTUM_REQUIRE(subject.radius != 0);
  // With the eye inside the sphere, the near plane comes no closer than this fraction of the far
  // one.
  constexpr double kSmallestNearOverFar = 1e-5;
  const double distance = std::max(-subject.center.z, 0.0);
  const double far = 1.1 * (distance + subject.radius);
  const double near = std::max(0.9 * (distance - subject.radius), kSmallestNearOverFar * far);
  return {.fovy_degrees = kFramingFovyDegrees, .aspect = aspect, .near = near, .far = far};
}

}  // namespace frustum

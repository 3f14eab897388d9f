// Lenses that no matrix describes. docs/cameras.md has each model's formula.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "core/math/matrix.h"
#include "core/viewing/distortion.h"

namespace frustum {

// With the order of each one's coefficients.
enum class LensModel {
  kOpencv,                  // k1 k2 p1 p2 k3 k4 k5 k6 s1 s2 s3 s4 tau_x tau_y
  kFisheye,                 // k1 k2 k3 k4
  kThinPrismFisheye,        // k1 k2 p1 p2 k3 k4 sx1 sy1
  kRadTanThinPrismFisheye,  // k0 k1 k2 k3 k4 k5 p0 p1 s0 s1 s2 s3
  kFov,                     // omega
  kDivision,                // k
  kEucm,                    // alpha beta
  kEquirectangular,         // None. The image is the square from -1 to 1.
};

// Whether a lens may see 90 degrees from its axis and more.
inline bool IsWide(LensModel model) {
  return model != LensModel::kOpencv && model != LensModel::kFov;
}

// Takes directions in OpenCV's camera space, with x to the right, y down and z forward, to the
// image plane and back. A pinhole would take (X, Y, Z) to (X / Z, Y / Z). The results have the
// same bits on every machine.
class Optics {
 public:
  static constexpr size_t kMostCoefficients = 14;

  // Coefficients that are left off are 0. Requires finite ones, 0 < |omega| < pi, 0 <= alpha <= 1,
  // beta > 0, tilts of less than a right angle, and 0 < near < far.
  Optics(LensModel model, std::span<const double> coefficients, double near, double far);

  // Empty if the lens does not show this direction.
  std::optional<PlanePoint> ImageOf(Vector3 direction) const;

  // The unit vector that the lens shows here, if there is one.
  std::optional<Vector3> RayOf(PlanePoint image) const;

  // RayOf each point, faster, and zero for none. It overwrites the points.
  void RaysOf(std::span<std::optional<PlanePoint>> images, std::span<Vector3> rays) const;

  bool is_panorama() const { return model_ == LensModel::kEquirectangular; }
  bool is_wide() const { return IsWide(model_); }

  // How far ahead a point is, in the sense of `near` and `far`: along the axis or, for a wide lens,
  // from the eye.
  double Ahead(Vector3 point) const { return is_wide() ? Length(point) : point.z; }
  double near() const { return near_; }
  double far() const { return far_; }

 private:
  // A sensor that is not square to the axis, as two homographies of (x, y, 1).
  struct Tilt {
    Matrix4 sensor_from_plane, plane_from_sensor;
  };

  static Tilt TiltOf(double tau_x, double tau_y);
  std::optional<PlanePoint> OpencvImageOf(Vector3 direction) const;
  // For the models that have polynomials: the steps of RayOf before and after those are undone.
  std::optional<PlanePoint> Untilted(PlanePoint image) const;
  Vector3 RayOfUndistorted(PlanePoint point) const;

  LensModel model_;
  std::array<double, kMostCoefficients> k_{};
  double near_, far_;
  std::optional<Distortion> distortion_;  // Of the models that have polynomials.
  std::optional<Tilt> tilt_;
};

}  // namespace frustum

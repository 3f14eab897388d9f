#include "core/viewing/optics.h"

#include <algorithm>
#include <numbers>

#include "core/math/angle.h"
#include "system/precondition.h"

namespace frustum {
namespace {

constexpr double kHalfTurn = std::numbers::pi;

double RadiusOf(double x, double y) { return std::sqrt(x * x + y * y); }
double Atan2Radians(double y, double x) { return Atan2Degrees(y, x) * (kHalfTurn / 180); }

std::optional<PlanePoint> ThroughHomography(const Matrix4& matrix, PlanePoint point) {
  const Vector4 p = matrix * Vector4{point.x, point.y, 1, 0};
  if (!(p.z > 0)) return std::nullopt;
  return PlanePoint{p.x / p.z, p.y / p.z};
}

// The equidistant projection: the distance from the middle is the angle from the axis.
std::optional<PlanePoint> EquidistantImageOf(Vector3 d) {
  const double aside = RadiusOf(d.x, d.y);
  if (aside == 0) return d.z > 0 ? std::optional(PlanePoint()) : std::nullopt;
  const double scale = Atan2Radians(aside, d.z) / aside;
  return PlanePoint{scale * d.x, scale * d.y};
}

// Requires a point at most pi from the middle.
Vector3 EquidistantRayOf(PlanePoint p) {
  const double angle = RadiusOf(p.x, p.y);
  if (angle == 0) return {0, 0, 1};
  const auto [sin, cos] = SinCosRadians(angle);
  return {sin / angle * p.x, sin / angle * p.y, cos};
}

// Devernay and Faugeras, "Straight Lines Have to Be Straight" (2001). It is an equidistant image
// of a space that is stretched along the axis.
double FovStretch(double omega) {
  const auto [sin, cos] = SinCosRadians(omega / 2);
  return 2 * sin / cos;
}

std::optional<PlanePoint> FovImageOf(Vector3 d, double omega) {
  if (!(d.z > 0)) return std::nullopt;
  const PlanePoint p = EquidistantImageOf({d.x, d.y, d.z / FovStretch(omega)}).value();
  return PlanePoint{p.x / omega, p.y / omega};
}

std::optional<Vector3> FovRayOf(PlanePoint p, double omega) {
  if (!(omega * RadiusOf(p.x, p.y) < kHalfTurn / 2)) return std::nullopt;
  return Unit(EquidistantRayOf({omega * p.x, omega * p.y}) * Vector3{1, 1, FovStretch(omega)});
}

// Fitzgibbon, "Simultaneous Linear Estimation of Multiple View Geometry and Lens Distortion"
// (2001). The image is the root of a quadratic that is nearer to the axis.
std::optional<PlanePoint> DivisionImageOf(Vector3 d, double k) {
  const double discriminant = d.z * d.z - 4 * k * (d.x * d.x + d.y * d.y);
  if (!(discriminant > 0)) return std::nullopt;
  const double sum = d.z + std::sqrt(discriminant);
  if (!(sum > 0)) return std::nullopt;
  return PlanePoint{2 * d.x / sum, 2 * d.y / sum};
}

std::optional<Vector3> DivisionRayOf(PlanePoint p, double k) {
  const double bend = k * (p.x * p.x + p.y * p.y);
  if (!(bend < 1)) return std::nullopt;
  return Unit({p.x, p.y, 1 + bend});
}

// Khomutenko, Garcia and Martinet, "An Enhanced Unified Camera Model" (2016).
std::optional<PlanePoint> EucmImageOf(Vector3 d, double alpha, double beta) {
  const double distance = std::sqrt(beta * (d.x * d.x + d.y * d.y) + d.z * d.z);
  const double divisor = alpha * distance + (1 - alpha) * d.z;
  if (!(divisor > 0 && (1 - alpha) * distance + alpha * d.z > 0)) return std::nullopt;
  return PlanePoint{d.x / divisor, d.y / divisor};
}

std::optional<Vector3> EucmRayOf(PlanePoint p, double alpha, double beta) {
  const double spread = beta * (p.x * p.x + p.y * p.y);
  const double discriminant = 1 - (2 * alpha - 1) * spread;
  if (!(discriminant > 0)) return std::nullopt;
  return Unit(
      {p.x, p.y, (1 - alpha * alpha * spread) / (alpha * std::sqrt(discriminant) + 1 - alpha)});
}

PlanePoint PanoramaImageOf(Vector3 d) {
  return {Atan2Degrees(d.x, d.z) / 180, Atan2Degrees(d.y, RadiusOf(d.x, d.z)) / 90};
}

// It goes on past the edges of the image, round the sphere.
Vector3 PanoramaRayOf(PlanePoint p) {
  const auto angle = [](double half_turns) {
    return SinCosRadians(kHalfTurn *
                         (std::abs(half_turns) <= 1 ? half_turns : std::remainder(half_turns, 2)));
  };
  const SinCos longitude = angle(p.x);
  const SinCos down = angle(p.y / 2);
  return {down.cos * longitude.sin, down.sin, down.cos * longitude.cos};
}

}  // namespace

Optics::Optics(LensModel model, std::span<const double> coefficients, double near, double far)
    : model_(model), near_(near), far_(far) {
  // The tangent of an angle that is a hundredth of a degree short of a right one.
  constexpr double kSteepestSlope = 5730;
  FRUSTUM_REQUIRE(coefficients.size() <= kMostCoefficients && 0 < near && near < far);
  std::ranges::copy(coefficients, k_.begin());
  const auto& k = k_;
  if (model == LensModel::kOpencv) {
    distortion_.emplace(
        DistortionTerms{
            {k[0], k[1], k[4]}, {k[5], k[6], k[7]}, k[2], k[3], {k[8], k[9], k[10], k[11]}},
        kSteepestSlope);
    if (k[12] != 0 || k[13] != 0) tilt_ = TiltOf(k[12], k[13]);
  } else if (model == LensModel::kFisheye) {
    distortion_.emplace(DistortionTerms{{k[0], k[1], k[2], k[3]}}, kHalfTurn);
  } else if (model == LensModel::kThinPrismFisheye) {
    distortion_.emplace(DistortionTerms{{k[0], k[1], k[4], k[5]}, {}, k[2], k[3], {k[6], 0, k[7]}},
                        kHalfTurn);
  } else if (model == LensModel::kRadTanThinPrismFisheye) {
    distortion_.emplace(DistortionTerms{.numerator = {k[0], k[1], k[2], k[3], k[4], k[5]},
                                        .p1 = k[7],
                                        .p2 = k[6],
                                        .prism = {k[8], k[9], k[10], k[11]},
                                        .after_gain = true},
                        kHalfTurn);
  }
}

// Louhichi, Fournel, Lavest and Ben Aissia, "Self-calibration of Scheimpflug Cameras" (2007).
Optics::Tilt Optics::TiltOf(double tau_x, double tau_y) {
  const SinCos x = SinCosRadians(tau_x);
  const SinCos y = SinCosRadians(tau_y);
  constexpr Vector4 kLastRow = {0, 0, 0, 1};
  const Matrix4 turn =
      Matrix4::FromRows({y.cos, 0, -y.sin, 0}, {0, 1, 0, 0}, {y.sin, 0, y.cos, 0}, kLastRow) *
      Matrix4::FromRows({1, 0, 0, 0}, {0, x.cos, x.sin, 0}, {0, -x.sin, x.cos, 0}, kLastRow);
  const Matrix4 sensor_from_plane =
      Matrix4::FromRows({turn(2, 2), 0, -turn(0, 2), 0}, {0, turn(2, 2), -turn(1, 2), 0},
                        {0, 0, 1, 0}, kLastRow) *
      turn;
  return {sensor_from_plane, Inverse(sensor_from_plane).value()};
}

std::optional<PlanePoint> Optics::OpencvImageOf(Vector3 direction) const {
  if (!(direction.z > 0)) return std::nullopt;
  const auto image = distortion_->Apply({direction.x / direction.z, direction.y / direction.z});
  return image && tilt_ ? ThroughHomography(tilt_->sensor_from_plane, *image) : image;
}

std::optional<PlanePoint> Optics::Untilted(PlanePoint image) const {
  return tilt_ ? ThroughHomography(tilt_->plane_from_sensor, image) : image;
}

Vector3 Optics::RayOfUndistorted(PlanePoint point) const {
  if (model_ != LensModel::kOpencv) return EquidistantRayOf(point);
  const Vector3 ray = {point.x, point.y, 1};
  return 1 / Length(ray) * ray;
}

std::optional<PlanePoint> Optics::ImageOf(Vector3 direction) const {
  const double size = Length(direction);
  if (!(size > 0 && std::isfinite(size))) return std::nullopt;
  switch (model_) {
    case LensModel::kOpencv:
      return OpencvImageOf(direction);
    case LensModel::kFov:
      return FovImageOf(direction, std::abs(k_[0]));
    case LensModel::kDivision:
      return DivisionImageOf(direction, k_[0]);
    case LensModel::kEucm:
      return EucmImageOf(direction, k_[0], k_[1]);
    case LensModel::kEquirectangular:
      return PanoramaImageOf(direction);
    default:
      const std::optional<PlanePoint> point = EquidistantImageOf(direction);
      return point ? distortion_->Apply(*point) : point;
  }
}

std::optional<Vector3> Optics::RayOf(PlanePoint image) const {
  if (!std::isfinite(image.x * image.x + image.y * image.y)) return std::nullopt;
  switch (model_) {
    case LensModel::kFov:
      return FovRayOf(image, std::abs(k_[0]));
    case LensModel::kDivision:
      return DivisionRayOf(image, k_[0]);
    case LensModel::kEucm:
      return EucmRayOf(image, k_[0], k_[1]);
    case LensModel::kEquirectangular:
      return PanoramaRayOf(image);
    default:
      std::optional<PlanePoint> point = Untilted(image);
      if (point) point = distortion_->Undo(*point);
      return point ? std::optional(RayOfUndistorted(*point)) : std::nullopt;
  }
}

void Optics::RaysOf(std::span<std::optional<PlanePoint>> images, std::span<Vector3> rays) const {
  if (distortion_) {
    for (std::optional<PlanePoint>& image : images) image = image ? Untilted(*image) : image;
    distortion_->UndoEach(images);
  }
  for (size_t i = 0; i < images.size(); ++i) {
    rays[i] = !images[i]    ? Vector3()
              : distortion_ ? RayOfUndistorted(*images[i])
                            : RayOf(*images[i]).value_or(Vector3());
  }
}

}  // namespace frustum

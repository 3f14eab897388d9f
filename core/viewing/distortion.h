// Radial, tangential and thin-prism distortion of a plane, and its inverse: Brown, "Decentering
// Distortion of Lenses" (1966), and Weng, Cohen and Herniou, "Camera Calibration with Distortion
// Models and Accuracy Evaluation" (1992).
#pragma once

#include <array>
#include <optional>
#include <span>

namespace frustum {

// A point of an image plane, with the optical axis at the origin, x to the right and y down.
struct PlanePoint {
  double x = 0, y = 0;
};

// With r the distance from the axis, the point (x, y) goes to
//
//   gain (x, y) + (2 p1 x y + p2 (r^2 + 2 x^2) + s1 r^2 + s2 r^4,
//                  2 p2 x y + p1 (r^2 + 2 y^2) + s3 r^2 + s4 r^4).
struct DistortionTerms {
  // The gain is a ratio of polynomials that start with 1. These multiply r^2, r^4 and so on.
  std::array<double, 6> numerator{};
  std::array<double, 3> denominator{};
  double p1 = 0, p2 = 0;
  std::array<double, 4> prism{};  // s1 to s4.
  // Takes x, y and r of the second part from the point that the gain has already moved.
  bool after_gain = false;
};

// A polynomial that was fitted inside a picture often turns back further out, and then shows one
// point of the picture in two directions. Only what lies inside the first such fold counts.
class Distortion {
 public:
  // Nothing beyond `greatest_radius` counts either. Requires finite terms.
  Distortion(const DistortionTerms& terms, double greatest_radius);

  // Empty beyond the fold.
  std::optional<PlanePoint> Apply(PlanePoint point) const;

  // The point that Apply takes here, if there is one.
  std::optional<PlanePoint> Undo(PlanePoint distorted) const;

  // Undoes each point in its place, with the same bits and several times as fast.
  void UndoEach(std::span<std::optional<PlanePoint>> points) const;

 private:
  static constexpr int kKnots = 128;

  double FirstFold(double greatest_radius) const;
  bool IsInsideFold(PlanePoint p) const { return p.x * p.x + p.y * p.y < fold_ * fold_; }
  std::optional<PlanePoint> Guess(PlanePoint distorted) const;
  void UndoSeveral(std::span<std::optional<PlanePoint>> points) const;

  DistortionTerms terms_;
  double fold_;   // The radius at which the gain stops spreading points outwards.
  double reach_;  // No distorted point is farther from the axis.
  // Rising radii from 0 to the fold, and where the gain alone takes each.
  std::array<double, kKnots> radii_{}, distorted_radii_{};
};

}  // namespace frustum

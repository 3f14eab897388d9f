#include "core/scene/environment_sources.h"

#include <algorithm>

#include "core/math/angle.h"
#include "system/precondition.h"

namespace frustum {
namespace {

// 0 up to `from`, 1 from `to` on, and smooth between.
double SmoothStep(double from, double to, double x) {
  const double t = std::clamp((x - from) / (to - from), 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

// A luminous rectangle with blurred edges, one unit away and facing the middle of the studio.
class SoftBox {
 public:
  SoftBox(Vector3 towards, double half_width, double half_height, double radiance)
      : axis_(Unit(towards)),
        across_(Unit(Cross({0, 1, 0}, axis_)) / half_width),
        up_(Unit(Cross(axis_, across_)) / half_height),
        radiance_(radiance) {}

  double RadianceFrom(Vector3 direction) const {
    const double ahead = Dot(direction, axis_);
    if (ahead <= 0) return 0;
    const auto inside = [&](Vector3 side) {
      return SmoothStep(1.1, 0.8, std::abs(Dot(direction, side)) / ahead);
    };
    return radiance_ * inside(across_) * inside(up_);
  }

 private:
  Vector3 axis_, across_, up_;
  double radiance_;
};

}  // namespace

Environment StudioEnvironment() {
  constexpr int kSide = 256;
  // A key light over the camera's left shoulder, a fill on the right, one overhead, and a strip on
  // each side behind, which draws the outline. All are white, so that colours stay true.
  const std::array<SoftBox, 5> boxes = {{{{-0.62, 0.5, 0.6}, 0.36, 0.3, 6.5},
                                         {{0.8, 0.1, 0.6}, 0.22, 0.42, 2.2},
                                         {{0.1, 1, -0.15}, 0.5, 0.3, 2.2},
                                         {{0.75, 0.3, -0.6}, 0.1, 0.5, 4.5},
                                         {{-0.85, 0.15, -0.5}, 0.08, 0.45, 3}}};
  return {kSide, [&](OctahedralPoint point) {
            const Vector3 direction = Unit(OnOctahedron(point));
            // The floor darkens towards the wall, which gives a mirror a horizon.
            const double floor = std::lerp(0.36, 0.16, SmoothStep(-0.9, -0.15, direction.y));
            const double wall = std::lerp(0.5, 0.34, SmoothStep(0, 0.9, direction.y));
            double radiance = std::lerp(floor, wall, SmoothStep(-0.22, -0.1, direction.y));
            for (const SoftBox& box : boxes) radiance += box.RadianceFrom(direction);
            return Vector3{radiance, radiance, radiance};
          }};
}

Environment EnvironmentOfPanorama(int width, int height, std::span<const float> rgb) {
  FRUSTUM_REQUIRE(width > 0 && height > 0 && rgb.size() == size_t{3} * width * height);
  const auto radiance_from = [&](Vector3 d) {
    const double x = (Atan2Degrees(d.z, d.x) / 360 + 0.5) * width - 0.5;
    const double y =
        std::clamp(Atan2Degrees(std::sqrt(d.x * d.x + d.z * d.z), d.y) / 180 * height - 0.5, 0.0,
                   height - 1.0);
    const auto left = static_cast<int>(std::floor(x));
    const auto top = static_cast<int>(y);
    const auto pixel = [&](int column, int row) {
      const float* p = &rgb[3 * (static_cast<size_t>(std::min(row, height - 1)) * width +
                                 (column + width) % width)];
      return Vector3{p[0], p[1], p[2]};
    };
    return Mix(Mix(pixel(left, top), pixel(left + 1, top), x - left),
               Mix(pixel(left, top + 1), pixel(left + 1, top + 1), x - left), y - top);
  };
  const int side = width > 512 ? 512 : 256;
  // A texel is the mean of samples about a pixel apart, so that a small sun keeps its strength.
  const int samples = std::clamp(std::max(width, 2 * height) / (2 * side) + 1, 2, 8);
  return {
      side, [&](OctahedralPoint point) {
        const auto offset = [&](int i) { return (2.0 * i + 1 - samples) / samples / (side - 1); };
        Vector3 sum;
        for (int row = 0; row < samples; ++row) {
          for (int column = 0; column < samples; ++column) {
            sum = sum +
                  radiance_from(OnOctahedron({point.x + offset(column), point.z + offset(row)}));
          }
        }
        return sum / (samples * samples);
      }};
}

}  // namespace frustum

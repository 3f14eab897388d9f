#pragma once

#include <array>
#include <cmath>

#include "frustum/v1/geometry.pb.h"

namespace frustum::client {

using Point = std::array<double, 3>;

inline Point operator+(const Point& a, const Point& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
inline Point operator-(const Point& a, const Point& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
inline Point operator*(double k, const Point& p) { return {k * p[0], k * p[1], k * p[2]}; }
inline double Dot(const Point& a, const Point& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
inline Point Cross(const Point& a, const Point& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

// Zero stays zero.
inline Point Unit(const Point& p) { return Dot(p, p) > 0 ? 1 / std::sqrt(Dot(p, p)) * p : p; }

inline Point ToPoint(const v1::Vector3& v) { return {v.x(), v.y(), v.z()}; }
inline v1::Vector3 ToWire(const Point& p) {
  v1::Vector3 v;
  v.set_x(p[0]);
  v.set_y(p[1]);
  v.set_z(p[2]);
  return v;
}

// Item `i` of a list with three numbers for each.
template <class List>
Point PointAt(const List& list, int i) {
  return {list[3 * i], list[3 * i + 1], list[3 * i + 2]};
}

}  // namespace frustum::client

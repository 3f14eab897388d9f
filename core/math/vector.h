#pragma once

#include <algorithm>
#include <cmath>

namespace frustum {

// A point, a direction or an RGB colour.
struct Vector3 {
  double x = 0, y = 0, z = 0;

  friend bool operator==(const Vector3&, const Vector3&) = default;
};

// Homogeneous coordinates: the point (x, y, z) / w, or a direction where w is 0.
struct Vector4 {
  double x = 0, y = 0, z = 0, w = 0;

  friend bool operator==(const Vector4&, const Vector4&) = default;
};

inline Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vector3 operator-(Vector3 v) { return {-v.x, -v.y, -v.z}; }
inline Vector3 operator*(double k, Vector3 v) { return {k * v.x, k * v.y, k * v.z}; }
inline Vector3 operator/(Vector3 v, double k) { return {v.x / k, v.y / k, v.z / k}; }
// Component by component, as colours multiply.
inline Vector3 operator*(Vector3 a, Vector3 b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }

inline double Dot(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vector3 Cross(Vector3 a, Vector3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline Vector3 Abs(Vector3 v) { return {std::abs(v.x), std::abs(v.y), std::abs(v.z)}; }
inline Vector3 EachChannel(double (*function)(double), Vector3 v) {
  return {function(v.x), function(v.y), function(v.z)};
}
inline Vector3 Mix(Vector3 a, Vector3 b, double t) { return a + t * (b - a); }
inline double MaxComponent(Vector3 v) { return std::max({v.x, v.y, v.z}); }
inline double Length(Vector3 v) { return std::sqrt(Dot(v, v)); }

// The unit vector along v, however short or long v is. Zero stays zero.
inline Vector3 Unit(Vector3 v) {
  const double largest = MaxComponent(Abs(v));
  if (largest == 0) return v;
  const Vector3 scaled = v / largest;
  return scaled / Length(scaled);
}

inline Vector4 operator+(Vector4 a, Vector4 b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}
inline Vector4 operator-(Vector4 a, Vector4 b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}
inline Vector4 operator*(double k, Vector4 v) { return {k * v.x, k * v.y, k * v.z, k * v.w}; }

// Summed from left to right. The SIMD kernels keep this order, to round the same way.
inline double Dot(Vector4 a, Vector4 b) { return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w; }

inline Vector4 Point(Vector3 p) { return {p.x, p.y, p.z, 1}; }
inline Vector4 Direction(Vector3 d) { return {d.x, d.y, d.z, 0}; }
inline Vector3 Xyz(Vector4 v) { return {v.x, v.y, v.z}; }
inline Vector3 DivideByW(Vector4 v) { return Xyz(v) / v.w; }

}  // namespace frustum

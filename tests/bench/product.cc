#include "tests/bench/product.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "tests/support/random.h"

namespace frustum::test {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr int kMapSide = 2048;

// Adds a grid over `point_at(s, t)`, where both run from 0 to 1. The maps go twice along s.
void AddPatch(int columns, int rows, const std::function<Vector3(double, double)>& point_at,
              v1::Mesh& mesh) {
  const int first = mesh.positions_size() / 3;
  const auto append = [](auto* list, std::initializer_list<double> values) {
    for (const double value : values) list->Add(static_cast<float>(value));
  };
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      constexpr double kStep = 1e-4;
      const double s = 1.0 * column / columns;
      const double t = 1.0 * row / rows;
      const Vector3 p = point_at(s, t);
      const Vector3 tangent = Unit(point_at(s + kStep, t) - point_at(s - kStep, t));
      const Vector3 n = Unit(Cross(tangent, point_at(s, t + kStep) - point_at(s, t - kStep)));
      append(mesh.mutable_positions(), {p.x, p.y, p.z});
      append(mesh.mutable_normals(), {n.x, n.y, n.z});
      append(mesh.mutable_tangents(), {tangent.x, tangent.y, tangent.z, 1});
      append(mesh.mutable_uvs(), {2 * s, t});
      if (row == rows || column == columns) continue;
      for (const int step : {0, 1, columns + 2, 0, columns + 2, columns + 1})
        mesh.add_indices(first + row * (columns + 1) + column + step);
    }
  }
}

v1::Mesh PotMesh() {
  v1::Mesh mesh;
  const auto body = [](double s, double t) {
    // It stops short of the poles, where there would be no tangent.
    const double latitude = (t - 0.5) * 0.999 * std::numbers::pi;
    const double rim = 0.06 * std::exp(-std::pow((t - 0.7) / 0.025, 2));
    const double knob = 0.18 * std::exp(-std::pow((t - 1) / 0.05, 2));
    const double radius = std::pow(std::cos(latitude), 0.7) + rim;
    return Vector3{radius * std::sin(kFullTurn * s), 0.62 * std::sin(latitude) + knob,
                   radius * std::cos(kFullTurn * s)};
  };
  AddPatch(192, 96, body, mesh);
  for (const double side : {-1, 1}) {
    const auto handle = [&](double s, double t) {
      const double radius = 0.27 + 0.06 * std::cos(kFullTurn * t);
      return Vector3{side + radius * std::cos(kFullTurn * s),
                     0.1 + radius * std::sin(kFullTurn * s), 0.06 * std::sin(kFullTurn * t)};
    };
    AddPatch(64, 24, handle, mesh);
  }
  return mesh;
}

// `color_at(u, v)` gives each pixel from 0 to 1, with v = 0 at the bottom.
template <class ColorAt>
Picture Painted(int width, int height, const ColorAt& color_at) {
  const auto level = [](double c) {
    return static_cast<uint8_t>(std::lround(255 * std::clamp(c, 0.0, 1.0)));
  };
  Picture picture = {width, height};
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Vector3 color = color_at((x + 0.5) / width, 1 - (y + 0.5) / height);
      picture.pixels.push_back({level(color.x), level(color.y), level(color.z), 255});
    }
  }
  return picture;
}

// A pattern from -1 to 1 that repeats at the edges of a map.
double Ornament(double u, double v) {
  return std::sin(kFullTurn * 6 * u + 1.5 * std::sin(kFullTurn * 9 * v)) *
         std::sin(kFullTurn * 7 * v + std::sin(kFullTurn * 12 * u));
}

// 1 on the raised brass, and 0 on the enamel.
double Brass(double u, double v) { return std::clamp(8 * (Ornament(u, v) - 0.25), 0.0, 1.0); }

// Shallow dents all over, from -1 to 1.
double Dents(double u, double v) {
  return std::sin(kFullTurn * (61 * u + 17 * v)) * std::sin(kFullTurn * (23 * u - 67 * v));
}

}  // namespace

Product MakeProduct() {
  // Without the grain of a photograph, the maps' files would be unusually small and quick to read.
  Random random(1);
  const auto grain = [&] { return random.Uniform(-0.008, 0.008); };
  const auto map = [](const auto& color_at) { return Painted(kMapSide, kMapSide, color_at); };
  const auto height = [](double u, double v) { return 2e-3 * Brass(u, v) + 2e-4 * Dents(u, v); };
  return {
      .mesh = PotMesh(),
      .base_color = map([&](double u, double v) {
        return Mix({0.1, 0.25 + 0.2 * v, 0.55}, {0.95, 0.8, 0.5}, Brass(u, v)) +
               grain() * Vector3{1, 1, 1};
      }),
      .metallic_roughness = map([&](double u, double v) {
        const double brass = Brass(u, v);
        return Vector3{0, 0.25 + 0.2 * brass + 0.1 * Dents(v, u) + grain(), brass};
      }),
      .normal = map([&](double u, double v) {
        constexpr double kStep = 1.0 / kMapSide;
        const double here = height(u, v);
        const Vector3 n = Unit({here - height(u + kStep, v), here - height(u, v + kStep), kStep});
        return 0.5 * n + Vector3{0.5, 0.5, 0.5};
      }),
      .occlusion = map([&](double u, double v) {
        return std::min(0.5 + 2 * std::abs(Ornament(u, v) - 0.2), 1.0) * Vector3{1, 1, 1};
      }),
      .emissive = map([&](double u, double v) {
        return std::max(-10 * (Ornament(u, v) + 0.9), 0.0) * Vector3{1, 0.5, 0.1};
      })};
}

Picture MakePanorama() {
  return Painted(1024, 512, [](double u, double v) {
    const double glow = std::exp(-std::pow((u - 0.6) / 0.06, 2) - std::pow((v - 0.7) / 0.1, 2));
    const Vector3 ground = {0.28, 0.24 + 0.05 * std::sin(3 * kFullTurn * u), 0.2};
    return Mix(ground, {0.4, 0.45, 0.55}, std::clamp(10 * (v - 0.45), 0.0, 1.0)) +
           glow * Vector3{0.8, 0.7, 0.5};
  });
}

}  // namespace frustum::test

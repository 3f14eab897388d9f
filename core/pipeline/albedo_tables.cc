#include "core/pipeline/albedo_tables.h"

#include <algorithm>
#include <numbers>
#include <span>

#include "core/math/angle.h"
#include "core/math/gamma.h"
#include "core/pipeline/brdf.h"
#include "core/scene/physical_material.h"

namespace frustum {
namespace {

constexpr int kAzimuths = 12;

// The middles of equal steps through half a turn. Both lobes are symmetric about the plane of the
// view.
std::array<SinCos, kAzimuths> Azimuths() {
  std::array<SinCos, kAzimuths> azimuths{};
  for (int i = 0; i < kAzimuths; ++i) azimuths[i] = SinCosDegrees(180 * (i + 0.5) / kAzimuths);
  return azimuths;
}

Vector3 OnUnitSphere(double z, SinCos azimuth) {
  const double radius = std::sqrt(std::max(1 - z * z, 0.0));
  return {radius * azimuth.cos, radius * azimuth.sin, z};
}

// The direction to the viewer for a column of a table, where the normal is +z.
Vector3 ViewOfColumn(int column) {
  const double root = column / (AlbedoTable::kSide - 1.0);
  return OnUnitSphere(std::max(root * root, kLeastViewCosine), {0, 1});
}

// Sums over the microfacets that the viewer sees, which are evenly spread over a spherical cap once
// the surface is stretched to a roughness of 1: Dupuy and Benyoub, "Sampling Visible GGX Normals
// with Spherical Caps" (2023).
AlbedoTable::Entry IntegrateMicrofacets(Vector3 v, double alpha, std::span<const SinCos> azimuths) {
  constexpr int kHeights = 20;
  const Vector3 stretch = {alpha, alpha, 1};
  const Vector3 stretched = Unit(stretch * v);
  // With G1 the share of facets that the viewer sees, this is 4 (n.v) / G1.
  const double per_masking = 2 * (v.z + std::sqrt(alpha * alpha + (1 - alpha * alpha) * v.z * v.z));
  double all = 0;
  double grazing = 0;
  for (int i = 0; i < kHeights; ++i) {
    const double z = 1 - (i + 0.5) / kHeights * (1 + stretched.z);
    for (const SinCos azimuth : azimuths) {
      const Vector3 half = stretch * (OnUnitSphere(z, azimuth) + stretched);
      const Vector3 h = 1 / Length(half) * half;
      const double n_dot_l = 2 * Dot(v, h) * h.z - v.z;
      if (n_dot_l <= 0) continue;
      const double escaping = SmithVisibility(alpha, n_dot_l, v.z) * n_dot_l * per_masking;
      all += escaping;
      grazing += escaping * SchlickWeight(Dot(v, h));
    }
  }
  const double count = kHeights * kAzimuths;
  return {static_cast<float>((all - grazing) / count), static_cast<float>(grazing / count)};
}

AlbedoTable MakeMicrofacetAlbedos() {
  const auto azimuths = Azimuths();
  AlbedoTable table;
  for (int i = 0; i < std::ssize(table.entries); ++i) {
    const int row = i / AlbedoTable::kSide;
    const double roughness = std::max(row / (AlbedoTable::kSide - 1.0), kLeastRoughness);
    table.entries[i] =
        IntegrateMicrofacets(ViewOfColumn(i % AlbedoTable::kSide), roughness * roughness, azimuths);
  }
  return table;
}

// Sums over half vectors. A solid angle of those is 4 (v.h) times as large among the lights.
AlbedoTable MakeSheenAlbedos() {
  constexpr int kHeights = 48;
  const auto azimuths = Azimuths();
  AlbedoTable table{};
  for (int row = 0; row < AlbedoTable::kSide; ++row) {
    const double roughness = std::max(row / (AlbedoTable::kSide - 1.0), kLeastSheenRoughness);
    for (int i = 0; i < kHeights; ++i) {
      // Fibres stand up, so the heights crowd towards the surface's plane.
      const double root = (i + 0.5) / kHeights;
      const double solid_angle = 2 * root / kHeights * 2 * std::numbers::pi / kAzimuths;
      const double fibres = SheenDistribution(roughness * roughness, root * root) * solid_angle;
      for (const SinCos azimuth : azimuths) {
        const Vector3 h = OnUnitSphere(root * root, azimuth);
        for (int column = 0; column < AlbedoTable::kSide; ++column) {
          const Vector3 v = ViewOfColumn(column);
          const double n_dot_l = 2 * Dot(v, h) * h.z - v.z;
          if (n_dot_l <= 0) continue;
          float& albedo = table.entries[row * AlbedoTable::kSide + column][0];
          const double more = fibres * SheenVisibility(n_dot_l, v.z) * n_dot_l * 4 * Dot(v, h);
          // The visibility term is a fit, which at grazing angles would reflect more than there is.
          albedo = std::min(albedo + static_cast<float>(more), 1.0F);
        }
      }
    }
  }
  return table;
}

}  // namespace

std::array<double, 2> AlbedoTable::At(double view_cosine, double roughness) const {
  const double x = std::sqrt(view_cosine) * (kSide - 1);
  const double y = roughness * (kSide - 1);
  const int column = std::min(static_cast<int>(x), kSide - 2);
  const int row = std::min(static_cast<int>(y), kSide - 2);
  const auto entry = [&](int step) {
    const Entry& pair = entries[row * kSide + column + step];
    return Vector3{pair[0], pair[1]};
  };
  const Vector3 mixed = Mix(Mix(entry(0), entry(1), x - column),
                            Mix(entry(kSide), entry(kSide + 1), x - column), y - row);
  return {mixed.x, mixed.y};
}

const AlbedoTable& MicrofacetAlbedos() {
  static const AlbedoTable kTable = MakeMicrofacetAlbedos();
  return kTable;
}

const AlbedoTable& SheenAlbedos() {
  static const AlbedoTable kTable = MakeSheenAlbedos();
  return kTable;
}

}  // namespace frustum

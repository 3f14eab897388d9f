// How much of an even light a lobe reflects, worked out once by numerical integration.
#pragma once

#include <array>
#include <cstddef>

namespace frustum {

// Two numbers as functions of the cosine between the normal and the view, and of the roughness.
struct AlbedoTable {
  static constexpr int kSide = 32;
  using Entry = std::array<float, 2>;

  // Requires arguments from 0 to 1.
  std::array<double, 2> At(double view_cosine, double roughness) const;

  // Row r is for a roughness of r / (kSide - 1). Column c is for a cosine of (c / (kSide - 1))^2,
  // since albedos change fastest at grazing angles.
  std::array<Entry, size_t{kSide} * kSide> entries;
};

// GGX microfacets with Schlick's Fresnel term reflect f0 x the first + f90 x the second.
const AlbedoTable& MicrofacetAlbedos();

// White sheen reflects the first.
const AlbedoTable& SheenAlbedos();

}  // namespace frustum

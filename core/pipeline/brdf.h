// The terms of glTF's reflectance functions. n is the normal, l and v are the unit vectors to the
// light and the viewer, h is halfway between those, and alpha is the square of the roughness.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/math/gamma.h"

namespace frustum {

// The density of microfacets that face along h: Trowbridge and Reitz (1975), also called GGX.
inline double MicrofacetDistribution(double alpha, double n_dot_h) {
  const double root = 1 + (alpha * alpha - 1) * n_dot_h * n_dot_h;
  return alpha * alpha / (std::numbers::pi * root * root);
}

// The share of those that is neither masked nor shadowed, over 4 (n.l) (n.v): Heitz, "Understanding
// the Masking-Shadowing Function in Microfacet-Based BRDFs" (2014).
inline double SmithVisibility(double alpha, double n_dot_l, double n_dot_v) {
  const auto stretched = [&](double c) {
    return std::sqrt(alpha * alpha + (1 - alpha * alpha) * c * c);
  };
  return 0.5 / (n_dot_l * stretched(n_dot_v) + n_dot_v * stretched(n_dot_l));
}

// How far a reflectance has gone from its head-on value to its grazing one: Schlick (1994).
inline double SchlickWeight(double cosine) {
  const double x = std::clamp(1 - cosine, 0.0, 1.0);
  return x * x * x * x * x;
}

// Estevez and Kulla, "Production Friendly Microfacet Sheen BRDF" (2017).
inline double SheenDistribution(double alpha, double n_dot_h) {
  return (2 + 1 / alpha) * PowerOfFraction(1 - n_dot_h * n_dot_h, 0.5 / alpha) /
         (2 * std::numbers::pi);
}

// Neubelt and Pettineo, "Crafting a Next-Gen Material Pipeline for The Order: 1886" (2013).
inline double SheenVisibility(double n_dot_l, double n_dot_v) {
  return 0.25 / (n_dot_l + n_dot_v - n_dot_l * n_dot_v);
}

}  // namespace frustum

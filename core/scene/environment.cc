#include "core/scene/environment.h"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "core/scene/radiance_tree.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// Each is about as fine as its blur allows. The first level has the side of its source.
constexpr std::array<int, Environment::kGlossyLevels - 1> kSidesOfBlurredLevels = {97, 65, 41, 33,
                                                                                   25, 25, 33};
constexpr uint32_t kMantissaMask = (1 << Environment::kMantissaBits) - 1;

uint32_t PackRadiance(Vector3 light) {
  constexpr int kBits = Environment::kMantissaBits;
  constexpr int kBias = Environment::kExponentBias;
  int exponent = 0;
  std::frexp(std::max(MaxComponent(light), 0x1p-60), &exponent);
  const auto biased = static_cast<uint32_t>(std::clamp(exponent - kBits + kBias, 0, 31));
  const Vector3 scaled = std::ldexp(1.0, kBias - static_cast<int>(biased)) * light;
  const auto mantissa = [](double value) {
    return static_cast<uint32_t>(std::min<double>(value + 0.5, kMantissaMask));
  };
  return mantissa(scaled.x) | mantissa(scaled.y) << kBits | mantissa(scaled.z) << 2 * kBits |
         biased << 3 * kBits;
}

Vector3 UnpackRadiance(uint32_t texel) {
  constexpr int kBits = Environment::kMantissaBits;
  const auto mantissa = [&](int k) {
    return static_cast<double>(texel >> k * kBits & kMantissaMask);
  };
  return std::ldexp(1.0, static_cast<int>(texel >> 3 * kBits) - Environment::kExponentBias) *
         Vector3{mantissa(0), mantissa(1), mantissa(2)};
}

// Calls `visit(index, point)` for each point of a grid, on all threads.
template <class Visit>
void ForEachGridPoint(int side, const Visit& visit) {
  tbb::parallel_for(0, side, [&](int row) {
    Checkpoint();
    for (int column = 0; column < side; ++column)
      visit(row * side + column, GridPoint(column, row, side));
  });
}

}  // namespace

Environment::Environment(int side, const std::function<Vector3(OctahedralPoint)>& radiance_at) {
  constexpr int kSpareTexels = 2;
  int count = 0;
  for (size_t k = 0; k < levels_.size(); ++k) {
    levels_[k] = {k == 0 ? side : kSidesOfBlurredLevels[k - 1], count};
    count += levels_[k].side * levels_[k].side;
  }
  texels_.resize(count + kSpareTexels);

  std::vector<Vector3> sharp(static_cast<size_t>(side) * side);
  ForEachGridPoint(side, [&](int i, OctahedralPoint point) {
    texels_[i] = PackRadiance(sharp[i] = radiance_at(point));
  });
  const RadianceTree tree(side, sharp);
  for (int k = 1; k <= kMattLevel; ++k) {
    const double roughness = 1.0 * k / kMattLevel;
    ForEachGridPoint(levels_[k].side, [&](int i, OctahedralPoint point) {
      texels_[levels_[k].first + i] =
          PackRadiance(tree.Blurred(Unit(OnOctahedron(point)), roughness));
    });
  }
}

Vector3 Environment::Glossy(Vector3 direction, double roughness) const {
  const double place = roughness * (kGlossyLevels - 1);
  const int sharper = std::min(static_cast<int>(place), kGlossyLevels - 2);
  const OctahedralPoint point = OctahedralPointOf(direction);
  return Mix(FromLevel(sharper, point), FromLevel(sharper + 1, point), place - sharper);
}

Vector3 Environment::FromLevel(int level, OctahedralPoint point) const {
  const int side = levels_[level].side;
  const double x = (point.x + 1) / 2 * (side - 1);
  const double y = (point.z + 1) / 2 * (side - 1);
  const int column = std::min(static_cast<int>(x), side - 2);
  const auto in_row = [&](int row) {
    const uint32_t* pair = &texels_[levels_[level].first + row * side + column];
    return Mix(UnpackRadiance(pair[0]), UnpackRadiance(pair[1]), x - column);
  };
  const int row = std::min(static_cast<int>(y), side - 2);
  return Mix(in_row(row), in_row(row + 1), y - row);
}

}  // namespace frustum

#include "core/scene/radiance_tree.h"

#include <algorithm>
#include <bit>

#include "core/scene/octahedral.h"
#include "system/precondition.h"

namespace frustum {
namespace {

// A patch is split unless the square of its angular size is below this share of the square of its
// distance from the axis, widened by the lobe. The error of the mean is then about 1%.
constexpr float kLargestShare = 0.12F;
// The sharpest blur needs no finer patches than those of 2^8 x 2^8.
constexpr size_t kDeepest = 8;

}  // namespace

struct RadianceTree::Sum {
  // The lobe, up to a factor, at this cosine from its axis: the distribution of the half vector,
  // whose squared cosine is (1 + cosine) / 2, times the cosine.
  float Lobe(float cosine) const {
    const float root = 1 + (squared_alpha - 1) * 0.5F * (1 + std::min(cosine, 1.0F));
    return std::max(cosine, 0.0F) / (root * root);
  }
  float CosineTo(const Float3& d) const { return axis[0] * d[0] + axis[1] * d[1] + axis[2] * d[2]; }

  Float3 axis;
  float squared_alpha;
  Float3 light{};
  float weight = 0;
};

RadianceTree::RadianceTree(int side, std::span<const Vector3> radiance)
    : patches_(std::bit_width(static_cast<unsigned>(side))) {
  FRUSTUM_REQUIRE(side > 1 && std::has_single_bit(static_cast<unsigned>(side)));
  FRUSTUM_REQUIRE(radiance.size() == static_cast<size_t>(side) * side);
  patches_.back().reserve(radiance.size());
  // The square has an area of 4. A point on its border stands for half a cell.
  const auto cell_side = [&](int i) { return (i == 0 || i == side - 1 ? 1.0 : 2.0) / (side - 1); };
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      const Vector3 point = OnOctahedron(GridPoint(column, row, side));
      const double length = Length(point);
      const double solid_angle = cell_side(row) * cell_side(column) / (length * length * length);
      const Float3 direction = ToFloats(point / length);
      patches_.back().push_back({direction, static_cast<float>(solid_angle),
                                 ToFloats(solid_angle * radiance[row * side + column]), direction});
    }
  }
  for (size_t depth = patches_.size() - 1; depth-- > 0;) {
    side /= 2;
    for (int i = 0; i < side * side; ++i) {
      Vector3 direction;
      Vector3 power;
      Vector3 source;
      double solid_angle = 0;
      double brightness = 0;
      for (const int quarter : {0, 1, 2 * side, 2 * side + 1}) {
        const Patch& part = patches_[depth + 1][i / side * 4 * side + i % side * 2 + quarter];
        const double its_brightness =
            Dot(ToVector(part.power), {1, 1, 1}) + 1e-30 * part.solid_angle;
        direction = direction + part.solid_angle * ToVector(part.direction);
        source = source + its_brightness * ToVector(part.source);
        power = power + ToVector(part.power);
        solid_angle += part.solid_angle;
        brightness += its_brightness;
      }
      patches_[depth].push_back({ToFloats(direction / solid_angle), static_cast<float>(solid_angle),
                                 ToFloats(power), ToFloats(source / brightness)});
    }
  }
  patches_.resize(std::min(patches_.size(), kDeepest + 1));
}

Vector3 RadianceTree::Blurred(Vector3 axis, double roughness) const {
  const double alpha = roughness * roughness;
  Sum sum = {ToFloats(axis), static_cast<float>(alpha * alpha)};
  AddQuarters(0, 0, 0, sum);
  return ToVector(sum.light) / sum.weight;
}

void RadianceTree::AddQuarters(size_t depth, int column, int row, Sum& sum) const {
  // The lobe bends at the horizon however rough it is, which limits the size of any patch.
  constexpr float kWidestLobe = 0.5F;
  const float squared_width = std::min(4 * sum.squared_alpha, kWidestLobe);
  const std::vector<Patch>& quarters = patches_[depth + 1];
  const bool are_finest = depth + 2 == patches_.size();
  for (int y = 2 * row; y < 2 * row + 2; ++y) {
    for (int x = 2 * column; x < 2 * column + 2; ++x) {
      const Patch& patch = quarters[(y << (depth + 1)) + x];
      const float cosine = sum.CosineTo(patch.direction);
      if (!are_finest && patch.solid_angle > kLargestShare * (2 * (1 - cosine) + squared_width)) {
        AddQuarters(depth + 1, x, y, sum);
        continue;
      }
      const float share = sum.Lobe(sum.CosineTo(patch.source));
      for (int c = 0; c < 3; ++c) sum.light[c] += share * patch.power[c];
      sum.weight += sum.Lobe(cosine) * patch.solid_angle;
    }
  }
}

}  // namespace frustum

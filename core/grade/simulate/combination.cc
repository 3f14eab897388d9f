#include <algorithm>

#include "core/grade/simulate/matrices.h"
#include "core/grade/simulate/mistakes.h"

namespace frustum::grade {
namespace {

bool Offers(const Exercise& exercise, const Instance& instance, Mistake::Need need) {
  const bool filled = instance.HasFaces() && exercise.options.polygon_mode == PolygonMode::kFill;
  const bool lit = instance.ShadingUnder(exercise.options.shading) != Shading::kUnlit;
  switch (need) {
    case Mistake::kFaces:
      return filled;
    case Mistake::kLines:
      return !filled;
    case Mistake::kCuts:
    case Mistake::kAttributes:
      return lit || instance.material.Has(Map::kColor) || !instance.mesh->colors().empty();
    case Mistake::kLights:
      return lit;
    case Mistake::kTexture:
      return instance.material.Has(Map::kColor);
    default:
      return true;
  }
}

// Leaves out the forms that change no matrix, or change them as an earlier form does.
void AddMatrixSlips(const Exercise& exercise, const Mistake& mistake, int forms,
                    std::vector<Slip>& slips) {
  std::vector<std::pair<Matrices, ShapeHabits>> seen = {{MatricesOf(exercise, {}), {}}};
  for (int form = 0; form < forms; ++form) {
    Habits habits = Combination().With({&mistake, form}).ToHabits();
    const Matrices matrices = MatricesOf(exercise, habits);
    if (IsParallel(matrices.clip_from_eye)) habits.shapes = {};
    const auto same = [&](const auto& other) {
      return habits.shapes == other.second && NearlyEqual(matrices, other.first);
    };
    if (std::ranges::any_of(seen, same)) continue;
    seen.emplace_back(matrices, habits.shapes);
    slips.push_back({&mistake, form});
  }
}

}  // namespace

bool Combination::Has(const Mistake* mistake) const {
  return std::ranges::count(slips_, mistake, &Slip::mistake) != 0;
}

Combination Combination::With(Slip slip) const {
  Combination larger = *this;
  larger.slips_.insert(std::ranges::upper_bound(larger.slips_, slip), slip);
  return larger;
}

Combination Combination::WithUnitNormalsFirst(bool first) const {
  Combination other = *this;
  other.unit_normals_first_ = first;
  return other;
}

Habits Combination::ToHabits() const {
  Habits habits;
  habits.color.unit_normals_first = unit_normals_first_;
  for (const auto& [mistake, form] : slips_) mistake->make(habits, form);
  return habits;
}

std::vector<const Mistake*> Combination::Mistakes() const {
  std::vector<const Mistake*> mistakes(slips_.size());
  std::ranges::transform(slips_, mistakes.begin(), &Slip::mistake);
  return mistakes;
}

std::vector<Slip> SlipsInPictures(const Exercise& exercise) {
  std::vector<Slip> slips;
  for (const Mistake& mistake : Catalogue()) {
    const auto offers = [&](const Instance& i) { return Offers(exercise, i, mistake.need); };
    if (mistake.reach == Mistake::kMatrix) {
      AddMatrixSlips(exercise, mistake, mistake.forms, slips);
    } else if (std::ranges::any_of(exercise.scene.instances(), offers)) {
      for (int form = 0; form < mistake.forms; ++form) slips.push_back({&mistake, form});
    }
  }
  return slips;
}

std::vector<Slip> SlipsInNumbers(const Exercise& exercise) {
  std::vector<Slip> slips;
  for (const Mistake& mistake : Catalogue()) {
    if (mistake.reach == Mistake::kMatrix) {
      AddMatrixSlips(exercise, mistake, mistake.forms + mistake.number_forms, slips);
    } else if (Combination().With({&mistake, 0}).ToHabits().samples.upside_down) {
      slips.push_back({&mistake, 0});
    }
  }
  return slips;
}

bool HasNormalsOfUnequalLength(const Exercise& exercise) {
  for (const Instance& instance : exercise.scene.instances()) {
    if (instance.ShadingUnder(exercise.options.shading) != Shading::kPhong) continue;
    const auto length_at = [&](uint32_t vertex) {
      return Length(Xyz(instance.world_plane_from_model_plane *
                        Direction(ToVector(instance.mesh->vertices()[vertex].normal))));
    };
    for (const auto& [a, b, c] : instance.mesh->primitives()) {
      const auto [least, most] = std::minmax({length_at(a), length_at(b), length_at(c)});
      if (most > 1.01 * least) return true;
    }
  }
  return false;
}

std::vector<Combination> Extend(std::span<const Combination> smaller, std::span<const Slip> slips) {
  std::vector<Combination> larger;
  for (const Combination& base : smaller) {
    for (const Slip slip : slips) {
      if (!base.Has(slip.mistake)) larger.push_back(base.With(slip));
    }
  }
  std::ranges::sort(larger);
  larger.erase(std::unique(larger.begin(), larger.end()), larger.end());
  return larger;
}

}  // namespace frustum::grade

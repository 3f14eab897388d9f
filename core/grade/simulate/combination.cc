#include "core/grade/simulate/combination.h"

#include <algorithm>

#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {

bool Combination::Has(const Mistake* mistake) const {
  return std::ranges::count(slips_, mistake, &Slip::mistake) != 0;
}

Combination Combination::With(Slip slip) const {
  FRUSTUM_REQUIRE(slip.form >= 0 && slip.form < std::ssize(slip.mistake->forms));
  FRUSTUM_REQUIRE(!Has(slip.mistake));
  Combination larger = *this;
  larger.slips_.insert(std::ranges::upper_bound(larger.slips_, slip), slip);
  return larger;
}

Combination Combination::Without(Slip slip) const {
  Combination smaller = *this;
  std::erase(smaller.slips_, slip);
  return smaller;
}

Combination Combination::WithUnitNormalsFirst(bool first) const {
  Combination other = *this;
  other.unit_normals_first_ = first;
  return other;
}

Habits Combination::ToHabits() const {
  Habits habits;
  habits.shading.unit_normals_first = unit_normals_first_;
  for (const auto& [mistake, form] : slips_) mistake->forms[form].apply(habits);
  return habits;
}

std::vector<const Mistake*> Combination::Mistakes() const {
  std::vector<const Mistake*> mistakes(slips_.size());
  std::ranges::transform(slips_, mistakes.begin(), &Slip::mistake);
  return mistakes;
}

std::vector<Combination> Extend(std::span<const Combination> smaller, std::span<const Slip> slips) {
  std::vector<Combination> larger;
  for (const Combination& base : smaller) {
    Checkpoint();
    for (const Slip slip : slips) {
      if (!base.Has(slip.mistake)) larger.push_back(base.With(slip));
    }
  }
  std::ranges::sort(larger, kLessWithCheckpoint);
  larger.erase(std::unique(larger.begin(), larger.end()), larger.end());
  return larger;
}

}  // namespace frustum::grade

// Several mistakes that one student makes at once.
#pragma once

#include <compare>
#include <span>
#include <vector>

#include "core/grade/simulate/mistake.h"

namespace frustum::grade {

// One mistake of the catalogue in one of its forms.
struct Slip {
  const Mistake* mistake;
  int form;  // An index into the mistake's forms.

  auto operator<=>(const Slip&) const = default;  // NOLINT(modernize-use-nullptr)
};

// Slips of different mistakes, in the order of the catalogue.
class Combination {
 public:
  // The most mistakes that a diagnosis names at once.
  static constexpr size_t kMaxSize = 3;

  bool Has(const Mistake* mistake) const;

  // Requires a form that exists, of a mistake that is not yet in the combination.
  Combination With(Slip slip) const;

  Combination Without(Slip slip) const;

  // Sets ShadingHabits::unit_normals_first, which is no mistake and does not count in the size.
  Combination WithUnitNormalsFirst(bool first = true) const;

  // Where two slips set the same habit, the later in the catalogue wins.
  Habits ToHabits() const;

  std::vector<const Mistake*> Mistakes() const;
  std::span<const Slip> slips() const { return slips_; }
  size_t size() const { return slips_.size(); }

  auto operator<=>(const Combination&) const = default;  // NOLINT(modernize-use-nullptr)

 private:
  std::vector<Slip> slips_;
  bool unit_normals_first_ = false;
};

// The habits of a student whose only mistake is this.
inline Habits HabitsWith(Slip slip) { return Combination().With(slip).ToHabits(); }

// Every combination that is one of `smaller` with one of `slips` added, each once and in order.
std::vector<Combination> Extend(std::span<const Combination> smaller, std::span<const Slip> slips);

}  // namespace frustum::grade

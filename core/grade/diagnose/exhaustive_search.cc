#include "core/grade/diagnose/exhaustive_search.h"

#include <algorithm>

#include "core/work/checkpoint.h"

namespace frustum::grade {

std::vector<Explanation> SearchExhaustively(std::span<const Slip> slips, size_t most_mistakes,
                                            const FitOfHabits& fit, const std::stop_token& stop) {
  std::vector<Combination> combinations = {{}};
  std::vector<Explanation> found;
  for (size_t size = 1; size <= most_mistakes && found.empty(); ++size) {
    combinations = Extend(combinations, slips);
    for (const Combination& combination : combinations) {
      Checkpoint();
      if (stop.stop_requested()) return {};
      std::vector<const Mistake*> mistakes = combination.Mistakes();
      if (std::ranges::count(found, mistakes, &Explanation::mistakes) != 0) continue;
      if (const std::optional<size_t> remaining = fit(combination.ToHabits()))
        found.push_back({std::move(mistakes), *remaining});
    }
  }
  return found;
}

}  // namespace frustum::grade

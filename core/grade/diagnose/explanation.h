#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "core/grade/simulate/mistake.h"

namespace frustum::grade {

// Mistakes that together account for a submission.
struct Explanation {
  std::vector<const Mistake*> mistakes;  // In the order of the catalogue.
  size_t remaining = 0;                  // The pixels that are wrong even with them.
  bool partial = false;  // They account for most of the wrong pixels, and not for all.
};

// Orders explanations that are about equally good, the likeliest first.
inline void SortTies(std::vector<Explanation>& ties) {
  std::ranges::stable_sort(ties, {}, [](const Explanation& each) {
    return std::pair(std::ranges::count_if(each.mistakes, &Mistake::mimics), each.remaining);
  });
}

}  // namespace frustum::grade

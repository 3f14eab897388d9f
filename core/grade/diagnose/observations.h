#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/grade/judge/submission.h"

namespace frustum::grade {

// What can be measured about a wrong picture, in sentences for the student, for when no mistake
// fits. `wrong` has the indices of its wrong pixels. If no one change to the whole picture explains
// them, `where` is asked what more can be said. Requires pictures of one size.
std::vector<std::string> Observe(const Submission& expected, const Submission& submitted,
                                 std::span<const uint32_t> wrong,
                                 const std::function<std::vector<std::string>()>& where = {});

}  // namespace frustum::grade

#pragma once

#include <string>
#include <vector>

#include "core/grade/judge/submission.h"

namespace frustum::grade {

// What can be measured about a wrong picture, in sentences, for when no mistake fits.
std::vector<std::string> Observe(const Submission& expected, const Submission& submitted,
                                 std::span<const uint32_t> wrong);

// With three significant digits.
std::string Rounded(double value);

}  // namespace frustum::grade

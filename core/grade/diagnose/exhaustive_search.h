// The search for mistakes where a trial is cheap: every slip alone, then every pair, and so on.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <stop_token>

#include "core/grade/diagnose/explanation.h"
#include "core/grade/simulate/combination.h"

namespace frustum::grade {

// If some habits account for a submission, how many of its pixels remain wrong with them.
using FitOfHabits = std::function<std::optional<size_t>(const Habits&)>;

// All the smallest sets of mistakes that fit, each in the first of its forms that does. Empty if
// none has at most `most_mistakes`, or after a stop.
std::vector<Explanation> SearchExhaustively(std::span<const Slip> slips, size_t most_mistakes,
                                            const FitOfHabits& fit,
                                            const std::stop_token& stop = {});

}  // namespace frustum::grade

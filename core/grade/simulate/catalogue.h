// The mistakes that the grader can name.
//
// A new one is an entry in catalogue.cc, whose forms set habits. If no habit has its effect yet,
// add one to its stage's header in stages/.
#pragma once

#include <span>
#include <string_view>

#include "core/grade/simulate/mistake.h"

namespace frustum::grade {

// In the order of the pipeline. The entries never move, so their addresses have that order too.
std::span<const Mistake> Catalogue();

// Null if no mistake has the id.
const Mistake* FindMistake(std::string_view id);

}  // namespace frustum::grade

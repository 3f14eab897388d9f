// Which slips are worth trying on an exercise. Each list is in the order of the catalogue.
#pragma once

#include <vector>

#include "core/grade/simulate/combination.h"
#include "core/grade/simulate/exercise.h"

namespace frustum::grade {

// The slips that can change the exercise's picture.
std::vector<Slip> SlipsInPictures(const Exercise& exercise);

// The slips that can change the exercise's matrices or vertices.
std::vector<Slip> SlipsInNumbers(const Exercise& exercise);

// The slips that can be made on a finished picture, with no scene.
std::vector<Slip> RetouchableSlips();

}  // namespace frustum::grade

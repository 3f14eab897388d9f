// Numbers as students print them: JSON, CSV, NumPy, MATLAB, Eigen, GLM, and with decimal commas.
#pragma once

#include <string>
#include <vector>

#include "frustum/v1/comparison.pb.h"

namespace frustum::client {

// A set has a stage where the file labels it, as in "projection =" or {"clip": [...]}. Matrices
// come out row by row. Throws a Failure that starts with `name`.
std::vector<v1::NumberSet> ReadNumbers(std::string bytes, const std::string& name);

// The sets of one stage: those that are labelled so, or else the file's only one.
std::vector<v1::NumberSet> PickStage(std::vector<v1::NumberSet> sets, const v1::NumberSet& wanted,
                                     const std::string& name);

}  // namespace frustum::client

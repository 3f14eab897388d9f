#pragma once

#include "frustum/v1/results.pb.h"

namespace frustum::client {

// Sets the scores and the charges of a student whose tests have been judged.
//
// A test that mistakes explain keeps its points but for their deductions. Each mistake is charged
// once, to the first tests that it spoils. Where explanations tie, the one that adds least to the
// charges is taken. A blank picture earns nothing.
void Score(const v1::Assignment& assignment, v1::StudentResult& student);

}  // namespace frustum::client

#pragma once

#include "frustum/v1/results.pb.h"

namespace frustum::client {

// Sets the scores, their reasons and the charges of a student whose tests have been judged.
//
// A test loses points by how much of it is wrong. A mistake is charged once, however many tests it
// spoils: its deduction if the assignment gives one, and else the harm that it does, up to half of
// the most valuable of those tests. The charge is spread over them. Where explanations tie, the one
// that adds least to the charges is taken. A blank picture earns nothing.
void Score(const v1::Assignment& assignment, v1::StudentResult& student);

// To hundredths.
double SumOfScores(const v1::StudentResult& student);

}  // namespace frustum::client

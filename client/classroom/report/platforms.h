// Results in the forms that autograding platforms and CI systems read.
#pragma once

#include <span>
#include <string>

#include "frustum/v1/results.pb.h"

namespace frustum::client {

// None of them gives a score for a student whose grading is incomplete.

// Each is the whole of a results.json.
std::string ForGradescope(const v1::StudentResult& student);
std::string ForPrairieLearn(const v1::StudentResult& student);

// Feedback, and then the scores as the last line.
std::string ForAutolab(const v1::StudentResult& student);

// A suite for each student.
std::string ForJunit(const std::string& title, std::span<const v1::StudentResult> students);

}  // namespace frustum::client

#pragma once

#include "tests/support/random.h"
#include "tests/support/student.h"

namespace frustum::test {

// A few small objects, and often a floor that reaches behind the eye, for DrawAsStudent. One in
// five is a wireframe.
v1::RenderRequest RandomExercise(Random& random, int width, int height);

// Without mistakes.
StudentStyle RandomStyle(Random& random);

// Whether a person would see a difference: 20 pixels are 32 levels apart or, in a wireframe, have
// nothing like them within 4 pixels.
bool LookDifferent(const Picture& a, const Picture& b, bool wireframe);

}  // namespace frustum::test

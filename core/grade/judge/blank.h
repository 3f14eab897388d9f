#pragma once

#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// Whether a picture draws almost nothing: it is all of about one colour, but for a speck beside
// what the right picture draws. Such a picture shows no work, whichever mistakes would also have
// made it.
bool IsBlank(const Picture& submitted, const Picture& right);

}  // namespace frustum::grade

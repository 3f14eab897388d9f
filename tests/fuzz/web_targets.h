#pragma once

#include "tests/fuzz/targets.h"

namespace frustum::test {

// What `frustum serve` reads in its own process.
std::map<std::string, FuzzTarget> WebTargets();

}  // namespace frustum::test

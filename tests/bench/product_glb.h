#pragma once

#include <string>

#include "tests/bench/product.h"

namespace frustum::test {

// The bytes of a binary glTF file, with the maps as PNG.
std::string ToGlb(const Product& product);

}  // namespace frustum::test

#pragma once

#include "tests/support/failures.h"
#include "tests/support/gltf_file.h"

namespace frustum::test {

inline auto AreAbout(const std::vector<double>& expected, double tolerance = 1e-6) {
  return testing::Pointwise(testing::DoubleNear(tolerance), expected);
}

inline std::string RefusalOf(const GltfFile& file, const client::ModelOptions& options = {}) {
  return ComplaintOf([&] { file.Read(options); });
}

}  // namespace frustum::test

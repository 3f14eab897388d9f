// The values of flags that hold several numbers.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace frustum::client {

// How a flag's numbers are written.
struct NumberList {
  std::string_view flag;
  std::string_view separators;
  size_t least, most;
  std::string_view expected;  // Completes "expected ...".

  // Both throw a Failure that names the flag.
  std::vector<double> Reals(std::string_view text) const;
  std::vector<uint32_t> Counts(std::string_view text) const;
};

}  // namespace frustum::client

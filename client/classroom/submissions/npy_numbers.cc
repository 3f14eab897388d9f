#include "client/classroom/submissions/npy_numbers.h"

#include <cmath>

#include "client/formats/files/failure.h"

namespace frustum::client {

v1::NumberSet ReadNpyNumbers(std::string_view bytes, const std::string& name) {
  v1::NumberSet set;
  for (const double value : ReadNpy(bytes, name).values) {
    if (!(std::abs(value) <= 1e38))
      BadInput("{}: number {} is {}, which is not finite", name, set.values_size(), value);
    set.add_values(value);
  }
  return set;
}

}  // namespace frustum::client

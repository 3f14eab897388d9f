// NumPy's files of one array.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum::client {

inline bool IsNpy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

struct NpyArray {
  std::vector<size_t> shape;
  std::vector<double> values;  // Row by row, whatever the order in the file.
};

// Takes floats or integers of 32 or 64 bits. Throws a Failure that starts with `name`.
NpyArray ReadNpy(std::string_view bytes, const std::string& name);

// What goes before an array's values, row by row. `type` is such as "<f8".
std::string NpyHeader(std::string_view type, const std::vector<size_t>& shape);

}  // namespace frustum::client

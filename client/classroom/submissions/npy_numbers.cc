#include "client/classroom/submissions/npy_numbers.h"

#include <charconv>
#include <cmath>
#include <cstring>

#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

template <typename T>
double ItemAt(std::string_view data, size_t index) {
  T item{};
  std::memcpy(&item, &data[index * sizeof(T)], sizeof(T));
  return static_cast<double>(item);
}

}  // namespace

v1::NumberSet ReadNpyNumbers(std::string_view bytes, const std::string& name) {
  const size_t header_end = bytes.find('\n', 10);
  const std::string_view header = bytes.substr(0, header_end);
  const auto has = [&](std::string_view text) {
    return header.find(text) != std::string_view::npos;
  };
  const bool wide = has("'<f8'") || has("'<i8'");
  const bool whole = has("'<i4'") || has("'<i8'");
  if (header_end == std::string_view::npos || !(wide || whole || has("'<f4'")) ||
      !has("'shape': (")) {
    BadInput("{}: this NumPy file does not hold floats or integers of 32 or 64 bits", name);
  }
  const std::string_view data = bytes.substr(header_end + 1);
  const size_t count = data.size() / (wide ? 8 : 4);
  size_t rows = 1;
  if (has("'fortran_order': True"))
    std::from_chars(&header[header.find("'shape': (")] + 10, header.end(), rows);
  if (rows == 0 || count % rows != 0) BadInput("{}: this NumPy file is cut short", name);

  v1::NumberSet set;
  const auto item_at =
      whole ? (wide ? ItemAt<int64_t> : ItemAt<int32_t>) : (wide ? ItemAt<double> : ItemAt<float>);
  for (size_t i = 0; i < count; ++i) {
    const double value = item_at(data, i % (count / rows) * rows + i / (count / rows));
    if (!(std::abs(value) <= 1e38))
      BadInput("{}: number {} is {}, which is not finite", name, i, value);
    set.add_values(value);
  }
  return set;
}

}  // namespace frustum::client

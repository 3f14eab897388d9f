#include "client/formats/files/npy.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstring>

#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

constexpr std::string_view kShapeKey = "'shape': (";
constexpr size_t kBytesBeforeDictionary = 10;

template <typename T>
double NpyItemAt(std::string_view data, size_t index) {
  T item{};
  std::memcpy(&item, &data[index * sizeof(T)], sizeof(T));
  return static_cast<double>(item);
}

std::vector<size_t> ShapeIn(std::string_view header) {
  header.remove_prefix(header.find(kShapeKey) + kShapeKey.size());
  std::vector<size_t> shape;
  while (true) {
    size_t side = 0;
    const auto [end, error] = std::from_chars(header.begin(), header.end(), side);
    if (error != std::errc()) return shape;
    shape.push_back(side);
    header.remove_prefix(
        std::min(header.find_first_not_of("L, ", end - header.begin()), header.size()));
  }
}

// Where item `index` of the order of rows is, in a file whose first axis changes fastest.
size_t PlaceInFortranOrder(size_t index, const std::vector<size_t>& shape) {
  size_t place = 0;
  for (size_t axis = shape.size(); axis-- > 0;) {
    place = place * shape[axis] + index % shape[axis];
    index /= shape[axis];
  }
  return place;
}

}  // namespace

NpyArray ReadNpy(std::string_view bytes, const std::string& name) {
  const size_t header_end = bytes.find('\n', kBytesBeforeDictionary);
  const std::string_view header = bytes.substr(0, header_end);
  const auto has = [&](std::string_view text) {
    return header.find(text) != std::string_view::npos;
  };
  const bool wide = has("'<f8'") || has("'<i8'");
  const bool whole = has("'<i4'") || has("'<i8'");
  if (header_end == std::string_view::npos || !(wide || whole || has("'<f4'")) || !has(kShapeKey) ||
      has("'descr': ["))
    BadInput("{}: this NumPy file does not hold floats or integers of 32 or 64 bits", name);
  const std::string_view data = bytes.substr(header_end + 1);
  const size_t room = data.size() / (wide ? 8 : 4);

  constexpr size_t kMostAxes = 64;  // NumPy's own limit.
  NpyArray array = {.shape = ShapeIn(header)};
  if (array.shape.size() > kMostAxes) BadInput("{}: this NumPy file has too many axes", name);
  size_t count = std::ranges::count(array.shape, 0) == 0 ? 1 : 0;
  for (const size_t side : array.shape) {
    if (count > 0) count = side > room / count ? room + 1 : count * side;
  }
  if (count > room) BadInput("{}: this NumPy file is cut short", name);

  const auto item_at = whole ? (wide ? NpyItemAt<int64_t> : NpyItemAt<int32_t>)
                             : (wide ? NpyItemAt<double> : NpyItemAt<float>);
  const bool by_columns = has("'fortran_order': True");
  array.values.resize(count);
  for (size_t i = 0; i < count; ++i)
    array.values[i] = item_at(data, by_columns ? PlaceInFortranOrder(i, array.shape) : i);
  return array;
}

std::string NpyHeader(std::string_view type, const std::vector<size_t>& shape) {
  constexpr size_t kAlignment = 64;
  std::string text = fmt::format("{{'descr': '{}', 'fortran_order': False, {}{}{}), }}", type,
                                 kShapeKey, fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
  text.append(kAlignment - 1 - (kBytesBeforeDictionary + text.size()) % kAlignment, ' ');
  text += '\n';
  return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(text.size() % 256) +
         static_cast<char>(text.size() / 256) + text;
}

}  // namespace frustum::client

#include "client/formats/model/helper/gltf/accessor.h"

#include <cmath>

#include "client/formats/model/helper/gltf/component.h"

namespace frustum::client::gltf {
namespace {

// Nothing in the file bounds an accessor that has no buffer view.
constexpr uint64_t kMostNumbersWithoutView = uint64_t{1} << 25;

struct Shape {
  size_t rows = 1, columns = 1;
};

Shape ShapeOf(const Json& type) {
  static const std::map<std::string_view, Shape> kShapes = {
      {"SCALAR", {1, 1}}, {"VEC2", {2, 1}}, {"VEC3", {3, 1}}, {"VEC4", {4, 1}},
      {"MAT2", {2, 2}},   {"MAT3", {3, 3}}, {"MAT4", {4, 4}}};
  const auto found = kShapes.find(type.Text());
  if (found == kShapes.end()) type.Refuse("({}) is no type of accessor", Quoted(type.Text()));
  return found->second;
}

// Where elements lie in a buffer view.
struct Layout {
  Json owner;  // Has the members "bufferView" and "byteOffset".
  std::string_view view;
  uint64_t stride = 0;  // 0 if they are packed tightly.
  uint64_t count = 0;
  Shape shape;
  bool normalized = false;
};

template <typename Stored, typename Number>
std::vector<Number> UnpackAs(const Layout& layout) {
  const auto [rows, columns] = layout.shape;
  // Each column of a matrix starts at a multiple of four bytes.
  const size_t column_bytes =
      columns > 1 ? (rows * sizeof(Stored) + 3) / 4 * 4 : rows * sizeof(Stored);
  const uint64_t element_bytes = columns * column_bytes;
  const uint64_t stride = layout.stride != 0 ? layout.stride : element_bytes;
  if (layout.count == 0) return {};
  if (stride < element_bytes)
    layout.owner.Refuse("has elements of {} bytes, but a byteStride of {}", element_bytes, stride);
  const uint64_t offset = layout.owner["byteOffset"].Count(0);
  const uint64_t end = offset + (layout.count - 1) * stride + element_bytes;
  if (end > layout.view.size())
    layout.owner.Refuse("ends at byte {}, but bufferViews[{}] has only {}", end,
                        layout.owner["bufferView"].Count(), layout.view.size());

  std::vector<Number> numbers(layout.count * rows * columns);
  Number* next = numbers.data();
  for (uint64_t element = 0; element < layout.count; ++element) {
    for (size_t column = 0; column < columns; ++column) {
      const char* start = &layout.view[offset + element * stride + column * column_bytes];
      for (size_t row = 0; row < rows; ++row)
        *next++ = ComponentAt<Stored, Number>(start + row * sizeof(Stored), layout.normalized);
    }
  }
  return numbers;
}

template <typename Number>
std::vector<Number> Unpack(const Json& component_type, const Layout& layout) {
  // OpenGL's numbers for the types.
  enum : uint64_t { kByte = 5120, kUbyte, kShort, kUshort, kInt, kUint, kFloat };
  switch (component_type.Count()) {
    case kByte:
      return UnpackAs<int8_t, Number>(layout);
    case kUbyte:
      return UnpackAs<uint8_t, Number>(layout);
    case kShort:
      return UnpackAs<int16_t, Number>(layout);
    case kUshort:
      return UnpackAs<uint16_t, Number>(layout);
    case kInt:
      return UnpackAs<int32_t, Number>(layout);
    case kUint:
      return UnpackAs<uint32_t, Number>(layout);
    case kFloat:
      if constexpr (std::is_floating_point_v<Number>) return UnpackAs<float, Number>(layout);
      component_type.Refuse("is a float, and indices must be integers");
    default:
      component_type.Refuse("({}) is no type of component", component_type.Count());
  }
}

template <typename Number>
std::vector<Number> NumbersOf(const Json& accessor, bool normalized, const Document& document,
                              Buffers& buffers) {
  constexpr uint64_t kLongestStride = 1 << 16;
  const Shape shape = ShapeOf(accessor["type"]);
  const size_t width = shape.rows * shape.columns;
  const uint64_t count = accessor["count"].Count();
  const auto read = [&](const Json& owner, uint64_t stride, uint64_t elements) {
    return Unpack<Number>(accessor["componentType"], {owner, buffers.View(owner["bufferView"]),
                                                      stride, elements, shape, normalized});
  };

  std::vector<Number> numbers;
  if (const Json view = accessor["bufferView"]; view.IsIndex()) {
    const Json stride = view.In(document["bufferViews"])["byteStride"];
    if (stride.Count(0) > kLongestStride) stride.Refuse("({}) is too large", stride.Count());
    numbers = read(accessor, stride.Count(0), count);
  } else if (count * width <= kMostNumbersWithoutView) {
    numbers.resize(count * width);
  } else {
    accessor["count"].Refuse("({}) is too large for an accessor with no bufferView", count);
  }

  const Json sparse = accessor["sparse"];
  if (!sparse || sparse["count"].Count() == 0) return numbers;
  const Json indices = sparse["indices"];
  const std::vector<uint32_t> places =
      Unpack<uint32_t>(indices["componentType"], {.owner = indices,
                                                  .view = buffers.View(indices["bufferView"]),
                                                  .count = sparse["count"].Count()});
  const std::vector<Number> values = read(sparse["values"], 0, places.size());
  for (size_t i = 0; i < places.size(); ++i) {
    if (places[i] >= count)
      indices.Refuse("names element {}, but the accessor has {}", places[i], count);
    std::copy_n(&values[i * width], width, &numbers[places[i] * width]);
  }
  return numbers;
}

}  // namespace

std::vector<float> Elements::Leading(size_t count) const {
  if (count == width) return numbers;
  std::vector<float> leading(count * size());
  for (size_t i = 0; i < size(); ++i) std::copy_n((*this)[i], count, &leading[count * i]);
  return leading;
}

bool Elements::IsFinite() const {
  return std::ranges::all_of(numbers, [](float number) { return std::isfinite(number); });
}

Elements ReadAccessor(const Json& index, const Document& document, Buffers& buffers,
                      Integers integers) {
  const Json accessor = index.In(document["accessors"]);
  const Shape shape = ShapeOf(accessor["type"]);
  const bool normalized = integers == Integers::kNormalized || accessor["normalized"].Flag(false);
  return {shape.rows * shape.columns, NumbersOf<float>(accessor, normalized, document, buffers)};
}

std::vector<uint32_t> ReadIndices(const Json& index, const Document& document, Buffers& buffers) {
  return NumbersOf<uint32_t>(index.In(document["accessors"]), false, document, buffers);
}

}  // namespace frustum::client::gltf

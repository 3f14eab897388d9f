// Arrays of numbers in `bytes` fields: little-endian, with no header or padding.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <string_view>

#include "server/mapping/well_formed.h"
#include "server/request_error.h"

namespace frustum::server {

static_assert(std::endian::native == std::endian::little);

// One frame among those that a message is for.
struct FrameInBatch {
  int index = 0, count = 1;
};

// Items of one size, such as poses. It points into the request.
class PackedArray {
 public:
  struct Shape {
    size_t count, item_bytes;
    const char* item;  // What one item is for, as in "node".
  };

  PackedArray() = default;
  // One frame's part of a field that is empty, has the same items for all frames, or has one
  // frame's after another's. Refuses any other length.
  PackedArray(std::string_view bytes, const Shape& shape, const Field& field, FrameInBatch frame);
  // A field with any number of items. Refuses a length that ends within one.
  PackedArray(std::string_view bytes, size_t item_bytes, const char* item, const Field& field);

  bool empty() const { return bytes_.empty(); }
  size_t size() const { return bytes_.size() / item_bytes_; }
  // Whether other frames have other items.
  bool is_stacked() const { return frame_.count > 1; }

  // Requires an item of N such numbers.
  template <class Number, size_t N>
  std::array<Number, N> At(size_t item) const {
    std::array<Number, N> numbers;
    std::memcpy(numbers.data(), &bytes_[item * sizeof(numbers)], sizeof(numbers));
    return numbers;
  }

  // The same, but refuses what CheckWellFormed would. `number` names the item in the refusal.
  template <class Number, size_t N>
  std::array<Number, N> FiniteAt(size_t item, size_t number) const {
    const std::array<Number, N> numbers = At<Number, N>(item);
    for (const double value : numbers) {
      if (!(std::abs(value) <= kLargestNumber)) RefuseNumber(value, number);
    }
    return numbers;
  }

  const Field& field() const { return field_; }
  // Such as "node 3", or "node 3 in frame 7".
  std::string NameOf(size_t number) const;

 private:
  [[noreturn]] void RefuseNumber(double value, size_t number) const;

  std::string_view bytes_;
  size_t item_bytes_ = 1;
  const char* item_ = nullptr;
  Field field_;
  FrameInBatch frame_;
};

}  // namespace frustum::server

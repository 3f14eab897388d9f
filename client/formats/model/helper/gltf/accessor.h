#pragma once

#include <vector>

#include "client/formats/model/helper/gltf/buffers.h"

namespace frustum::client::gltf {

// A list of elements that each have `width` numbers.
struct Elements {
  size_t size() const { return numbers.size() / width; }
  const float* operator[](size_t element) const { return &numbers[element * width]; }
  float* operator[](size_t element) { return &numbers[element * width]; }
  // The first `count` numbers of each element. Requires a count of at most `width`.
  std::vector<float> Leading(size_t count) const;
  bool IsFinite() const;

  size_t width = 1;
  std::vector<float> numbers;
};

// What integers stand for.
enum class Integers {
  kAsDeclared,
  // Fractions of their greatest value, for colours and weights, even if the file forgets to say so.
  kNormalized,
};

// Both take the index of an accessor, apply its sparse part, and throw a Failure.
Elements ReadAccessor(const Json& index, const Document& document, Buffers& buffers,
                      Integers integers = Integers::kAsDeclared);
std::vector<uint32_t> ReadIndices(const Json& index, const Document& document, Buffers& buffers);

}  // namespace frustum::client::gltf

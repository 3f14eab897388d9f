#include "client/formats/model/helper/gltf/meshopt_filters.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <numbers>

#include "client/formats/model/point.h"

namespace frustum::client::gltf {
namespace {

template <typename T>
using Quad = std::array<T, 4>;

template <typename T>
T Quantized(double fraction) {
  constexpr double kLeast = std::is_signed_v<T> ? -1 : 0;
  return static_cast<T>(
      std::lround(std::clamp(fraction, kLeast, 1.0) * std::numeric_limits<T>::max()));
}

// A direction as x and y on an octahedron whose lower half is folded out, and the number that
// stands for 1.
template <typename T>
Quad<T> FromOctahedral(Quad<T> in) {
  const double x = in[0];
  const double y = in[1];
  const double z = in[2] - std::abs(x) - std::abs(y);
  const double fold = std::min(z, 0.0);
  const Point unit = Unit({x + (x >= 0 ? fold : -fold), y + (y >= 0 ? fold : -fold), z});
  return {Quantized<T>(unit[0]), Quantized<T>(unit[1]), Quantized<T>(unit[2]), in[3]};
}

// The three smallest components, and a word that has their scale and the place of the largest.
Quad<int16_t> FromSmallestThree(Quad<int16_t> in) {
  const double scale = 1 / (std::numbers::sqrt2 * (in[3] | 3));
  const Point small = {scale * in[0], scale * in[1], scale * in[2]};
  const int largest = in[3] & 3;
  Quad<int16_t> out;
  out[largest] = Quantized<int16_t>(std::sqrt(std::max(0.0, 1 - Dot(small, small))));
  for (int i = 0; i < 3; ++i) out[(largest + 1 + i) % 4] = Quantized<int16_t>(small[i]);
  return out;
}

// A signed exponent of 8 bits above a signed mantissa of 24.
int32_t FromExponential(int32_t in) {
  return std::bit_cast<int32_t>(std::ldexp(static_cast<float>(in << 8 >> 8), in >> 24));
}

// Y, Co, Cg and alpha. The highest bit that is set in alpha tells how many bits each has.
template <typename T>
Quad<T> FromYCoCg(Quad<T> in) {
  const int most = (1 << std::max<int>(std::bit_width(in[3]), 1)) - 1;
  const double y = in[0];
  const double orange = static_cast<std::make_signed_t<T>>(in[1]);
  const double green = static_cast<std::make_signed_t<T>>(in[2]);
  const double alpha = (in[3] << 1 & most) | (in[3] & 1);
  return {Quantized<T>((y + orange - green) / most), Quantized<T>((y + green) / most),
          Quantized<T>((y - orange - green) / most), Quantized<T>(alpha / most)};
}

template <typename Element>
void ReplaceEach(std::span<char> bytes, Element (*decode)(Element)) {
  for (size_t i = 0; i < bytes.size(); i += sizeof(Element)) {
    Element element;
    std::memcpy(&element, &bytes[i], sizeof element);
    element = decode(element);
    std::memcpy(&bytes[i], &element, sizeof element);
  }
}

}  // namespace

void UndoMeshoptFilter(const Json& filter, size_t stride, std::span<char> elements) {
  const std::string_view name = filter.Text("NONE");
  if (name == "NONE") return;
  if (name == "EXPONENTIAL") return ReplaceEach(elements, FromExponential);
  if (name == "QUATERNION" && stride == 8) return ReplaceEach(elements, FromSmallestThree);
  if (name == "OCTAHEDRAL" && stride == 4) return ReplaceEach(elements, FromOctahedral<int8_t>);
  if (name == "OCTAHEDRAL" && stride == 8) return ReplaceEach(elements, FromOctahedral<int16_t>);
  if (name == "COLOR" && stride == 4) return ReplaceEach(elements, FromYCoCg<uint8_t>);
  if (name == "COLOR" && stride == 8) return ReplaceEach(elements, FromYCoCg<uint16_t>);
  filter.Refuse("({}) is no filter for elements of {} bytes", Quoted(name), stride);
}

}  // namespace frustum::client::gltf

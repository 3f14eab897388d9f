#include "client/formats/rays/ray_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "client/formats/files/npy.h"
#include "client/formats/files/text_file.h"
#include "client/formats/files/text_scanner.h"

namespace frustum::client {
namespace {

constexpr const char* kFormOfRay =
    "a ray is 6 numbers, an origin and a direction, or 3 for a direction";

// Returns what is wrong with the ray, if anything.
const char* AddRay(std::span<const double> numbers, RayFile& rays) {
  if (!std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); }))
    return "has a number that is not finite";
  if (std::ranges::count(numbers.last(3), 0) == 3) return "has a direction of no length";
  rays.origins.insert(rays.origins.end(), numbers.begin(), numbers.end() - 3);
  rays.directions.insert(rays.directions.end(), numbers.end() - 3, numbers.end());
  return nullptr;
}

RayFile RaysOfArray(const NpyArray& array, const std::string& name) {
  const size_t each = array.shape.empty() ? 1 : array.shape.back();
  if (each != 3 && each != 6)
    BadInput("{}: its shape is ({}), but in the last axis {}", name, fmt::join(array.shape, ", "),
             kFormOfRay);
  RayFile rays = {.shape = {array.shape.begin(), array.shape.end() - 1}};
  for (size_t i = 0; i < array.values.size() / each; ++i) {
    if (const char* fault = AddRay({&array.values[each * i], each}, rays))
      BadInput("{}: ray {} {}", name, i, fault);
  }
  return rays;
}

RayFile RaysOfText(std::string text, const std::string& name) {
  std::ranges::replace(text, ',', ' ');
  TextScanner in(text, name);
  RayFile rays;
  std::vector<double> numbers;
  for (bool is_first = true; in.NextLine(); is_first = false) {
    // The names of the columns of a CSV file.
    if (is_first && !ParseReal(TextScanner(in).Word()) &&
        TextScanner(in).RestOfLine().find_first_of("0123456789") == std::string_view::npos)
      continue;
    const size_t before = numbers.size();
    numbers.clear();
    while (!in.AtEndOfLine()) numbers.push_back(in.AnyNumber("a number"));
    if (numbers.size() != 3 && numbers.size() != 6)
      in.Fail("there are {} numbers, but {}", numbers.size(), kFormOfRay);
    if (before != 0 && numbers.size() != before)
      in.Fail("there are {} numbers, but the rays before it have {}", numbers.size(), before);
    if (const char* fault = AddRay(numbers, rays)) in.Fail("the ray {}", fault);
  }
  rays.shape = {rays.size()};
  return rays;
}

}  // namespace

RayFile ReadRays(std::string bytes, const std::string& name) {
  RayFile rays = IsNpy(bytes) ? RaysOfArray(ReadNpy(bytes, name), name)
                              : RaysOfText(DecodeText(std::move(bytes), name), name);
  if (rays.size() == 0) BadInput("{}: there are no rays in it", name);
  return rays;
}

}  // namespace frustum::client

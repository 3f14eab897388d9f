// Rays to cast, as NumPy or a text editor saves them.
#pragma once

#include <string>
#include <vector>

namespace frustum::client {

struct RayFile {
  size_t size() const { return directions.size() / 3; }

  // Of the array, without its last axis: (N) for a list, or such as (beams, steps) for a scan.
  std::vector<size_t> shape;
  // Three numbers for each ray. A file of directions alone has no origins.
  std::vector<double> origins, directions;
};

// Takes a NumPy array whose last axis has 6 numbers, an origin and a direction, or 3 for a
// direction alone; or text with those on each line, between spaces or commas. There is at least one
// ray, and each can be cast. Throws a Failure that starts with `name`.
RayFile ReadRays(std::string bytes, const std::string& name);

}  // namespace frustum::client

// A small rasterizer as a student would write it, in floats and with GLM. It shares no code with
// Frustum, and makes each mistake of the catalogue in its own way.
#pragma once

#include <algorithm>
#include <set>
#include <string>

#include "tests/support/requests.h"

namespace frustum::test {

struct StudentStyle {
  bool Makes(std::string_view mistake) const { return std::ranges::count(mistakes, mistake) != 0; }

  // Ids of the catalogue, or of kOtherErrors.
  std::set<std::string> mistakes;
  int samples_per_side = 1;
  bool snaps = false;               // Vertices, to 1/16 of a pixel.
  bool smooth_lines = false;        // Wu's algorithm, in place of Bresenham's with truncated ends.
  bool unit_normals_first = false;  // At the vertices, as well as at each pixel.
  double amount = 0.5;              // Of an error from outside the catalogue, from 0 to 1.
};

// Errors that the catalogue does not have.
inline const std::vector<std::string> kOtherErrors = {
    "scaled",       "shifted", "rolled",   "eye_moved",   "triangle_missing",
    "vertex_moved", "tinted",  "speckled", "light_moved", "background_wrong"};

// Takes inline meshes, raw RGBA textures, directional lights, and Phong or unlit shading.
Picture DrawAsStudent(const v1::RenderRequest& request, const StudentStyle& style);

}  // namespace frustum::test

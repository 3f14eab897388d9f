#pragma once

#include <array>

#include "core/viewing/sight.h"

namespace frustum {

// The barycentrics of the point where a ray meets a triangle, whose corners are homogeneous. A
// snapped triangle can cover a sample whose ray just misses the true one. The point is then the one
// on its outline that appears nearest to the sample. So none is ever negative, and they sum to 1.
// `parallel` is whether the ray is one of a parallel view.
Vector3 BarycentricsAlong(const Ray& ray, bool parallel, const std::array<Vector4, 3>& corners);

}  // namespace frustum

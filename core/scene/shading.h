#pragma once

namespace frustum {

// Where lighting is evaluated: nowhere, once for a face, at each vertex, or at each sample.
enum class Shading { kUnlit, kFlat, kGouraud, kPhong };

}  // namespace frustum

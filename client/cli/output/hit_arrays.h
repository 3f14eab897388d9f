#pragma once

#include <array>
#include <cstddef>

namespace frustum::client {

// One of the NumPy files that `frustum cast` can write.
struct HitArray {
  enum Kind { kDistances, kPositions, kIds, kNormals, kBarycentrics };

  Kind kind;
  const char* flag;
  const char* type;  // In NumPy's notation.
  size_t values;     // For each ray.
  const char* help;
};

inline constexpr std::array kHitArrays = {
    HitArray{HitArray::kDistances, "--distance", "<f8", 1, "To each hit, or +inf: .npy"},
    HitArray{HitArray::kPositions, "--positions", "<f8", 3,
             "Each hit in world space, or NaN: .npy"},
    HitArray{HitArray::kIds, "--ids", "<i4", 2, "Each hit's node and primitive, or -1: .npy"},
    HitArray{HitArray::kNormals, "--normals", "<f4", 3,
             "The face's unit normal on the side that is hit, or 0: .npy"},
    HitArray{HitArray::kBarycentrics, "--barycentrics", "<f4", 3,
             "The weights of the face's corners, or 0: .npy"},
};

}  // namespace frustum::client

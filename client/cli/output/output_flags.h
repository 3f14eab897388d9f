#pragma once

#include <array>

namespace frustum::client {

// How `frustum render` is asked for one per-pixel output.
struct OutputFlag {
  const char* field;  // Its name in v1::Outputs and in v1::Frame.
  const char* flag;
  // Whether it is to be looked at. It may then be a GIF, and is PNG and not NPY by default.
  bool is_picture;
  const char* help;
  const char* other_name = nullptr;  // Of the flag.
};

inline constexpr std::array kOutputFlags = {
    OutputFlag{"color", "-o", true,
               "The picture: .png .jpg .webp .tif .exr .ppm .bmp .tga .gif .npy .raw,\n"
               "or - for standard output",
               "--output"},
    OutputFlag{"depth", "--depth", false,
               "Distance along the view axis, or +inf: .npy .exr .tif .raw,\n"
               "or .png for 16-bit millimetres"},
    OutputFlag{"depth_picture", "--depth-picture", true,
               "The depth to look at, with the nearest white"},
    OutputFlag{"ids", "--ids", false, "Each pixel's node and primitive, or -1: .npy .raw"},
    OutputFlag{"normals", "--normals", false,
               "Unit normals in world space: .npy .exr .tif .png .raw"},
    OutputFlag{"overdraw", "--overdraw", false,
               "How many primitives cover each pixel: .png for a heat map, .npy .raw"},
};

}  // namespace frustum::client

#pragma once

#include <array>
#include <string_view>

namespace frustum::client {

// How `frustum render` is asked for one output.
struct OutputFlag {
  // The only output that is not an image.
  bool IsObjects() const { return std::string_view(field) == "objects"; }
  bool IsFlow() const { return std::string_view(field) == "flow"; }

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
    OutputFlag{"ids", "--ids", false,
               "Each pixel's node and primitive, or -1: .npy .raw,\n"
               "or .png for the node plus 1 in 16 bits"},
    OutputFlag{"normals", "--normals", false,
               "Unit normals in world space: .npy .exr .tif .png .raw"},
    OutputFlag{"overdraw", "--overdraw", false,
               "How many primitives cover each pixel: .png for a heat map, .npy .raw"},
    OutputFlag{"float_color", "--float-color", false,
               "Linear RGBA, neither clamped nor tone-mapped: .npy .exr .tif .raw"},
    OutputFlag{"distance", "--distance", false,
               "From the eye along each pixel's ray, in the formats of --depth"},
    OutputFlag{"positions", "--positions", false,
               "Points in world space, or NaN: .npy .raw, or as floats .exr .tif"},
    OutputFlag{"barycentrics", "--barycentrics", false,
               "The weights of each primitive's corners: .npy .exr .tif .raw"},
    OutputFlag{"uvs", "--uvs", false, "Texture coordinates, or NaN: .npy .exr .tif .raw"},
    OutputFlag{"flow", "--flow", false,
               "Pixels moved until --flow-to or the next frame: .npy .exr .tif .raw"},
    OutputFlag{"objects", "--objects", false, "Each object's boxes and visible fraction: .json"},
};

}  // namespace frustum::client

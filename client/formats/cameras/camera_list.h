// The cameras of a set of photographs, as tools for reconstruction write them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "client/formats/files/failure.h"
#include "frustum/v1/camera.pb.h"

namespace frustum::client {

struct ImageSize {
  uint32_t width, height;

  friend bool operator==(const ImageSize&, const ImageSize&) = default;
};

struct ListedCamera {
  // Has the same view at another size.
  void Resize(ImageSize to);

  // Both kinds of tool put the corner of the top-left pixel at (0, 0).
  void SetIntrinsics(double fx, double fy, double cx, double cy);

  std::string photograph;
  v1::Camera camera;
  std::optional<ImageSize> size;  // Always set for intrinsics.
  bool distorted = false;         // The lens, in a way that is not drawn.
  std::string name;               // For its files: the photograph's, with its folder if need be.
};

// Takes NeRF's transforms.json, or a COLMAP model: its folder or any of its files. There is at
// least one camera. All of these throw a Failure.
std::vector<ListedCamera> ReadCameraList(const std::filesystem::path& path,
                                         const WarningSink& warn);

std::vector<ListedCamera> ReadNerfCameras(const std::filesystem::path& file);
// In the order of the photographs' names.
std::vector<ListedCamera> ReadColmapCameras(const std::filesystem::path& folder);

}  // namespace frustum::client

// The cameras of a set of photographs, as tools for reconstruction write them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "client/formats/files/failure.h"
#include "client/formats/files/image_size.h"
#include "frustum/v1/camera.pb.h"

namespace frustum::client {

struct ListedCamera {
  // Has the same view at another size.
  void Resize(ImageSize to);

  // All these tools put the corner of the top-left pixel at (0, 0).
  void SetIntrinsics(double fx, double fy, double cx, double cy);

  // Takes the first coefficients of the model; the rest are 0. Requires intrinsics.
  void SetLens(v1::LensModel model, std::vector<double> coefficients);

  // Allows for a name that has no extension, or was written on Windows.
  std::optional<std::filesystem::path> FindPhotograph() const;

  std::string photograph;        // As the file names it.
  std::filesystem::path folder;  // Where that name starts from.
  v1::Camera camera;
  std::optional<ImageSize> size;  // Always set for intrinsics.
  std::string name;  // For its files: the photograph's, with as much of its path as sets it apart.
};

// Takes NeRF's transforms.json or a COLMAP model: the folder of either, or any of its files. With a
// `size`, every camera is resized to it. There is at least one camera. All of these throw a
// Failure.
std::vector<ListedCamera> ReadCameraList(const std::filesystem::path& path, const WarningSink& warn,
                                         std::optional<ImageSize> size = std::nullopt);

// `size` stands in for one that is known neither from the file nor from a photograph.
std::vector<ListedCamera> ReadNerfCameras(const std::filesystem::path& file,
                                          const WarningSink& warn, std::optional<ImageSize> size);

// In the order of the photographs' names. Empty if there is no model there.
std::optional<std::vector<ListedCamera>> ReadColmapCameras(const std::filesystem::path& path,
                                                           const WarningSink& warn);

}  // namespace frustum::client

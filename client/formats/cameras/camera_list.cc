#include "client/formats/cameras/camera_list.h"

#include <algorithm>
#include <set>

#include "client/formats/document/document.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"

namespace frustum::client {
namespace {

// The cameras of a rig have a folder each, with the same names in it.
void GiveNames(std::vector<ListedCamera>& cameras) {
  for (const bool with_folder : {false, true}) {
    std::set<std::string> names;
    for (ListedCamera& camera : cameras) {
      std::string text = camera.photograph;
      std::ranges::replace(text, '\\', '/');
      const std::filesystem::path path = text;
      camera.name =
          (with_folder ? path.parent_path().filename().string() + "_" : "") + path.stem().string();
      names.insert(camera.name);
    }
    if (names.size() == cameras.size()) return;
  }
}

}  // namespace

void ListedCamera::SetIntrinsics(double fx, double fy, double cx, double cy) {
  v1::Intrinsics& k = *camera.mutable_intrinsics();
  k.set_fx(fx);
  k.set_fy(fy);
  k.set_cx(cx - 0.5);
  k.set_cy(cy - 0.5);
}

void ListedCamera::Resize(ImageSize to) {
  if (size && camera.has_intrinsics()) {
    const v1::Intrinsics& k = camera.intrinsics();
    const double x = 1.0 * to.width / size->width;
    const double y = 1.0 * to.height / size->height;
    SetIntrinsics(x * k.fx(), y * k.fy(), x * (k.cx() + 0.5), y * (k.cy() + 0.5));
  }
  size = to;
}

std::vector<ListedCamera> ReadCameraList(const std::filesystem::path& path,
                                         const WarningSink& warn) {
  const bool is_folder = std::filesystem::is_directory(path);
  if (!is_folder) CheckReadable(path);
  if (!is_folder && !IsDocument(path) && ExtensionOf(path) != ".txt" && ExtensionOf(path) != ".bin")
    BadInput("{}: this is not a transforms.json, or a COLMAP model's .txt or .bin", path.string());
  std::vector<ListedCamera> cameras =
      IsDocument(path) ? ReadNerfCameras(path)
                       : ReadColmapCameras(is_folder ? path : path.parent_path());
  if (cameras.empty()) BadInput("{}: there are no cameras in it", path.string());
  if (std::ranges::any_of(cameras, &ListedCamera::distorted))
    warn(path.string() +
         ": lens distortion is not drawn, so the pictures match undistorted photographs");
  for (ListedCamera& listed : cameras) listed.camera.set_enclose_scene(true);
  GiveNames(cameras);
  return cameras;
}

}  // namespace frustum::client

#include "client/formats/cameras/camera_list.h"

#include <algorithm>
#include <set>

#include "client/formats/document/document.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/local_files.h"
#include "client/formats/files/references.h"
#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

// The last `steps` of a photograph's path, with underscores between them.
std::string EndOfPath(std::string photograph, int steps, bool with_extension) {
  std::ranges::replace(photograph, '\\', '/');
  std::filesystem::path path = std::filesystem::path(photograph).lexically_normal().relative_path();
  std::string name = with_extension ? path.filename() : path.stem();
  for (path = path.parent_path(); --steps > 0 && !path.empty(); path = path.parent_path())
    name.insert(0, path.filename().string() + "_");
  return name;
}

// The cameras of a rig have a folder each, with the same names in it.
void GiveNames(std::vector<ListedCamera>& cameras) {
  constexpr int kMostSteps = 4;
  for (const bool with_extension : {false, true}) {
    for (int steps = 1; steps <= kMostSteps; ++steps) {
      std::set<std::string> names;
      for (ListedCamera& camera : cameras)
        names.insert(camera.name = EndOfPath(camera.photograph, steps, with_extension));
      if (names.size() == cameras.size() && !names.contains("")) return;
    }
  }
  for (size_t i = 0; i < cameras.size(); ++i) {
    const std::string stem = EndOfPath(cameras[i].photograph, 1, false);
    cameras[i].name = fmt::format("{}{}{}", stem, stem.empty() ? "" : "_", i);
  }
}

bool IsFileOfColmapModel(const std::filesystem::path& path) {
  return std::set<std::string>{"cameras", "frames", "images", "points3d", "rigs"}.contains(
      LowerCase(path.stem().string()));
}

std::vector<ListedCamera> ReadEitherKind(const std::filesystem::path& path, const WarningSink& warn,
                                         std::optional<ImageSize> size) {
  const bool is_folder = std::filesystem::is_directory(path);
  if (!is_folder) CheckReadable(path);
  if (!is_folder && IsDocument(path)) return ReadNerfCameras(path, warn, size);
  if (!is_folder && ExtensionOf(path) != ".txt" && ExtensionOf(path) != ".bin")
    BadInput("{}: this is not a transforms.json, or a COLMAP model's .txt or .bin", path.string());
  const std::optional<std::filesystem::path> nerf = FindReferenced(path, "transforms.json");
  if (auto cameras = ReadColmapCameras(path, warn)) {
    if (nerf)
      warn(fmt::format("{}: its COLMAP model is read; to use {} instead, name that file",
                       path.string(), nerf->filename().string()));
    if (!is_folder && !IsFileOfColmapModel(path))
      warn(
          fmt::format("{}: no file of a COLMAP model has this name, so it is not read; the "
                      "cameras are those of the model in its folder",
                      path.string()));
    return std::move(*cameras);
  }
  if (nerf) return ReadNerfCameras(*nerf, warn, size);
  BadInput("{}: there is no COLMAP model there: no images.txt or images.bin{}", path.string(),
           is_folder ? ", and no transforms.json" : "");
}

}  // namespace

void ListedCamera::SetIntrinsics(double fx, double fy, double cx, double cy) {
  v1::Intrinsics& k = *camera.mutable_intrinsics();
  k.set_fx(fx);
  k.set_fy(fy);
  k.set_cx(cx - 0.5);
  k.set_cy(cy - 0.5);
}

void ListedCamera::SetLens(v1::LensModel model, std::vector<double> coefficients) {
  const bool is_plain = std::ranges::count(coefficients, 0) == std::ssize(coefficients);
  // Without coefficients, these are pinholes.
  if (is_plain && (model == v1::LENS_MODEL_OPENCV || model == v1::LENS_MODEL_FOV ||
                   model == v1::LENS_MODEL_DIVISION))
    return;
  if (model == v1::LENS_MODEL_OPENCV || model == v1::LENS_MODEL_FISHEYE)
    coefficients.resize(std::max<size_t>(coefficients.size(), 4));
  camera.mutable_intrinsics()->set_model(model);
  camera.mutable_intrinsics()->mutable_distortion()->Add(coefficients.begin(), coefficients.end());
}

void ListedCamera::Resize(ImageSize to) {
  if (size && camera.has_intrinsics()) {
    const v1::Intrinsics& k = camera.intrinsics();
    const double x = 1.0 * to.width / size->width;
    const double y = 1.0 * to.height / size->height;
    SetIntrinsics(x * k.fx(), y * k.fy(), x * (k.cx() + 0.5), y * (k.cy() + 0.5));
    camera.mutable_intrinsics()->set_skew(x * k.skew());
  }
  size = to;
}

std::optional<std::filesystem::path> ListedCamera::FindPhotograph() const {
  constexpr std::array kEndings = {"", ".png", ".jpg", ".jpeg", ".exr"};
  if (photograph.empty()) return std::nullopt;
  // The exact spellings come first, since any other needs a listing of the folder.
  for (const char* ending : kEndings) {
    const std::filesystem::path file = folder / (photograph + ending);
    if (IsFileInReach(file)) return file;
  }
  for (const char* ending : kEndings) {
    if (auto file = FindReferenced(folder, photograph + ending)) return file;
  }
  return std::nullopt;
}

std::vector<ListedCamera> ReadCameraList(const std::filesystem::path& path, const WarningSink& warn,
                                         std::optional<ImageSize> size) {
  std::vector<ListedCamera> cameras = ReadEitherKind(path, warn, size);
  if (cameras.empty()) BadInput("{}: there are no cameras in it", path.string());
  for (ListedCamera& listed : cameras) {
    listed.camera.set_enclose_scene(true);
    if (size) listed.Resize(*size);
  }
  GiveNames(cameras);
  return cameras;
}

}  // namespace frustum::client

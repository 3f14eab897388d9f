#include "client/cli/commands/render_photographs.h"

#include "client/formats/scene/served.h"

namespace frustum::client {
namespace {

// A smaller copy of a photograph has each side rounded to whole pixels.
bool HaveOneShape(ImageSize a, ImageSize b) {
  const double difference = 1.0 * a.width * b.height - 1.0 * a.height * b.width;
  return std::abs(difference) <= 1.0 * std::max(a.width, b.width) + std::max(a.height, b.height);
}

std::filesystem::path FindOrRefuse(ListedCamera camera, const std::string& folder) {
  if (!folder.empty()) camera.folder = folder;
  if (const auto file = camera.FindPhotograph()) return *file;
  // A transforms.json names "images/a.jpg", which a folder such as images_4 has as "a.jpg".
  const std::string named = camera.photograph;
  while (!folder.empty() && camera.photograph.find_first_of("/\\") != std::string::npos) {
    camera.photograph.erase(0, camera.photograph.find_first_of("/\\") + 1);
    if (const auto file = camera.FindPhotograph()) return *file;
  }
  BadInput("the photograph {} is not in {}; --photographs FOLDER says where they are",
           Quoted(named), camera.folder.empty() ? "." : camera.folder.string());
}

}  // namespace

std::vector<std::filesystem::path> FindPhotographs(const std::vector<ListedCamera>& cameras,
                                                   const std::string& folder) {
  std::vector<std::filesystem::path> files;
  bool has_warned = false;
  for (const ListedCamera& camera : cameras) {
    const std::filesystem::path& file = files.emplace_back(FindOrRefuse(camera, folder));
    const std::optional<ImageSize> size = ReadImageSize(file);
    if (!size || !camera.size || HaveOneShape(*size, *camera.size) ||
        std::exchange(has_warned, true))
      continue;
    Warn(fmt::format("{}: it is {}x{}, and is stretched to a picture of {}x{}", file.string(),
                     size->width, size->height, camera.size->width, camera.size->height));
  }
  return files;
}

HeldPhotograph::HeldPhotograph(const std::filesystem::path& file, OpenScene& scene)
    : scene_(scene) {
  v1::Image image;
  image.set_data(ReadFile(file));
  asset_ = scene.client().AddImage(std::move(image));
  const Status status = scene.client().UploadAsset(asset_);
  if (status.ok()) return;
  Release();
  if (BlamesTheRequest(status)) BadInput("{}: {}", file.string(), status.message);
  CheckServed(status);
}

HeldPhotograph::~HeldPhotograph() { Release(); }

// A model may have the same image as a texture.
void HeldPhotograph::Release() {
  if (scene_.input().assets().OriginOf(asset_).empty()) scene_.client().RemoveAsset(asset_);
}

}  // namespace frustum::client

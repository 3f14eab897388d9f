#include "server/mapping/photograph.h"

namespace frustum::server {

void Photographs::Load(const v1::Camera& camera, const Field& field) {
  if (!camera.has_photograph()) return;
  const v1::Photograph& wire = camera.photograph();
  const Field own = field / "photograph";
  if (!wire.has_image() && !wire.has_image_asset())
    own.Refuse("needs an image or an image_asset or, in a scene file, a file");
  std::unique_lock lock(mutex_);
  if (by_field_.contains(field.path())) return;
  if (wire.has_image_asset()) {
    by_field_.emplace(field.path(),
                      assets_.Find<Texture>(wire.image_asset(), own / "image_asset", "an image"));
    return;
  }
  // Decoding may wait for the call's next turn, and must not keep other threads from theirs.
  lock.unlock();
  std::shared_ptr<const Texture> texture = ToTexture(wire.image(), own / "image", context_);
  lock.lock();
  by_field_.emplace(field.path(), std::move(texture));
}

void Photographs::ReportMissing() {
  const std::scoped_lock lock(mutex_);
  assets_.ReportMissing();
}

void Photographs::PutBehind(const v1::Camera& camera, const Field& field, Layout& layout) {
  if (!camera.has_photograph()) return;
  if (layout.images.size() > 1 || layout.images[0].panels.size() > 1)
    (field / "photograph").Refuse("is one camera's picture, and cannot go with stereo or a sheet");
  Load(camera, field);
  ReportMissing();
  const std::scoped_lock lock(mutex_);
  layout.images[0].panels[0].options.photograph = by_field_.find(field.path())->second;
}

}  // namespace frustum::server

#include "core/viewing/camera.h"

#include <cmath>

namespace frustum {

bool Camera::Mirrors() const {
  const Vector3 right = Xyz(clip_from_eye.Row(0));
  const Vector3 up = Xyz(clip_from_eye.Row(1));
  const Vector3 ahead = IsParallel(clip_from_eye) ? Vector3{0, 0, -1} : Xyz(clip_from_eye.Row(3));
  return (Dot(Cross(right, up), ahead) > 0) != IsMirroring(eye_from_world);
}

Camera Camera::Cropped(double left, double right, double bottom, double top) const {
  if (!lens) {
    const Matrix4 part_from_whole = OrthographicClipFromEye({left, right, bottom, top, 1, -1});
    return {eye_from_world, part_from_whole * clip_from_eye};
  }
  const ViewVolume& whole = lens->volume;
  const auto x = [&](double ndc) { return std::lerp(whole.left, whole.right, (ndc + 1) / 2); };
  const auto y = [&](double ndc) { return std::lerp(whole.bottom, whole.top, (ndc + 1) / 2); };
  Lens part = *lens;
  part.volume = {x(left), x(right), y(bottom), y(top), whole.near, whole.far};
  return WithLens(eye_from_world, part);
}

}  // namespace frustum

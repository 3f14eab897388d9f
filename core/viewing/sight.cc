#include "core/viewing/sight.h"

#include "core/viewing/optics.h"

namespace frustum {

Sight::Sight(const Camera& camera)
    : optics_(camera.optics),
      clip_from_eye_(camera.clip_from_eye),
      eye_from_clip_(Inverse(clip_from_eye_).value()),
      parallel_(IsParallel(clip_from_eye_)) {
  const Vector4 center = eye_from_clip_.Column(2);
  center_ = parallel_ ? Unit((center.z > 0 ? -1 : 1) * Xyz(center)) : DivideByW(center);
}

std::optional<Ray> Sight::RayThrough(double ndc_x, double ndc_y) const {
  if (optics_) {
    const std::optional<Vector3> ray = optics_->RayOf(ImagePointAt(ndc_x, ndc_y));
    return ray ? std::optional(Ray{{}, TurnedAboutX(*ray)}) : std::nullopt;
  }
  const Vector4 point = eye_from_clip_ * Vector4{ndc_x, ndc_y, 0, 1};
  if (parallel_) {
    const Vector3 start = DivideByW(point);
    return Ray{center_.z == 0 ? start : start - start.z / center_.z * center_, center_};
  }
  return Ray{center_, Unit(Xyz(point) - point.w * center_)};
}

std::optional<Vector3> Sight::NdcOf(Vector3 eye_point) const {
  const std::optional<Vector3> bent = Bend(eye_point);
  if (!bent) return std::nullopt;
  const Vector4 clip = clip_from_eye_ * Point(*bent);
  if (!(clip.w > 0)) return std::nullopt;
  return DivideByW(clip);
}

std::optional<Vector3> Sight::Bend(Vector3 eye_point) const {
  if (!optics_) return eye_point;
  const Vector3 point = TurnedAboutX(eye_point);
  const std::optional<PlanePoint> image = optics_->ImageOf(point);
  if (!image) return std::nullopt;
  return optics_->Ahead(point) * TurnedAboutX({image->x, image->y, 1});
}

std::optional<Vector3> Sight::Straighten(Vector3 bent_point) const {
  if (!optics_) return bent_point;
  const Vector3 bent = TurnedAboutX(bent_point);
  if (!(bent.z > 0)) return std::nullopt;
  const std::optional<Vector3> ray = optics_->RayOf({bent.x / bent.z, bent.y / bent.z});
  if (!ray) return std::nullopt;
  return bent.z / optics_->Ahead(*ray) * TurnedAboutX(*ray);
}

bool Sight::wraps() const { return optics_ && optics_->is_panorama(); }

}  // namespace frustum

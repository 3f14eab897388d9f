#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/scene/scene.h"
#include "core/viewing/convention.h"
#include "core/viewing/stereo.h"
#include "frustum/v1/camera.pb.h"
#include "frustum/v1/options.pb.h"
#include "server/request_error.h"

namespace frustum::server {

// Checks cameras, and fills in what they leave out from the scene. Its cameras are for a
// right-handed world: see InWorldOf.
class CameraMapper {
 public:
  // `convention` is the one that raw matrices are written in.
  CameraMapper(const Scene& scene, const Viewport& viewport, const Convention& convention)
      : scene_(scene), viewport_(viewport), convention_(convention) {}

  const Scene& scene() const { return scene_; }

  // The one camera that `wire` describes. Refuses a sheet, which is four.
  Camera ToCamera(const v1::Camera& wire, const Field& field);

  // As FrameSheet, for a camera that asks for a sheet.
  std::array<Camera, 4> ToSheet(const v1::Camera& wire, const Field& field, double aspect);

  // Checks the stereo options and fills in their defaults. `camera` is the one that ToCamera made
  // from `wire`.
  StereoBase ToStereoBase(const v1::Stereo& stereo, const v1::Camera& wire, const Camera& camera);

 private:
  Camera ToClassical(const v1::Camera& wire, const Field& field);
  v1::Camera Enclosing(v1::Camera wire, const Matrix4& eye_from_world, const Field& field);
  FieldOfView AroundScene(const Matrix4& eye_from_world, bool is_wide, const Field& field);
  Matrix4 ToPose(const v1::Camera& wire, const Field& field);
  double DistanceOfInterest(const v1::Camera& wire, const Camera& camera);
  const Sphere& Subject(const Field& field);
  const std::vector<Vector3>& SubjectOutline(const v1::Camera& wire, const Field& field);

  const Scene& scene_;
  const Viewport viewport_;
  const Convention convention_;
  std::optional<Sphere> subject_;
  std::optional<std::vector<Vector3>> outline_;
};

}  // namespace frustum::server

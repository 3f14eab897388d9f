#include "client/formats/model/helper/assimp_cameras.h"

#include <numbers>
#include <span>

#include "client/formats/files/utf8.h"
#include "client/formats/model/point.h"

namespace frustum::client {
namespace {

constexpr double kDegreesPerRadian = 180 / std::numbers::pi;

v1::Camera& AddCamera(const std::string& name, const Transform& model_from_node,
                      const aiCamera& frame, ImportedModel& model) {
  const auto placed = [&](const aiVector3D& v, double w) {
    const auto row = [&](int i) {
      return Dot({model_from_node[i][0], model_from_node[i][1], model_from_node[i][2]},
                 {v.x, v.y, v.z}) +
             w * model_from_node[i][3];
    };
    return ToWire({row(0), row(1), row(2)});
  };
  v1::NamedCamera& named = *model.add_cameras()->mutable_named();
  named.set_name(ValidUtf8(name));
  if (frame.mAspect > 0) named.set_aspect(frame.mAspect);
  v1::Gaze& gaze = *named.mutable_camera()->mutable_gaze();
  *gaze.mutable_eye() = placed(frame.mPosition, 1);
  *gaze.mutable_direction() = placed(frame.mLookAt, 0);
  *gaze.mutable_up() = placed(frame.mUp, 0);
  return *named.mutable_camera();
}

void SetOrthographic(double half_width, double half_height, double near, double far,
                     v1::Camera& camera) {
  v1::ViewVolume& volume = *camera.mutable_orthographic();
  volume.set_left(-half_width);
  volume.set_right(half_width);
  volume.set_bottom(-half_height);
  volume.set_top(half_height);
  volume.set_near(near);
  volume.set_far(far);
}

}  // namespace

Transform ModelFromNode(const aiNode& node) {
  Transform matrix;
  for (const aiNode* step = &node; step != nullptr; step = step->mParent)
    matrix = Transform(step->mTransformation) * matrix;
  return matrix;
}

void AddCameras(const aiScene& scene, ImportedModel& model) {
  for (const aiCamera* source : std::span(scene.mCameras, scene.mNumCameras)) {
    const aiNode* node = scene.mRootNode->FindNode(source->mName);
    v1::Camera& camera =
        AddCamera(source->mName.C_Str(), node != nullptr ? ModelFromNode(*node) : Transform(),
                  *source, model);
    if (const double half_width = source->mOrthographicWidth; half_width > 0) {
      SetOrthographic(half_width, half_width / (source->mAspect > 0 ? source->mAspect : 1),
                      source->mClipPlaneNear, source->mClipPlaneFar, camera);
      continue;
    }
    // Assimp's manual says that this is half the angle. Its readers give the whole.
    camera.mutable_perspective()->set_fovx_degrees(kDegreesPerRadian * source->mHorizontalFOV);
    camera.set_enclose_scene(true);
  }
}

}  // namespace frustum::client

#include "tests/support/glm_matrices.h"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "tests/support/requests.h"

namespace frustum::test {
namespace {

const glm::dmat4 kIdentity(1);

glm::dvec3 UpOf(const v1::LookAt& pose) {
  return pose.has_up() ? ToGlm(pose.up()) : glm::dvec3(0, 1, 0);
}

}  // namespace

glm::dmat4 ToGlm(const v1::Matrix4& matrix) {
  return glm::transpose(glm::make_mat4(matrix.values().data()));
}

glm::dmat4 GlmModel(const google::protobuf::RepeatedPtrField<v1::TransformStep>& steps) {
  glm::dmat4 model = kIdentity;
  for (const v1::TransformStep& step : steps) {
    if (step.has_translate()) model = glm::translate(kIdentity, ToGlm(step.translate())) * model;
    if (step.has_scale()) model = glm::scale(kIdentity, ToGlm(step.scale())) * model;
    if (step.has_matrix()) model = ToGlm(step.matrix()) * model;
    if (step.has_rotate()) {
      const double radians = glm::radians(step.rotate().degrees());
      model = glm::rotate(kIdentity, radians, ToGlm(step.rotate().axis())) * model;
    }
  }
  return model;
}

glm::dmat4 GlmView(const v1::Camera& camera) {
  if (camera.has_view_matrix()) return ToGlm(camera.view_matrix());
  if (!camera.has_look_at()) return kIdentity;
  const v1::LookAt& pose = camera.look_at();
  return glm::lookAt(ToGlm(pose.eye()), ToGlm(pose.target()), UpOf(pose));
}

glm::dmat4 GlmProjection(const v1::Camera& camera, double viewport_aspect) {
  if (camera.has_perspective()) {
    const v1::Perspective& p = camera.perspective();
    return glm::perspective(glm::radians(p.fovy_degrees()),
                            p.has_aspect() ? p.aspect() : viewport_aspect, p.near(), p.far());
  }
  if (camera.has_frustum()) {
    const v1::ViewVolume& v = camera.frustum();
    return glm::frustum(v.left(), v.right(), v.bottom(), v.top(), v.near(), v.far());
  }
  if (camera.has_orthographic()) {
    const v1::ViewVolume& v = camera.orthographic();
    return glm::ortho(v.left(), v.right(), v.bottom(), v.top(), v.near(), v.far());
  }
  return ToGlm(camera.projection_matrix());
}

v1::Camera GlmOrbit(v1::Camera camera, double degrees) {
  v1::LookAt& pose = *camera.mutable_look_at();
  const glm::dmat3 turn = glm::rotate(kIdentity, glm::radians(degrees), UpOf(pose));
  const glm::dvec3 eye = ToGlm(pose.target()) + turn * (ToGlm(pose.eye()) - ToGlm(pose.target()));
  *pose.mutable_eye() = WireVector({eye.x, eye.y, eye.z});
  return camera;
}

}  // namespace frustum::test

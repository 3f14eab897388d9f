#include "tests/support/student_matrices.h"

#include <glm/gtc/matrix_transform.hpp>

#include "tests/support/glm_matrices.h"

namespace frustum::test {
namespace {

glm::dmat4 PerspectiveOf(const v1::RenderRequest& request, const StudentStyle& style) {
  const v1::Perspective& p = request.camera().perspective();
  double width = request.options().width();
  double height = request.options().height();
  if (style.Makes("aspect_inverted")) std::swap(width, height);
  double aspect =
      style.Makes("aspect_integer_division") ? std::floor(width / height) : width / height;
  if (style.Makes("aspect_ignored")) aspect = 1;
  double angle = style.Makes("fov_in_degrees") ? p.fovy_degrees() : glm::radians(p.fovy_degrees());
  if (!style.Makes("fov_not_halved")) angle /= 2;
  double top = p.near() * (style.Makes("tan_omitted") ? angle : std::tan(angle));
  if (style.Makes("fov_horizontal")) top /= aspect;
  return glm::frustum(-top * aspect, top * aspect, -top, top, p.near(), p.far());
}

}  // namespace

glm::mat4 StudentModel(const v1::Node& node, const StudentStyle& style) {
  auto steps = node.transform();
  for (v1::TransformStep& step : steps) {
    if (!step.has_rotate()) continue;
    const double degrees = (style.Makes("rotation_reversed") ? -1 : 1) * step.rotate().degrees();
    step.mutable_rotate()->set_degrees(style.Makes("rotation_in_degrees") ? glm::degrees(degrees)
                                                                          : degrees);
  }
  if (style.Makes("transform_order_reversed")) std::reverse(steps.begin(), steps.end());
  return style.Makes("model_transposed") ? glm::transpose(GlmModel(steps)) : GlmModel(steps);
}

glm::mat4 StudentView(const v1::LookAt& pose, const StudentStyle& style) {
  const auto unit = [&](glm::dvec3 v) {
    return style.Makes("basis_not_normalized") ? v : glm::normalize(v);
  };
  const glm::dvec3 eye = ToGlm(pose.eye()) + (style.Makes("eye_moved") ? 0.2 + style.amount : 0.0) *
                                                 glm::dvec3(0.6, -0.3, 0.2);
  const glm::dvec3 up = ToGlm(pose.up());
  const glm::dvec3 w = glm::normalize(eye - ToGlm(pose.target()));
  const glm::dvec3 u =
      unit(style.Makes("cross_product_swapped") ? glm::cross(w, up) : glm::cross(up, w));
  const glm::dvec3 v = style.Makes("up_not_orthogonalized") ? up : glm::cross(w, u);
  glm::dmat4 rotation = glm::dmat3(u, v, w);
  if (!style.Makes("view_rotation_transposed")) rotation = glm::transpose(rotation);
  const glm::dmat4 translation =
      glm::translate(glm::dmat4(1), style.Makes("view_translation_sign") ? eye : -eye);
  const glm::dmat4 roll = glm::rotate(
      glm::dmat4(1), style.Makes("rolled") ? 0.05 + 2 * style.amount : 0, glm::dvec3(0, 0, 1));
  return roll * (style.Makes("view_translation_unrotated") ? translation * rotation
                                                           : rotation * translation);
}

glm::mat4 StudentProjection(const v1::RenderRequest& request, const StudentStyle& style) {
  const v1::Camera& camera = request.camera();
  glm::dmat4 m =
      camera.has_perspective() ? PerspectiveOf(request, style) : GlmProjection(camera, 1);
  if (style.Makes("frustum_offset_sign") && camera.has_frustum()) m[2] *= glm::dvec4(-1, -1, 1, 1);
  if (style.Makes("ortho_translation_unscaled") && camera.has_orthographic())
    m[3] /= glm::dvec4(m[0][0], m[1][1], 1, 1);
  const auto then_scale = [&](double x, double y, double z) {
    m = glm::scale(glm::dmat4(1), {x, y, z}) * m;
  };
  const auto then_move = [&](double x, double y, double z) {
    m = glm::translate(glm::dmat4(1), {x, y, z}) * m;
  };
  if (style.Makes("near_far_sign") && !camera.has_orthographic()) then_scale(-1, -1, 1);
  if (style.Makes("wrong_depth_range")) {
    then_move(0, 0, 1);
    then_scale(1, 1, 0.5);
  }
  if (style.Makes("w_keeps_one")) m[3][3] = 1;
  if (style.Makes("scaled")) then_scale(0.5 + style.amount, 0.5 + style.amount, 1);
  if (style.Makes("shifted")) then_move(0.02 + 0.3 * style.amount, -0.1 * style.amount, 0);
  return style.Makes("projection_transposed") ? glm::transpose(m) : m;
}

}  // namespace frustum::test

// A request's matrices, worked out by GLM and not by Frustum.
#pragma once

#include <glm/mat4x4.hpp>

#include "frustum/v1/camera.pb.h"

namespace frustum::test {

inline glm::dvec3 ToGlm(const v1::Vector3& v) { return {v.x(), v.y(), v.z()}; }
glm::dmat4 ToGlm(const v1::Matrix4& matrix);

glm::dmat4 GlmModel(const google::protobuf::RepeatedPtrField<v1::TransformStep>& steps);
glm::dmat4 GlmView(const v1::Camera& camera);
glm::dmat4 GlmProjection(const v1::Camera& camera, double viewport_aspect);

// A look_at camera, carried around its target.
v1::Camera GlmOrbit(v1::Camera camera, double degrees);

}  // namespace frustum::test

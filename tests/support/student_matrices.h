#pragma once

#include <glm/glm.hpp>

#include "tests/support/student.h"

namespace frustum::test {

glm::mat4 StudentModel(const v1::Node& node, const StudentStyle& style);
glm::mat4 StudentView(const v1::LookAt& pose, const StudentStyle& style);
glm::mat4 StudentProjection(const v1::RenderRequest& request, const StudentStyle& style);

}  // namespace frustum::test

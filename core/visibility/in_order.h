// No depth test: each sample shows the last face that covers it.
#pragma once

#include "core/visibility/method.h"

namespace frustum {

std::unique_ptr<VisibilityMethod> MakeInOrderPainter(const View& view);

}  // namespace frustum

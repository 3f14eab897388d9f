#pragma once

#include "core/pipeline/flow.h"
#include "core/pipeline/frame.h"
#include "core/reference/rasterize.h"

namespace frustum::reference {

// A point of one of an instance's primitives.
struct PrimitivePoint {
  const Instance& instance;
  uint32_t number;
  Vector3 barycentrics;  // Measured on the surface.
};

// Writes those of the kPointOutputs that the view asks for, where a fragment shows a point.
void WritePointOutputs(const View& view, const FlowMeter& flow, const Fragment& fragment,
                       const PrimitivePoint& point, Frame& frame);

}  // namespace frustum::reference

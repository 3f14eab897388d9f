// Comparisons of the core's pixels and frames.
#pragma once

#include <gtest/gtest.h>

#include "core/pipeline/frame.h"

namespace frustum::test {

inline int LevelsApart(Rgba8 a, Rgba8 b) {
  const auto apart = [&](int shift) {
    return std::abs(static_cast<int>(a >> shift & 255) - static_cast<int>(b >> shift & 255));
  };
  return std::max({apart(0), apart(8), apart(16), apart(24)});
}

// Whether a frame of a window has the bytes that the whole image has there.
inline testing::AssertionResult IsPartOf(const Frame& part, const Frame& whole, OutputSet outputs) {
  const PixelRect& window = part.window;
  for (const OutputSpec& spec : kOutputs) {
    for (int y = window.top; outputs.Has(spec.output) && y < window.bottom; ++y) {
      const auto row = [&](const Frame& frame) {
        return frame.Bytes(spec.output)
            .subspan(spec.BytesPerPixel() * frame.IndexOf(window.left, y),
                     spec.BytesPerPixel() * window.Width());
      };
      if (!std::ranges::equal(row(part), row(whole)))
        return testing::AssertionFailure() << "row " << y << " of " << spec.name << " differs";
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace frustum::test

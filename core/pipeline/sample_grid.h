// The rules that make pixels exact. Both rasterizers are built on these definitions.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/clip/outcode.h"
#include "core/math/matrix.h"
#include "core/math/pixel_rect.h"
#include "core/pipeline/options.h"

namespace frustum {

inline constexpr int kSubpixelBits = 8;
inline constexpr int kSubpixelsPerPixel = 1 << kSubpixelBits;
inline constexpr int kSubpixelsPerOffset = kSubpixelsPerPixel / 16;  // Of a SampleOffset.

// Triangles are cut only this far from the viewport's centre, so that few are cut at all. Two
// snapped coordinates then differ by less than 2 x 2^15 x 2^8 = 2^24: a float holds the difference
// exactly, and a double holds the product of two.
inline constexpr int kGuardBandPixels = 32000;
static_assert(kGuardBandPixels >= kMaxImageSide / 2);

// Who gets a sample that lies exactly on an edge: the triangle for which that is a left edge or a
// top edge. Samples at the bottom-left corners of pixels take the bottom edge in place of the top,
// so that under either rule a rectangle on pixel boundaries covers exactly its pixels.
enum class FillRule { kTopLeft, kBottomLeft };

struct ScreenVertex {
  // In subpixels, y down. The sample of pixel (i, j) is at exactly (256 i, 256 j).
  int32_t x, y;
  // Reversed: greater is nearer. It is linear over the screen.
  double depth;
};

// Twice the area in square subpixels; positive if the corners appear counter-clockwise.
inline int64_t SignedArea(const ScreenVertex& a, const ScreenVertex& b, const ScreenVertex& c) {
  return int64_t{c.x - a.x} * (b.y - a.y) - int64_t{b.x - a.x} * (c.y - a.y);
}

// The depth of a triangle at a sample: one pure function, never stepped from a neighbour's value.
// It is worked out in doubles, so it keeps a float's precision even at the far end of a triangle
// that starts at the near plane.
struct DepthPlane {
  double at_origin, per_column, per_row;
  // No sample is nearer than the nearest corner, which is what occlusion tests rely on.
  float nearest;

  // Requires a triangle with an area.
  static DepthPlane Through(const ScreenVertex& a, const ScreenVertex& b, const ScreenVertex& c) {
    const double scale = kSubpixelsPerPixel / static_cast<double>(SignedArea(a, b, c));
    const double to_b = b.depth - a.depth;
    const double to_c = c.depth - a.depth;
    const double per_column = (to_c * (b.y - a.y) - to_b * (c.y - a.y)) * scale;
    const double per_row = (to_b * (c.x - a.x) - to_c * (b.x - a.x)) * scale;
    return {a.depth - (per_column * a.x + per_row * a.y) / kSubpixelsPerPixel, per_column, per_row,
            static_cast<float>(std::max({a.depth, b.depth, c.depth}))};
  }

  float At(int x, int y) const {
    return std::min(static_cast<float>((at_origin + per_row * y) + per_column * x), nearest);
  }
};

// From clip space to normalized device coordinates. It multiplies by 1 / w, and so rounds as the
// vector kernels do. Requires w > 0.
inline Vector3 PerspectiveDivide(Vector4 clip) { return (1 / clip.w) * Xyz(clip); }

// In pixels. A vertex that is meant to lie on a pixel's border may be this far short of it, since
// its coordinates are floats.
inline constexpr double kBorderRounding = 0x1p-15;

// The column or row of the pixel that a vertex falls in, for RenderOptions::snap_to_pixels. One on
// a border goes to the pixel whose corner sample is there, or else to the right and below.
inline double ColumnOfVertex(double x) { return std::floor(x + kBorderRounding); }
inline double RowOfVertex(double y, FillRule rule) {
  return rule == FillRule::kTopLeft ? std::floor(y + kBorderRounding)
                                    : std::ceil(y - kBorderRounding) - 1;
}

inline FillRule FillRuleOf(SamplePoint point) {
  return point == SamplePoint::kCorner ? FillRule::kBottomLeft : FillRule::kTopLeft;
}

// The pixels of the image that the viewport lets through.
PixelRect ViewportScissor(const RenderOptions& options);

// How clip space lies on the samples of an image.
struct SampleGrid {
  SampleGrid(const RenderOptions& options, const Matrix4& clip_from_eye);

  // The viewport transform, rounded to the subpixel grid or to pixels. Requires a point in
  // `guard_band`.
  ScreenVertex ScreenFromNdc(Vector3 ndc) const;

  // The perspective divide and the viewport transform in one step.
  ScreenVertex Snap(Vector4 clip) const;

  // Where the samples of a column and of a row are, in normalized device coordinates.
  double NdcX(int x) const { return (x * kSubpixelsPerPixel - x_center) / x_scale; }
  double NdcY(int y) const { return (y * kSubpixelsPerPixel - y_center) / y_scale; }

  // The distance along the view axis of the point that has this depth at pixel (x, y).
  float Distance(int x, int y, float depth) const {
    const Vector4 sample = {static_cast<double>(x), static_cast<double>(y), depth, 1};
    return static_cast<float>(Dot(distance_numerator, sample) / Dot(distance_denominator, sample));
  }

  // The pixels that may be drawn: those of the window that are in the viewport.
  PixelRect scissor;
  ClipVolume guard_band;
  FillRule fill_rule;

  // x = round(x_scale ndc.x) + x_center, and likewise y, in subpixels.
  double x_scale, y_scale;
  int32_t x_center, y_center;

  // The samples that one pass finds in each pixel, and how far from the pixel's own sample they are
  // at most along each axis, in subpixels.
  std::span<const SampleOffset> offsets;
  int32_t reach = 0;

  // Set if vertices snap to pixels, in place of that rounding.
  struct PixelSnap {
    double x_center, y_center;   // Of the viewport, in pixels from the image's top-left corner.
    int32_t x_offset, y_offset;  // RenderOptions::sample_offset, in subpixels.
  };
  std::optional<PixelSnap> pixel_snap;

  // depth = depth_origin - ndc.z. Floats are densest near zero, so zero is put where precision is
  // scarcest: on the far plane of a perspective, and as near the eye as can be in a parallel view.
  double depth_origin;

  Vector4 distance_numerator, distance_denominator;
};

// Which way round a triangle may appear and still be drawn.
struct Windings {
  bool counter_clockwise, clockwise;

  static Windings KeptBy(Cull cull, bool mirrored) {
    const bool front = cull != Cull::kFront;
    const bool back = cull != Cull::kBack;
    return mirrored ? Windings{back, front} : Windings{front, back};
  }

  bool Keeps(int64_t signed_area) const {
    return (signed_area > 0 && counter_clockwise) || (signed_area < 0 && clockwise);
  }
};

}  // namespace frustum

#include "core/pipeline/sample_grid.h"

#include "core/viewing/projection.h"
#include "system/precondition.h"

namespace frustum {
namespace {

int32_t RoundInGuardBand(double subpixels) {
  // A cut lands on the guard band only to within rounding, which can be gross for absurd input.
  constexpr double kLimit = (kGuardBandPixels + 1) * kSubpixelsPerPixel;
  return static_cast<int32_t>(
      std::nearbyint(subpixels > -kLimit ? std::min(subpixels, kLimit) : -kLimit));
}

}  // namespace

SampleGrid::SampleGrid(const RenderOptions& options, const Matrix4& clip_from_eye) {
  FRUSTUM_REQUIRE(1 <= std::min(options.width, options.height));
  FRUSTUM_REQUIRE(std::max(options.width, options.height) <= kMaxImageSide);
  FRUSTUM_REQUIRE(std::max(options.line_width, options.point_size) <= kMaxStrokeWidth);
  constexpr int kHalfPixel = kSubpixelsPerPixel / 2;
  const Viewport viewport = options.ViewportOrImage();
  const int top = options.height - viewport.bottom - viewport.height;
  scissor = Intersect(options.WindowOrImage(),
                      {viewport.left, top, viewport.left + viewport.width, top + viewport.height});
  guard_band = {2.0 * kGuardBandPixels / viewport.width, 2.0 * kGuardBandPixels / viewport.height};

  const bool corner = options.sample_point == SamplePoint::kCorner;
  fill_rule = corner ? FillRule::kBottomLeft : FillRule::kTopLeft;
  const int sample_x =
      (corner ? 0 : kHalfPixel) + options.sample_offset[0] * kSubpixelsPerPixel / 16;
  const int sample_y = (corner ? kSubpixelsPerPixel : kHalfPixel) +
                       options.sample_offset[1] * kSubpixelsPerPixel / 16;
  x_scale = viewport.width * kHalfPixel;
  y_scale = -viewport.height * kHalfPixel;
  x_center = (2 * viewport.left + viewport.width) * kHalfPixel - sample_x;
  y_center = (2 * top + viewport.height) * kHalfPixel - sample_y;

  depth_origin = IsParallel(clip_from_eye)
                     ? std::clamp(clip_from_eye(2, 3) / clip_from_eye(3, 3), -1.0, 1.0)
                     : 1.0;

  const Matrix4 ndc_from_sample =
      Matrix4::FromRows({kSubpixelsPerPixel / x_scale, 0, 0, -x_center / x_scale},
                        {0, kSubpixelsPerPixel / y_scale, 0, -y_center / y_scale},
                        {0, 0, -1, depth_origin}, {0, 0, 0, 1});
  const Matrix4 eye_from_sample = Inverse(clip_from_eye).value() * ndc_from_sample;
  distance_numerator = -1 * eye_from_sample.Row(2);
  distance_denominator = eye_from_sample.Row(3);
}

ScreenVertex SampleGrid::ScreenFromNdc(Vector3 ndc) const {
  return {RoundInGuardBand(ndc.x * x_scale) + x_center,
          RoundInGuardBand(ndc.y * y_scale) + y_center, depth_origin - ndc.z};
}

ScreenVertex SampleGrid::Snap(Vector4 clip) const { return ScreenFromNdc(PerspectiveDivide(clip)); }

}  // namespace frustum

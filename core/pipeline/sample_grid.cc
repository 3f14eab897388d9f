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

PixelRect ViewportScissor(const RenderOptions& options) {
  const Viewport viewport = options.ViewportOrImage();
  const int top = options.height - viewport.bottom - viewport.height;
  return Intersect({0, 0, options.width, options.height},
                   {viewport.left, top, viewport.left + viewport.width, top + viewport.height});
}

SampleGrid::SampleGrid(const RenderOptions& options, const Matrix4& clip_from_eye) {
  FRUSTUM_REQUIRE(1 <= std::min(options.width, options.height));
  FRUSTUM_REQUIRE(std::max(options.width, options.height) <= kMaxImageSide);
  FRUSTUM_REQUIRE(std::max(options.line_width, options.point_size) <= kMaxStrokeWidth);
  constexpr int kHalfPixel = kSubpixelsPerPixel / 2;
  const Viewport viewport = options.ViewportOrImage();
  const int top = options.height - viewport.bottom - viewport.height;
  scissor = Intersect(options.WindowOrImage(), ViewportScissor(options));
  guard_band = {2.0 * kGuardBandPixels / viewport.width, 2.0 * kGuardBandPixels / viewport.height};

  fill_rule = FillRuleOf(options.sample_point);
  const int x_offset = options.sample_offset[0] * kSubpixelsPerOffset;
  const int y_offset = options.sample_offset[1] * kSubpixelsPerOffset;
  const auto [x_in_pixel, y_in_pixel] = PlaceInPixel(options.sample_point);
  const int sample_x = static_cast<int>(x_in_pixel * kSubpixelsPerPixel) + x_offset;
  const int sample_y = static_cast<int>(y_in_pixel * kSubpixelsPerPixel) + y_offset;
  if (options.snap_to_pixels) {
    pixel_snap = {viewport.left + viewport.width / 2.0, top + viewport.height / 2.0, x_offset,
                  y_offset};
  }
  offsets = SamplePattern(options.samples_at_once);
  for (const auto [x, y] : offsets)
    reach = std::max({reach, std::abs(x) * kSubpixelsPerOffset, std::abs(y) * kSubpixelsPerOffset});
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
  if (pixel_snap) {
    const auto pixels = [](double subpixels) {
      constexpr double kLimit = kGuardBandPixels + 1;
      return subpixels > -kLimit * kSubpixelsPerPixel
                 ? std::min(subpixels / kSubpixelsPerPixel, kLimit)
                 : -kLimit;
    };
    const double column = ColumnOfVertex(pixel_snap->x_center + pixels(ndc.x * x_scale));
    const double row = RowOfVertex(pixel_snap->y_center + pixels(ndc.y * y_scale), fill_rule);
    return {static_cast<int32_t>(column) * kSubpixelsPerPixel - pixel_snap->x_offset,
            static_cast<int32_t>(row) * kSubpixelsPerPixel - pixel_snap->y_offset,
            depth_origin - ndc.z};
  }
  return {RoundInGuardBand(ndc.x * x_scale) + x_center,
          RoundInGuardBand(ndc.y * y_scale) + y_center, depth_origin - ndc.z};
}

ScreenVertex SampleGrid::Snap(Vector4 clip) const { return ScreenFromNdc(PerspectiveDivide(clip)); }

}  // namespace frustum

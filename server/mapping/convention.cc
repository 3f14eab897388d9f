#include "server/mapping/convention.h"

#include <algorithm>

#include "server/mapping/enum_table.h"
#include "server/mapping/enums.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

constexpr EnumTable<v1::Convention, Convention, v1::Convention_ARRAYSIZE> kPresets({
    {v1::CONVENTION_UNSPECIFIED, kOpenGl},
    {v1::CONVENTION_OPENGL, kOpenGl},
    {v1::CONVENTION_WEBGPU, kWebGpu},
    {v1::CONVENTION_VULKAN, kVulkan},
    {v1::CONVENTION_DIRECT3D, kDirect3d},
    {v1::CONVENTION_EYE_PLUS_Z, kEyePlusZ},
    {v1::CONVENTION_SHIRLEY, kShirley},
    {v1::CONVENTION_VAN_DAM, kVanDam},
});

// The preset that is this very convention, or else the first that factors projections as it does.
v1::Convention NearestPreset(const Convention& convention) {
  const auto presets = kPresets.SpecifiedRows();
  auto nearest =
      std::ranges::find_if(presets, [&](const auto& row) { return row.core == convention; });
  if (nearest == presets.end()) {
    nearest = std::ranges::find_if(
        presets, [&](const auto& row) { return row.core->textbook == convention.textbook; });
  }
  return nearest->wire;
}

}  // namespace

Convention ToConvention(v1::Convention preset) { return kPresets.ToCore(preset); }

Convention ToConvention(const v1::RenderOptions& options) {
  if (!options.has_custom_convention()) return ToConvention(options.convention());
  const v1::CustomConvention& own = options.custom_convention();
  Convention c = ToConvention(own.base());
  if (own.has_left_handed_world()) c.left_handed_world = own.left_handed_world();
  if (own.has_eye_looks_along_plus_z()) c.eye_looks_along_plus_z = own.eye_looks_along_plus_z();
  if (own.has_ndc_near()) c.ndc_near = own.ndc_near();
  if (own.has_ndc_far()) c.ndc_far = own.ndc_far();
  if (own.has_ndc_y_down()) c.ndc_y_down = own.ndc_y_down();
  if (own.clip_w() != v1::CLIP_W_UNSPECIFIED) c.clip_w = FromWire(own.clip_w());
  if (own.has_screen_origin_top_left()) c.screen_origin_top_left = own.screen_origin_top_left();
  if (own.has_screen_z_as_ndc()) c.screen_z_as_ndc = own.screen_z_as_ndc();
  if (own.has_floor_screen_xy()) c.floor_screen_xy = own.floor_screen_xy();
  if (std::abs(c.ndc_far - c.ndc_near) < 1e-30) {
    (Field("options.custom_convention") / (own.has_ndc_far() ? "ndc_far" : "ndc_near"))
        .Refuse("({}) is also NDC z on the other plane, so depths could not be told apart",
                c.ndc_far);
  }
  return c;
}

v1::CustomConvention ToWire(const Convention& convention) {
  v1::CustomConvention wire;
  wire.set_base(NearestPreset(convention));
  wire.set_left_handed_world(convention.left_handed_world);
  wire.set_eye_looks_along_plus_z(convention.eye_looks_along_plus_z);
  wire.set_ndc_near(convention.ndc_near);
  wire.set_ndc_far(convention.ndc_far);
  wire.set_ndc_y_down(convention.ndc_y_down);
  wire.set_clip_w(ToWire(convention.clip_w));
  wire.set_screen_origin_top_left(convention.screen_origin_top_left);
  wire.set_screen_z_as_ndc(convention.screen_z_as_ndc);
  wire.set_floor_screen_xy(convention.floor_screen_xy);
  return wire;
}

v1::DerivedCamera ToWire(const Camera& camera, const Convention& convention) {
  const Pipeline pipeline(convention, camera, {}, 0);
  v1::DerivedCamera wire;
  *wire.mutable_view() = ToWire(pipeline.eye_from_world);
  *wire.mutable_projection() = ToWire(pipeline.clip_from_eye);
  if (camera.lens) {
    const ViewVolume& volume = camera.lens->volume;
    v1::ViewVolume& frustum = *wire.mutable_frustum();
    frustum.set_left(volume.left);
    frustum.set_right(volume.right);
    frustum.set_bottom(volume.bottom);
    frustum.set_top(volume.top);
    frustum.set_near(volume.near);
    frustum.set_far(volume.far);
  }
  return wire;
}

}  // namespace frustum::server

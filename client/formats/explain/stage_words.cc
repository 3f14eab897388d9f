#include "client/formats/explain/stage_words.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "client/formats/document/enum_names.h"

namespace frustum::client {

std::string DescribeOutcode(uint32_t outcode) {
  constexpr std::array<const char*, 6> kPlanes = {"before near", "beyond far", "left",
                                                  "right",       "below",      "above"};
  std::vector<const char*> outside;
  for (size_t bit = 0; bit < kPlanes.size(); ++bit) {
    if ((outcode >> bit & 1) != 0) outside.push_back(kPlanes[bit]);
  }
  return fmt::format("{:06b} {}", outcode,
                     outside.empty() ? "inside" : fmt::to_string(fmt::join(outside, ", ")));
}

std::string DescribeConvention(const v1::CustomConvention& convention) {
  return fmt::format(
      "{}the eye looks along {}z, NDC z runs from {} (near) to {} (far){}, and the screen's origin "
      "is at the {} left",
      convention.left_handed_world() ? "the world is left-handed, " : "",
      convention.eye_looks_along_plus_z() ? '+' : '-', convention.ndc_near(), convention.ndc_far(),
      convention.ndc_y_down() ? ", NDC y points down" : "",
      convention.screen_origin_top_left() ? "top" : "bottom");
}

std::string DescribePerspective(v1::PerspectiveKind kind) {
  std::string name = ShortNameOf(kind);
  std::ranges::replace(name, '_', '-');
  return name + (kind == v1::PERSPECTIVE_KIND_PARALLEL ? " projection" : " perspective");
}

std::string DescribeVolume(const v1::ViewVolume& volume) {
  return fmt::format(
      "left {:.7g}, right {:.7g}, bottom {:.7g}, top {:.7g}, near {:.7g}, far {:.7g}",
      volume.left(), volume.right(), volume.bottom(), volume.top(), volume.near(), volume.far());
}

std::string DescribeLens(const v1::Camera& camera) {
  if (camera.has_equirectangular()) return "an equirectangular panorama";
  const v1::Intrinsics& k = camera.intrinsics();
  const v1::LensModel model = std::max(k.model(), v1::LENS_MODEL_OPENCV);
  const bool is_plain = std::ranges::count(k.distortion(), 0) == k.distortion_size();
  if (is_plain && (model == v1::LENS_MODEL_OPENCV || model == v1::LENS_MODEL_FOV)) return "";
  return fmt::format(
      "the lens model {}{}", ShortNameOf(model),
      is_plain ? "" : fmt::format(" with ({:.7g})", fmt::join(k.distortion(), ", ")));
}

std::string ProductOfFactors(const v1::TransformResponse& response, std::string_view times) {
  std::string product;
  for (const v1::Factor& factor : response.factors())
    product += fmt::format("{}{}", product.empty() ? "" : times, factor.name());
  return product;
}

}  // namespace frustum::client

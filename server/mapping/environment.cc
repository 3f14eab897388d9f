#include "server/mapping/environment.h"

#include <cstring>

#include "core/math/gamma.h"
#include "core/scene/environment_sources.h"
#include "core/viewing/transform.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

// About what blurring an environment takes beside its panorama.
constexpr size_t kBytesToBlur = size_t{32} << 20;

// Red, green and blue for each pixel of a decoded file, or of raw sRGB levels.
std::vector<float> LightOf(const v1::Image& raw) {
  const size_t pixels = size_t{raw.width()} * raw.height();
  std::vector<float> light(3 * pixels);
  if (raw.channel_type() == v1::CHANNEL_TYPE_FLOAT32) {
    FRUSTUM_REQUIRE(raw.data().size() == light.size() * sizeof(float));
    std::memcpy(light.data(), raw.data().data(), raw.data().size());
    return light;
  }
  const auto* levels = reinterpret_cast<const uint8_t*>(raw.data().data());
  for (size_t i = 0; i < pixels; ++i) {
    const uint32_t texel = PackTexel(levels + i * raw.channels(), static_cast<int>(raw.channels()));
    for (int c = 0; c < 3; ++c) light[3 * i + c] = LinearOfSrgbLevels()[texel >> 8 * c & 255];
  }
  return light;
}

}  // namespace

std::shared_ptr<const Environment> ToEnvironment(const v1::Image& panorama, const Field& field,
                                                 JobContext& context) {
  const DecodedImage decoded =
      ToPixels(panorama, Texture::kMaxSide, field, context, {.as_light = true});
  CheckFits(decoded, Texture::kMaxSide, field, context.limits);
  const auto width = static_cast<int>(decoded.raw.width());
  const auto height = static_cast<int>(decoded.raw.height());
  if (std::abs(width - 2 * height) > 2)
    (field / "data")
        .Refuse("is {} x {} pixels; an equirectangular panorama is twice as wide as it is high",
                width, height);
  const JobContext::Loan loan(context, kBytesToBlur + 3 * sizeof(float) * width * height);
  std::vector<float> light = LightOf(decoded.raw);
  for (size_t i = 0; i < light.size(); ++i) {
    if (!std::isfinite(light[i]))
      (field / "data")
          .Refuse("has a value that is not finite at pixel ({}, {})", i / 3 % width, i / 3 / width);
    // Lossy compression and changes of gamut leave values a little below 0.
    light[i] = std::clamp(light[i], 0.0F, 0x1p40F);
  }
  return std::make_shared<const Environment>(EnvironmentOfPanorama(width, height, light));
}

EnvironmentLight ToEnvironmentLight(const v1::Environment& wire, const Field& field) {
  if (wire.intensity() < 0)
    (field / "intensity").Refuse("({}) must not be negative", wire.intensity());
  return {.intensity = wire.has_intensity() ? wire.intensity() : 1,
          .turn = Rotate({0, 1, 0}, -wire.rotation_degrees()),
          .follows_camera = wire.follows_camera()};
}

std::shared_ptr<const Environment> CachedStudio(JobContext& context) {
  return context.FindOrDerive<Environment>("environment:studio", [&] {
    const JobContext::Loan loan(context, kBytesToBlur / 4);
    return std::make_shared<const Environment>(StudioEnvironment());
  });
}

}  // namespace frustum::server

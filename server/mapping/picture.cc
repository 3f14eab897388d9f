#include "server/mapping/picture.h"

#include "core/work/checkpoint.h"
#include "server/codec/png/png.h"
#include "system/precondition.h"

namespace frustum::server {

grade::Submission ToSubmission(const DecodedImage& image, std::optional<grade::Levels> background) {
  const v1::Image& raw = image.raw;
  FRUSTUM_REQUIRE(raw.data().size() == size_t{raw.width()} * raw.height() * raw.channels());
  const auto* levels = reinterpret_cast<const uint8_t*>(raw.data().data());
  grade::Picture picture = {static_cast<int>(raw.width()), static_cast<int>(raw.height())};
  picture.pixels.resize(size_t{raw.width()} * raw.height());
  const int channels = static_cast<int>(raw.channels());
  Rgba8 any_bits = 0;
  for (Rgba8& pixel : picture.pixels) {
    Checkpoint();
    any_bits |= pixel = channels == 3 ? PackTexel(levels, 3) : PackTexel(levels, channels);
    levels += channels;
  }

  // Many programs never set the alpha that their image library asks for.
  const bool has_alpha = any_bits >> 24 != 0;
  for (Rgba8& pixel : picture.pixels) {
    if (pixel >> 24 == 255) continue;
    Checkpoint();
    const double alpha = has_alpha ? (pixel >> 24) / 255.0 : 1;
    pixel = PackColor(
        (alpha * grade::LevelsOf(pixel) + (1 - alpha) * background.value_or(Vector3{})) / 255);
  }
  const grade::Levels asked = background.value_or(picture.At(0, 0));
  return {std::move(picture), image.lossy, asked};
}

bool MayBeQuantized(const v1::Image& file) {
  // From the PNG specification: where the header has the colour type, and the type with a palette.
  constexpr size_t kColorType = 25;
  constexpr char kIndexedColor = 3;
  // Flat colours need no more entries than this. By trial.
  constexpr size_t kMostColorsOfPlainPicture = 32;
  const std::string& bytes = file.data();
  if (file.format() == v1::IMAGE_FORMAT_RAW || !bytes.starts_with("\x89PNG") ||
      bytes.size() <= kColorType || bytes[kColorType] != kIndexedColor)
    return false;
  const size_t name = bytes.find("PLTE");
  if (name == std::string::npos) return false;
  // A chunk's length comes before its name, big-endian. A palette's fits in the last two bytes.
  const size_t length =
      256 * static_cast<uint8_t>(bytes[name - 2]) + static_cast<uint8_t>(bytes[name - 1]);
  return length / 3 > kMostColorsOfPlainPicture;
}

v1::Image ToPng(const grade::Picture& picture) {
  v1::Image image;
  image.set_format(v1::IMAGE_FORMAT_PNG);
  image.set_width(picture.width);
  image.set_height(picture.height);
  image.set_channels(3);
  image.set_channel_type(v1::CHANNEL_TYPE_UINT8);
  PngEncoder(picture.width, picture.height, PngEncoder::Pixels::kRgb)
      .Append(picture.pixels, *image.mutable_data());
  return image;
}

}  // namespace frustum::server

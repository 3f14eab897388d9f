#include "server/codec/helper/convert.h"

#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imageio.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "core/math/gamma.h"
#include "server/codec/helper/masked_bmp.h"
#include "server/codec/helper/webp.h"

namespace frustum::server {
namespace {

using namespace std::string_view_literals;

struct FileFormat {
  v1::ImageFormat format;
  // Names one of OpenImageIO's plug-ins. Given a file name instead, it would try them all.
  const char* extension;
  std::array<std::string_view, 2> magic;
};

// Only these formats are ever decoded. TGA has no signature, and so comes last.
constexpr std::array<FileFormat, 9> kFormats = {{
    {v1::IMAGE_FORMAT_PNG, "png", {"\x89PNG"sv}},
    {v1::IMAGE_FORMAT_JPEG, "jpg", {"\xFF\xD8"sv}},
    {v1::IMAGE_FORMAT_WEBP, "webp", {"RIFF"sv}},
    {v1::IMAGE_FORMAT_TIFF, "tif", {"II"sv, "MM"sv}},
    {v1::IMAGE_FORMAT_EXR, "exr", {"v/1\x01"sv}},
    {v1::IMAGE_FORMAT_PPM, "ppm", {"P"sv}},
    {v1::IMAGE_FORMAT_BMP, "bmp", {"BM"sv}},
    {v1::IMAGE_FORMAT_HDR, "hdr", {"#?"sv}},
    {v1::IMAGE_FORMAT_TGA, "tga", {}},
}};

const FileFormat& Find(v1::ImageFormat format) {
  const auto* found = std::ranges::find(kFormats, format, &FileFormat::format);
  if (found == kFormats.end()) throw std::runtime_error("it is not in an image file format");
  return *found;
}

// Plug-ins want a file name even when they read memory. No file can have this one.
std::string FileName(const char* extension) { return std::string("/dev/null/image.") + extension; }

bool LooksLikeTga(std::string_view data) {
  constexpr size_t kHeaderSize = 18;
  constexpr auto kImageTypes = "\x01\x02\x03\x09\x0A\x0B"sv;
  return data.size() >= kHeaderSize && (data[1] == 0 || data[1] == 1) &&
         kImageTypes.find(data[2]) != std::string_view::npos;
}

const FileFormat& Detect(std::string_view data) {
  for (const FileFormat& format : kFormats) {
    for (const std::string_view magic : format.magic) {
      if (!magic.empty() && data.starts_with(magic)) return format;
    }
  }
  if (LooksLikeTga(data)) return kFormats.back();
  throw std::runtime_error("it is not a PNG, JPEG, WebP, TIFF, EXR, HDR, PPM, BMP or TGA file");
}

// One byte ends the header of a binary Netpbm file. Windows makes two of a newline, and a file in
// text mode does that to its pixels too. Returns the file with only the one.
std::string WithPlainHeaderEnd(const std::string& file) {
  std::istringstream header(file.substr(2, 4096));
  std::array<uint32_t, 3> numbers{};
  for (uint32_t& number : numbers) {
    for (std::string comment; (header >> std::ws).peek() == '#';) std::getline(header, comment);
    header >> number;
  }
  const size_t end = header ? 2 + static_cast<size_t>(header.tellg()) : file.size();
  if (end >= file.size() || file.compare(end, 2, "\r\n") != 0) return file;
  const auto [width, height, most] = numbers;
  const double bytes = 1.0 * width * height * (file[1] == '6' ? 3 : 1) * (most > 255 ? 2 : 1);
  const double surplus = static_cast<double>(file.size() - end - 2) - bytes;
  if (surplus > 0 && !(surplus == 2 && file.ends_with("\r\n")))
    throw std::runtime_error(
        "it was written in text mode, which adds bytes to its pixels; open it as binary");
  return surplus < 0 ? file : std::string(file).erase(end, 1);
}

[[noreturn]] void Fail(const std::string& reason) {
  throw std::runtime_error(reason.empty() ? "the file is damaged" : reason);
}

OIIO::TypeDesc TypeOf(const v1::Image& raw) {
  return raw.channel_type() == v1::CHANNEL_TYPE_FLOAT32 ? OIIO::TypeFloat : OIIO::TypeUInt8;
}

OIIO::ImageSpec SpecFor(const v1::Image& raw, const v1::Encoding& encoding) {
  const bool exr = encoding.format() == v1::IMAGE_FORMAT_EXR;
  OIIO::ImageSpec spec(static_cast<int>(raw.width()), static_cast<int>(raw.height()),
                       static_cast<int>(raw.channels()), exr ? OIIO::TypeFloat : TypeOf(raw));
  spec.attribute("oiio:UnassociatedAlpha", 1);
  if (exr || encoding.format() == v1::IMAGE_FORMAT_TIFF)
    spec.attribute("DateTime", "1970:01:01 00:00:00");
  if (encoding.has_quality())
    spec.attribute("compression", "jpeg:" + std::to_string(encoding.quality()));
  return spec;
}

// Converts 8-bit colours to premultiplied linear floats, as OpenEXR defines its colours.
v1::Image PremultipliedLight(v1::Image image, bool srgb) {
  const std::string levels = std::move(*image.mutable_data());
  const auto level = [&](size_t i) { return static_cast<uint8_t>(levels[i]); };
  const auto& light = srgb ? LinearOfSrgbLevels() : LinearOfPlainLevels();
  std::vector<float> values(levels.size());
  for (size_t i = 0; i < levels.size(); ++i) {
    const size_t alpha_index = i / 4 * 4 + 3;
    const float alpha = image.channels() == 4 ? LinearOfPlainLevels()[level(alpha_index)] : 1;
    values[i] = image.channels() == 4 && i == alpha_index ? alpha : alpha * light[level(i)];
  }
  image.set_channel_type(v1::CHANNEL_TYPE_FLOAT32);
  image.set_data(values.data(), values.size() * sizeof(float));
  return image;
}

// The inverse of PremultipliedLight.
void SetLevelsOfLight(const std::vector<float>& values, bool srgb, v1::Image& raw) {
  const size_t channels = raw.channels();
  const bool has_alpha = channels % 2 == 0;
  std::string& levels = *raw.mutable_data();
  for (size_t i = 0; i < values.size(); ++i) {
    const size_t last = i - i % channels + channels - 1;
    const bool is_alpha = has_alpha && i == last;
    const float value =
        has_alpha && !is_alpha && values[last] > 0 ? values[i] / values[last] : values[i];
    const float number = std::isnan(value) ? 0 : value;
    levels[i] = static_cast<char>(srgb && !is_alpha ? SrgbLevel(number) : PlainLevel(number));
  }
}

// Takes the value of Exif's and TIFF's Orientation tag.
void TurnUpright(int orientation, v1::Image& raw) {
  // The stored image is mirrored along these of its own axes, and then transposed.
  struct Turn {
    bool mirror_x, mirror_y, transpose;
  };
  constexpr std::array<Turn, 7> kTurnsFromTwo = {{{true, false, false},
                                                  {true, true, false},
                                                  {false, true, false},
                                                  {false, false, true},
                                                  {false, true, true},
                                                  {true, true, true},
                                                  {true, false, true}}};
  if (orientation < 2 || orientation > 8) return;
  const auto [mirror_x, mirror_y, transpose] = kTurnsFromTwo[orientation - 2];
  const size_t width = raw.width();
  const size_t height = raw.height();
  if (transpose) raw.set_width(static_cast<uint32_t>(height));
  if (transpose) raw.set_height(static_cast<uint32_t>(width));
  const std::string stored = raw.data();
  const size_t channels = raw.channels();
  for (size_t i = 0; i < stored.size() / channels; ++i) {
    const size_t x = mirror_x ? width - 1 - i % width : i % width;
    const size_t y = mirror_y ? height - 1 - i / width : i / width;
    stored.copy(&(*raw.mutable_data())[channels * (transpose ? x * height + y : y * width + x)],
                channels, channels * i);
  }
}

bool HoldsLight(v1::ImageFormat format) {
  return format == v1::IMAGE_FORMAT_EXR || format == v1::IMAGE_FORMAT_HDR;
}

// Reads red, green and blue as floats. A grey image has its first channel three times.
void ReadLight(OIIO::ImageInput& input, v1::Image& raw) {
  const size_t pixels = input.spec().image_pixels();
  const int channels = input.spec().nchannels < 3 ? 1 : 3;
  raw.set_channels(3);
  raw.set_channel_type(v1::CHANNEL_TYPE_FLOAT32);
  raw.mutable_data()->resize(pixels * 3 * sizeof(float));
  for (int c = 0; c < 3; c += channels) {
    if (!input.read_image(0, 0, 0, channels, OIIO::TypeFloat,
                          &(*raw.mutable_data())[c * sizeof(float)], 3 * sizeof(float)))
      Fail(input.geterror());
  }
}

void ReadLevels(OIIO::ImageInput& input, bool srgb, v1::Image& raw) {
  const OIIO::ImageSpec& spec = input.spec();
  const auto channels = static_cast<int>(raw.channels());
  raw.mutable_data()->resize(spec.image_pixels() * channels);
  if (HoldsLight(raw.format())) {
    std::vector<float> values(raw.data().size());
    if (!input.read_image(0, 0, 0, channels, OIIO::TypeFloat, values.data()))
      Fail(input.geterror());
    return SetLevelsOfLight(values, srgb, raw);
  }
  // Asking for the file's own type, where that will do, saves a conversion pixel by pixel.
  const bool as_it_is = spec.format == OIIO::TypeUInt8 && spec.channelformats.empty();
  if (!input.read_image(0, 0, 0, channels, as_it_is ? OIIO::TypeUnknown : OIIO::TypeUInt8,
                        raw.mutable_data()->data()))
    Fail(input.geterror());
}

}  // namespace

v1::Image EncodeFile(const ConversionRequest& request) {
  const v1::Encoding& encoding = request.encoding();
  v1::Image file;
  if (encoding.format() == v1::IMAGE_FORMAT_WEBP) {
    file.set_data(EncodeWebp(request.image(), static_cast<int>(encoding.quality())));
    return file;
  }
  const bool as_light = encoding.format() == v1::IMAGE_FORMAT_EXR &&
                        request.image().channel_type() == v1::CHANNEL_TYPE_UINT8;
  const v1::Image light =
      as_light ? PremultipliedLight(request.image(), request.srgb()) : v1::Image();
  const v1::Image& raw = as_light ? light : request.image();
  const char* extension = Find(encoding.format()).extension;
  std::vector<unsigned char> bytes;
  OIIO::Filesystem::IOVecOutput memory(bytes);
  const auto output = OIIO::ImageOutput::create(extension, &memory);
  if (!output) Fail(OIIO::geterror());
  if (!output->open(FileName(extension), SpecFor(raw, encoding)) ||
      !output->write_image(TypeOf(raw), raw.data().data()) || !output->close()) {
    Fail(output->geterror());
  }
  file.set_data(bytes.data(), bytes.size());
  return file;
}

v1::Image DecodeFile(const ConversionRequest& request) {
  const v1::Image& file = request.image();
  const auto& [format, extension, magic] =
      file.format() == v1::IMAGE_FORMAT_UNSPECIFIED ? Detect(file.data()) : Find(file.format());
  if (std::optional<v1::Image> bmp =
          DecodeMaskedBmp(file.data(), request.max_side(), request.max_pixels()))
    return std::move(*bmp);
  if (format == v1::IMAGE_FORMAT_WEBP) {
    v1::Image raw = DecodeWebp(file.data(), request.max_side(), request.max_pixels());
    if (request.upright()) TurnUpright(OrientationOfWebp(file.data()), raw);
    return raw;
  }
  const bool is_netpbm = file.data().starts_with("P5") || file.data().starts_with("P6");
  const std::string netpbm = is_netpbm ? WithPlainHeaderEnd(file.data()) : "";
  const std::string& bytes = is_netpbm ? netpbm : file.data();
  OIIO::Filesystem::IOMemReader memory(bytes.data(), bytes.size());
  const auto input = OIIO::ImageInput::create(extension);
  if (!input) Fail(OIIO::geterror());
  OIIO::ImageSpec hints;
  const OIIO::Filesystem::IOProxy* proxy = &memory;
  hints.attribute("oiio:ioproxy", OIIO::TypeDesc::PTR, &proxy);
  hints.attribute("oiio:UnassociatedAlpha", 1);
  OIIO::ImageSpec spec;
  if (!input->open(FileName(extension), spec, hints)) Fail(input->geterror());
  if (std::min({spec.width, spec.height, spec.nchannels}) < 1 || spec.depth != 1)
    Fail("it is not a flat image");

  v1::Image raw;
  const int channels = std::min(spec.nchannels, 4);
  raw.set_format(format);
  raw.set_width(spec.width);
  raw.set_height(spec.height);
  raw.set_channels(channels);
  raw.set_channel_type(v1::CHANNEL_TYPE_UINT8);
  if (static_cast<uint32_t>(std::max(spec.width, spec.height)) <= request.max_side() &&
      spec.image_pixels() <= request.max_pixels())
    request.as_light() && HoldsLight(format) ? ReadLight(*input, raw)
                                             : ReadLevels(*input, request.srgb(), raw);
  if (request.upright()) TurnUpright(spec.get_int_attribute("Orientation", 1), raw);
  return raw;
}

}  // namespace frustum::server

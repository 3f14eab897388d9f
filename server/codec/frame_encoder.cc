#include "server/codec/frame_encoder.h"

#include <algorithm>
#include <cmath>

namespace frustum::server {
namespace {

struct FileLayout {
  int channels;
  v1::ChannelType type;
};

FileLayout LayoutOfNumbers(const OutputSpec& spec, v1::ImageFormat format) {
  switch (spec.channel_type) {
    case ChannelType::kUint8:
      return {spec.channels, v1::CHANNEL_TYPE_UINT8};
    case ChannelType::kInt32:
      return {spec.channels, v1::CHANNEL_TYPE_INT32};
    case ChannelType::kFloat64:
      if (format == v1::IMAGE_FORMAT_RAW || format == v1::IMAGE_FORMAT_NPY)
        return {spec.channels, v1::CHANNEL_TYPE_FLOAT64};
      break;
    case ChannelType::kFloat32:
      break;
  }
  return {spec.channels, v1::CHANNEL_TYPE_FLOAT32};
}

FileLayout LayoutOfPicture(const OutputSpec& spec, v1::ImageFormat format, bool has_alpha) {
  if (spec.picture == PictureKind::kDepthSteps || spec.picture == PictureKind::kNodeNumbers)
    return {1, v1::CHANNEL_TYPE_UINT16};
  const bool rgba =
      format == v1::IMAGE_FORMAT_RAW || (has_alpha && spec.picture == PictureKind::kWithAlpha);
  return {rgba ? 4 : 3, v1::CHANNEL_TYPE_UINT8};
}

std::vector<float> RoundedToFloats(std::span<const double> values) {
  std::vector<float> floats(values.size());
  std::ranges::transform(values, floats.begin(), [](double value) {
    return std::isnan(value) ? kNoValue : static_cast<float>(value);
  });
  return floats;
}

void WarnOfLostDepths(const OutputSpec& spec, const Frame& rows, const PictureScale& scale,
                      v1::Frame& out) {
  const auto is_lost = [scale](float depth) {
    return depth != kNoDistance && StepsOfDepth(depth, scale) == 0;
  };
  const std::span depths(reinterpret_cast<const float*>(rows.Bytes(spec.output).data()),
                         rows.window.Area());
  if (std::ranges::none_of(depths, is_lost)) return;
  out.add_warnings(fmt::format(
      "some {}s are outside the {} to {} that 16 bits hold, and are written as 0; "
      "change the depth scale",
      spec.name, 1 / scale.depth_steps_per_unit, kMostDepthSteps / scale.depth_steps_per_unit));
}

}  // namespace

v1::Image& ImageOf(const OutputSpec& spec, v1::Frame& frame) {
  return static_cast<v1::Image&>(*v1::Frame::GetReflection()->MutableMessage(
      &frame, v1::Frame::descriptor()->FindFieldByName(spec.name)));
}

FrameEncoder::FrameEncoder(std::span<const RequestedOutput> outputs, bool has_alpha,
                           const DepthRange& range, const FileSettings& settings)
    : stop_(settings.stop) {
  for (const auto& [spec, encoding] : outputs) {
    const bool as_picture = spec->IsAlwaysPicture() || encoding.format() == v1::IMAGE_FORMAT_PNG;
    const auto [channels, type] = as_picture ? LayoutOfPicture(*spec, encoding.format(), has_alpha)
                                             : LayoutOfNumbers(*spec, encoding.format());
    const bool rounds_doubles =
        spec->channel_type == ChannelType::kFloat64 && type != v1::CHANNEL_TYPE_FLOAT64;
    const bool is_as_drawn =
        as_picture ? spec->to_picture == nullptr && channels == 4 : !rounds_doubles;
    files_.push_back({spec,
                      as_picture,
                      rounds_doubles,
                      is_as_drawn,
                      {encoding.depth_scale(), range},
                      {encoding, channels, type, settings}});
    // Without RenderOptions.srgb too, the levels are meant to go to a screen as they are.
    if (spec->output == Output::kColor) files_.back().encoder.MarkAsSrgb();
  }
}

void FrameEncoder::WriteInto(size_t index, std::span<std::byte> place) {
  files_[index].encoder.WriteInto(place);
  files_[index].place = place;
}

void FrameEncoder::LendPlaces(Frame& frame, bool draws_rgb) const {
  for (const File& file : files_) {
    if (file.place.empty() ||
        reinterpret_cast<uintptr_t>(file.place.data()) % PixelBuffer::kAlignment != 0)
      continue;
    if (file.is_as_drawn) {
      frame.Borrow(file.spec->output, file.place);
    } else if (draws_rgb && file.spec->output == Output::kColor) {
      frame.BorrowRgb(file.place);
    }
  }
}

void FrameEncoder::File::Append(const Frame& rows, size_t first, size_t count, v1::Image& piece) {
  const size_t size = rows.BytesPerPixel(SpecOf(spec->Buffer()));
  const std::byte* pixels = &rows.Bytes(spec->Buffer())[first * size];
  if (rounds_doubles) {
    const std::vector<float> floats =
        RoundedToFloats({reinterpret_cast<const double*>(pixels), count * spec->channels});
    encoder.Append({reinterpret_cast<const char*>(floats.data()), floats.size() * sizeof(float)},
                   piece);
  } else if (!as_picture || rows.IsRgb(spec->output)) {
    encoder.Append({reinterpret_cast<const char*>(pixels), count * size}, piece);
  } else if (spec->to_picture == nullptr) {
    encoder.AppendColors({reinterpret_cast<const Rgba8*>(pixels), count}, piece);
  } else {
    std::vector<Rgba8> picture(count);
    spec->to_picture(pixels, scale, picture);
    encoder.AppendColors(picture, piece);
  }
}

void FrameEncoder::Append(const Frame& rows, v1::Frame& out) {
  constexpr size_t kPixelsBetweenStops = size_t{1} << 22;
  const size_t band = size_t{PngEncoder::kBandRows} * rows.window.Width();
  const size_t step = kPixelsBetweenStops / band * band;
  for (File& file : files_) {
    v1::Image& piece = ImageOf(*file.spec, out);
    file.encoder.Open(rows.window.Height(), piece);
    for (size_t first = 0; first < rows.window.Area(); first += step) {
      ThrowIfStopped(stop_);
      file.Append(rows, first, std::min(step, rows.window.Area() - first), piece);
    }
    file.encoder.Close(piece);
    if (file.as_picture && file.spec->picture == PictureKind::kDepthSteps)
      WarnOfLostDepths(*file.spec, rows, file.scale, out);
  }
}

}  // namespace frustum::server

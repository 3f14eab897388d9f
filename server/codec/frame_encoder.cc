#include "server/codec/frame_encoder.h"

#include <algorithm>

#include "core/visibility/overdraw.h"

namespace frustum::server {
namespace {

constexpr double kMostDepthSteps = 65535;

Rgba8 ColorOfNormal(const Float3& n) { return PackColor(0.5 * (ToVector(n) + Vector3{1, 1, 1})); }

Rgba8 StepsOfDepth(float depth, double scale) {
  const double steps = std::nearbyint(depth * scale);
  return steps >= 1 && steps <= kMostDepthSteps ? static_cast<Rgba8>(steps) : 0;
}

Rgba8 ColorOfDepth(float depth, const DepthRange& range) {
  if (depth == kNoDistance) return PackColor({});
  // A surface that faces the eye squarely is of one shade, whatever the rounding.
  const double span =
      std::max<double>(range.farthest - range.nearest, 1e-3 * std::abs(range.farthest) + 1e-30);
  const double grey = 1 - 0.85 * std::clamp((depth - range.nearest) / span, 0.0, 1.0);
  return PackColor({grey, grey, grey});
}

// How a buffer of the frame goes into a file: as it is, or through a function of each pixel.
template <typename T>
auto AsItIs(PixelBuffer<T> Frame::*buffer) {
  return [=](const auto& part, ImageEncoder& encoder, v1::Image& piece) {
    const std::span<const T> values = part.Of(part.frame.*buffer);
    encoder.Append({reinterpret_cast<const char*>(values.data()), values.size_bytes()}, piece);
  };
}

template <typename T, class ColorOf>
auto Painted(PixelBuffer<T> Frame::*buffer, ColorOf color_of) {
  return [=](const auto& part, ImageEncoder& encoder, v1::Image& piece) {
    std::vector<Rgba8> colors(part.count);
    std::ranges::transform(part.Of(part.frame.*buffer), colors.begin(), color_of);
    encoder.AppendColors(colors, piece);
  };
}

}  // namespace

FrameEncoder::FrameEncoder(const v1::Outputs& outputs, bool has_alpha, const DepthRange& range,
                           const FileSettings& settings)
    : stop_(settings.stop) {
  using v1::CHANNEL_TYPE_FLOAT32, v1::CHANNEL_TYPE_INT32, v1::CHANNEL_TYPE_UINT16,
      v1::CHANNEL_TYPE_UINT8;
  using Wire = v1::Frame;
  const auto add = [&](auto image, const v1::Encoding& encoding, int channels, v1::ChannelType type,
                       auto append) {
    files_.push_back({image, {encoding, channels, type, settings}, append});
  };
  const auto is_png = [](const v1::Encoding& encoding) {
    return encoding.format() == v1::IMAGE_FORMAT_PNG;
  };
  const auto channels_of = [](const v1::Encoding& encoding) {
    return encoding.format() == v1::IMAGE_FORMAT_RAW ? 4 : 3;
  };

  if (outputs.has_color()) {
    add(&Wire::mutable_color, outputs.color(), has_alpha ? 4 : channels_of(outputs.color()),
        CHANNEL_TYPE_UINT8, [](const Part& part, ImageEncoder& encoder, v1::Image& piece) {
          encoder.AppendColors(part.Of(part.frame.color), piece);
        });
  }
  if (is_png(outputs.depth())) {
    const double scale = depth_scale_.emplace(outputs.depth().depth_scale());
    add(&Wire::mutable_depth, outputs.depth(), 1, CHANNEL_TYPE_UINT16,
        Painted(&Frame::depth, [=](float depth) { return StepsOfDepth(depth, scale); }));
  } else if (outputs.has_depth()) {
    add(&Wire::mutable_depth, outputs.depth(), 1, CHANNEL_TYPE_FLOAT32, AsItIs(&Frame::depth));
  }
  if (outputs.has_depth_picture()) {
    add(&Wire::mutable_depth_picture, outputs.depth_picture(), channels_of(outputs.depth_picture()),
        CHANNEL_TYPE_UINT8,
        Painted(&Frame::depth, [=](float depth) { return ColorOfDepth(depth, range); }));
  }
  if (outputs.has_ids())
    add(&Wire::mutable_ids, outputs.ids(), 2, CHANNEL_TYPE_INT32, AsItIs(&Frame::ids));
  if (is_png(outputs.normals())) {
    add(&Wire::mutable_normals, outputs.normals(), 3, CHANNEL_TYPE_UINT8,
        Painted(&Frame::normals, ColorOfNormal));
  } else if (outputs.has_normals()) {
    add(&Wire::mutable_normals, outputs.normals(), 3, CHANNEL_TYPE_FLOAT32,
        AsItIs(&Frame::normals));
  }
  if (is_png(outputs.overdraw())) {
    add(&Wire::mutable_overdraw, outputs.overdraw(), 3, CHANNEL_TYPE_UINT8,
        Painted(&Frame::overdraw, HeatColor));
  } else if (outputs.has_overdraw()) {
    add(&Wire::mutable_overdraw, outputs.overdraw(), 1, CHANNEL_TYPE_INT32,
        AsItIs(&Frame::overdraw));
  }
}

void FrameEncoder::Append(const Frame& rows, v1::Frame& out) {
  constexpr size_t kPixelsBetweenStops = size_t{1} << 22;
  const size_t band = size_t{PngEncoder::kBandRows} * rows.window.Width();
  const size_t step = kPixelsBetweenStops / band * band;
  for (File& file : files_) {
    v1::Image& piece = *(out.*file.image)();
    file.encoder.Open(rows.window.Height(), piece);
    for (size_t first = 0; first < rows.window.Area(); first += step) {
      ThrowIfStopped(stop_);
      file.append({rows, first, std::min(step, rows.window.Area() - first)}, file.encoder, piece);
    }
    file.encoder.Close(piece);
  }
  if (!depth_scale_) return;
  const double scale = *depth_scale_;
  if (std::ranges::any_of(rows.depth.pixels(), [=](float depth) {
        return depth != kNoDistance && StepsOfDepth(depth, scale) == 0;
      })) {
    out.add_warnings(
        fmt::format("some depths are outside the {} to {} that 16 bits hold, and are written as 0; "
                    "change the depth scale",
                    1 / scale, kMostDepthSteps / scale));
  }
}

}  // namespace frustum::server

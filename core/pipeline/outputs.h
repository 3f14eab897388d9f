// The table of per-pixel outputs. Allocating, clearing, pasting, checking and encoding them are
// loops over it, so a new output needs only:
//
//   1. fields of one name in Outputs and in Frame, in proto/frustum/v1/frame.proto;
//   2. a value of Output and a row of kOutputs, here;
//   3. its computation in the fast path, in the file that its OutputSource names;
//   4. its computation in Painter::WriteOutputs, in core/reference/render.cc.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <type_traits>

#include "core/pipeline/pictures.h"

namespace frustum {

enum class Output {
  kColor,
  kDepth,
  kDepthPicture,
  kIds,
  kNormals,
  kOverdraw,
  kFloatColor,
  kDistance,
  kPositions,
  kBarycentrics,
  kUvs,
  kFlow
};

// The stage of the fast path that computes an output.
enum class OutputSource {
  kShader,      // From interpolated attributes, in core/shade/group_shader.cc.
  kVisibility,  // From a sample's depth and primitive alone, in core/shade/resolve.cc.
  kPoint,       // From the point of the primitive that it shows, in core/shade/point_outputs.cc.
  kOwnPass,     // By a pass that fills every pixel, called from core/render/renderer.cc.
  kDepth,       // None: it is a picture of the depth output, and has no pixels of its own.
};

enum class ChannelType { kUint8, kInt32, kFloat32, kFloat64 };

constexpr size_t BytesOf(ChannelType type) {
  if (type == ChannelType::kUint8) return 1;
  return type == ChannelType::kFloat64 ? 8 : 4;
}

// What an output is in a file that holds pictures. Outputs that are numbers have only PNG for that,
// and keep their numbers in every other format.
enum class PictureKind {
  kNone,         // Numbers, of which there is no picture.
  kFalseColor,   // Numbers, with a picture in 8-bit RGB.
  kDepthSteps,   // Distances, with a picture in 16-bit grey.
  kNodeNumbers,  // Ids, with a picture in 16-bit grey.
  kOpaque,       // A picture in every format.
  kWithAlpha,    // A picture in every format, which is transparent where the background is.
};

// Makes a picture of a run of an output's pixels.
using ToPicture = void (*)(const void* pixels, const PictureScale& scale, std::span<Rgba8> picture);

// The ToPicture that calls `kColorOf(pixel, scale)` for each pixel.
template <class Pixel, auto kColorOf>
void EachPixel(const void* pixels, const PictureScale& scale, std::span<Rgba8> picture) {
  std::ranges::transform(std::span(static_cast<const Pixel*>(pixels), picture.size()),
                         picture.begin(),
                         [scale](const Pixel& pixel) { return kColorOf(pixel, scale); });
}

struct OutputSpec {
  constexpr size_t BytesPerPixel() const {
    return static_cast<size_t>(channels) * BytesOf(channel_type);
  }
  constexpr size_t WordsPerPixel() const { return BytesPerPixel() / sizeof(uint32_t); }
  constexpr bool IsAlwaysPicture() const {
    return picture == PictureKind::kOpaque || picture == PictureKind::kWithAlpha;
  }
  // The output whose pixels a frame must hold for this one to be written.
  constexpr Output Buffer() const {
    return source == OutputSource::kDepth ? Output::kDepth : output;
  }

  Output output;
  const char* name;  // Of its fields in the contract.
  OutputSource source;
  // The layout of a raw pixel, which is a whole number of 32-bit words.
  ChannelType channel_type;
  int channels;
  // Each of those words where nothing is drawn. If not set, that is the scene's background colour.
  std::optional<uint32_t> empty_word = 0;
  PictureKind picture = PictureKind::kNone;
  ToPicture to_picture = nullptr;  // Null if the pixels are colours already.
};

// In the order of Output, which is also the order in which a request's outputs are checked.
inline constexpr auto kOutputs = std::to_array<OutputSpec>({
    {.output = Output::kColor,
     .name = "color",
     .source = OutputSource::kShader,
     .channel_type = ChannelType::kUint8,
     .channels = 4,
     .empty_word = std::nullopt,
     .picture = PictureKind::kWithAlpha},
    // The distance along the view axis.
    {.output = Output::kDepth,
     .name = "depth",
     .source = OutputSource::kVisibility,
     .channel_type = ChannelType::kFloat32,
     .channels = 1,
     .empty_word = std::bit_cast<uint32_t>(kNoDistance),
     .picture = PictureKind::kDepthSteps,
     .to_picture = EachPixel<float, StepsOfDepth>},
    {.output = Output::kDepthPicture,
     .name = "depth_picture",
     .source = OutputSource::kDepth,
     .channel_type = ChannelType::kUint8,
     .channels = 4,
     .picture = PictureKind::kOpaque,
     .to_picture = EachPixel<float, ColorOfDepth>},
    {.output = Output::kIds,
     .name = "ids",
     .source = OutputSource::kVisibility,
     .channel_type = ChannelType::kInt32,
     .channels = 2,
     .empty_word = std::bit_cast<uint32_t>(kNoPixelId.node),
     .picture = PictureKind::kNodeNumbers,
     .to_picture = EachPixel<PixelId, GreyOfId>},
    // Unit vectors in world space, out of the side that is seen.
    {.output = Output::kNormals,
     .name = "normals",
     .source = OutputSource::kShader,
     .channel_type = ChannelType::kFloat32,
     .channels = 3,
     .picture = PictureKind::kFalseColor,
     .to_picture = EachPixel<Float3, ColorOfNormal>},
    // How many primitives cover the sample, hidden or not.
    {.output = Output::kOverdraw,
     .name = "overdraw",
     .source = OutputSource::kOwnPass,
     .channel_type = ChannelType::kInt32,
     .channels = 1,
     .picture = PictureKind::kFalseColor,
     .to_picture = EachPixel<int32_t, HeatColor>},
    // Linear light and alpha, neither clamped, tone-mapped nor premultiplied.
    {.output = Output::kFloatColor,
     .name = "float_color",
     .source = OutputSource::kOwnPass,
     .channel_type = ChannelType::kFloat32,
     .channels = 4},
    // From the eye or, in a parallel view, from the eye's plane along the line of sight.
    {.output = Output::kDistance,
     .name = "distance",
     .source = OutputSource::kPoint,
     .channel_type = ChannelType::kFloat32,
     .channels = 1,
     .empty_word = std::bit_cast<uint32_t>(kNoDistance),
     .picture = PictureKind::kDepthSteps,
     .to_picture = EachPixel<float, StepsOfDepth>},
    // In world space.
    {.output = Output::kPositions,
     .name = "positions",
     .source = OutputSource::kPoint,
     .channel_type = ChannelType::kFloat64,
     .channels = 3,
     .empty_word = kNanWord},
    // Perspective-correct. A line's third is 0, and so are a point's second and third.
    {.output = Output::kBarycentrics,
     .name = "barycentrics",
     .source = OutputSource::kPoint,
     .channel_type = ChannelType::kFloat32,
     .channels = 3},
    // The mesh's first set, before any map's transform or wrapping.
    {.output = Output::kUvs,
     .name = "uvs",
     .source = OutputSource::kPoint,
     .channel_type = ChannelType::kFloat32,
     .channels = 2,
     .empty_word = std::bit_cast<uint32_t>(kNoValue)},
    // In pixels to the right and down, until RenderOptions::flow_to.
    {.output = Output::kFlow,
     .name = "flow",
     .source = OutputSource::kPoint,
     .channel_type = ChannelType::kFloat32,
     .channels = 2},
});

constexpr size_t RowOf(Output output) { return static_cast<size_t>(output); }
constexpr const OutputSpec& SpecOf(Output output) { return kOutputs[RowOf(output)]; }

static_assert(std::ranges::all_of(kOutputs,
                                  [](const OutputSpec& spec) {
                                    return &SpecOf(spec.output) == &spec &&
                                           spec.BytesPerPixel() % sizeof(uint32_t) == 0;
                                  }),
              "rows must be in the order of Output, and pixels must be whole words");

// The C++ type of a pixel with so many channels.
template <ChannelType kType, int kChannels>
struct PixelLayout {
  using Real = std::conditional_t<kType == ChannelType::kFloat64, double, float>;
  using Channel = std::conditional_t<kType == ChannelType::kInt32, int32_t, Real>;
  using Pixel = std::conditional_t<kChannels == 1, Channel, std::array<Channel, kChannels>>;
};
template <>
struct PixelLayout<ChannelType::kUint8, 4> {
  using Pixel = Rgba8;
};
template <>
struct PixelLayout<ChannelType::kInt32, 2> {
  using Pixel = PixelId;
};

template <Output kOutput>
using PixelOf = typename PixelLayout<SpecOf(kOutput).channel_type, SpecOf(kOutput).channels>::Pixel;

class OutputSet {
 public:
  constexpr OutputSet() = default;
  constexpr OutputSet(std::initializer_list<Output> outputs) {
    for (const Output output : outputs) Add(output);
  }

  static constexpr OutputSet From(OutputSource source) {
    OutputSet set;
    for (const OutputSpec& spec : kOutputs) {
      if (spec.source == source) set.Add(spec.output);
    }
    return set;
  }

  constexpr void Add(Output output) { bits_ |= BitOf(output); }
  constexpr bool Has(Output output) const { return (bits_ & BitOf(output)) != 0; }
  constexpr bool HasColors() const { return Has(Output::kColor) || Has(Output::kFloatColor); }
  constexpr bool Empty() const { return bits_ == 0; }
  constexpr OutputSet Without(Output output) const { return OfBits(bits_ & ~BitOf(output)); }

  // Calls `visit(spec)` for each, in the table's order.
  template <class Visit>
  constexpr void ForEach(const Visit& visit) const {
    for (uint32_t rest = bits_; rest != 0; rest &= rest - 1)
      visit(kOutputs[std::countr_zero(rest)]);
  }

  friend constexpr OutputSet operator&(OutputSet a, OutputSet b) {
    return OfBits(a.bits_ & b.bits_);
  }
  friend constexpr OutputSet operator|(OutputSet a, OutputSet b) {
    return OfBits(a.bits_ | b.bits_);
  }

 private:
  static_assert(kOutputs.size() <= 32);
  static constexpr uint32_t BitOf(Output output) { return uint32_t{1} << RowOf(output); }
  static constexpr OutputSet OfBits(uint32_t bits) {
    OutputSet set;
    set.bits_ = bits;
    return set;
  }

  uint32_t bits_ = 0;
};

inline constexpr OutputSet kShadedOutputs = OutputSet::From(OutputSource::kShader);
inline constexpr OutputSet kPointOutputs = OutputSet::From(OutputSource::kPoint);
// Those that describe the one primitive that is visible at a sample.
inline constexpr OutputSet kSurfaceOutputs =
    kShadedOutputs | kPointOutputs | OutputSet::From(OutputSource::kVisibility);

}  // namespace frustum

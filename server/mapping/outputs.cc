#include "server/mapping/outputs.h"

#include <algorithm>

#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

constexpr int kMaxWebpSide = 16383;
constexpr int kDefaultQuality = 90;
constexpr double kMillimetres = 1000;

std::string NameOf(v1::ImageFormat format) {
  return v1::ImageFormat_Name(format).substr(std::string_view("IMAGE_FORMAT_").size());
}

// Any output that is numbers can be raw or NPY. These are the other formats that hold one.
std::vector<v1::ImageFormat> OtherFormatsOf(const OutputSpec& spec) {
  std::vector<v1::ImageFormat> formats;
  if (spec.channel_type == ChannelType::kFloat32 || spec.channel_type == ChannelType::kFloat64)
    formats = {v1::IMAGE_FORMAT_EXR, v1::IMAGE_FORMAT_TIFF};
  if (spec.picture != PictureKind::kNone) formats.push_back(v1::IMAGE_FORMAT_PNG);
  return formats;
}

void CheckFormatOfNumbers(v1::ImageFormat format, const OutputSpec& spec, const Field& field) {
  if (format == v1::IMAGE_FORMAT_RAW || format == v1::IMAGE_FORMAT_NPY) return;
  const std::vector<v1::ImageFormat> others = OtherFormatsOf(spec);
  if (std::ranges::count(others, format) != 0) return;
  std::string choices;
  for (const v1::ImageFormat other : others) choices += ", " + NameOf(other);
  field.Refuse("({}) cannot hold this output; use NPY{} or RAW", NameOf(format), choices);
}

void FillFormatAndQuality(v1::Encoding& encoding, const PixelRect& image, const Field& field) {
  if (encoding.format() == v1::IMAGE_FORMAT_UNSPECIFIED) encoding.set_format(v1::IMAGE_FORMAT_RAW);
  if (!IsWrittenInStrips(encoding.format()) && image.Area() > kMaxPixelsInOneReply) {
    (field / "format")
        .Refuse("({}) is written whole, and so holds at most {} pixels; use PNG or NPY",
                NameOf(encoding.format()), kMaxPixelsInOneReply);
  }
  if (encoding.format() == v1::IMAGE_FORMAT_JPEG || encoding.format() == v1::IMAGE_FORMAT_WEBP) {
    encoding.set_quality(encoding.has_quality()
                             ? InRange(encoding.quality(), 1, 100, field / "quality")
                             : kDefaultQuality);
  } else if (encoding.has_quality()) {
    (field / "quality")
        .Refuse("applies only to JPEG and WebP, not to {}", NameOf(encoding.format()));
  }
}

void CheckFormatOfPicture(v1::ImageFormat format, const PixelRect& image, bool has_alpha,
                          const Field& field) {
  if (has_alpha && (format == v1::IMAGE_FORMAT_JPEG || format == v1::IMAGE_FORMAT_PPM)) {
    field.Refuse("({}) cannot hold the transparent background; use PNG, or make it opaque",
                 NameOf(format));
  }
  if (format == v1::IMAGE_FORMAT_WEBP && std::max(image.Width(), image.Height()) > kMaxWebpSide) {
    field.Refuse("(WEBP) holds at most {} pixels on a side; use PNG", kMaxWebpSide);
  }
}

RequestedOutput ToOutput(const OutputSpec& spec, v1::Encoding encoding, const PixelRect& image,
                         bool has_alpha) {
  const Field field = Field("outputs") / spec.name;
  const bool in_steps =
      spec.picture == PictureKind::kDepthSteps && encoding.format() == v1::IMAGE_FORMAT_PNG;
  if (encoding.has_depth_scale() && !in_steps)
    (field / "depth_scale").Refuse("applies only to depth as PNG, and to distance as PNG");
  FillFormatAndQuality(encoding, image, field);
  if (spec.IsAlwaysPicture()) {
    CheckFormatOfPicture(encoding.format(), image,
                         has_alpha && spec.picture == PictureKind::kWithAlpha, field / "format");
  } else {
    CheckFormatOfNumbers(encoding.format(), spec, field / "format");
  }
  if (spec.picture == PictureKind::kDepthSteps) {
    encoding.set_depth_scale(encoding.has_depth_scale()
                                 ? Positive(encoding.depth_scale(), field / "depth_scale")
                                 : kMillimetres);
  }
  return {&spec, std::move(encoding)};
}

}  // namespace

std::vector<RequestedOutput> ToOutputs(const v1::Outputs& wire, const PixelRect& image,
                                       bool has_alpha) {
  const google::protobuf::Reflection& reflection = *v1::Outputs::GetReflection();
  std::vector<RequestedOutput> outputs;
  for (const OutputSpec& spec : kOutputs) {
    const auto* field = v1::Outputs::descriptor()->FindFieldByName(spec.name);
    if (!reflection.HasField(wire, field)) continue;
    const auto& encoding = static_cast<const v1::Encoding&>(reflection.GetMessage(wire, field));
    outputs.push_back(ToOutput(spec, encoding, image, has_alpha));
  }
  if (outputs.empty() && !wire.has_objects()) {
    v1::Encoding png;
    png.set_format(v1::IMAGE_FORMAT_PNG);
    outputs.push_back(ToOutput(SpecOf(Output::kColor), png, image, has_alpha));
  }
  return outputs;
}

void CheckNodesFit(std::span<const RequestedOutput> outputs, size_t nodes) {
  if (nodes <= kMostNodesInPicture) return;
  for (const auto& [spec, encoding] : outputs) {
    if (spec->picture == PictureKind::kNodeNumbers && encoding.format() == v1::IMAGE_FORMAT_PNG) {
      (Field("outputs") / spec->name / "format")
          .Refuse("(PNG) holds at most {} nodes, and the scene has {}; use NPY or RAW",
                  kMostNodesInPicture, nodes);
    }
  }
}

OutputSet BuffersOf(std::span<const RequestedOutput> outputs) {
  OutputSet buffers;
  for (const RequestedOutput& output : outputs) buffers.Add(output.spec->Buffer());
  return buffers;
}

size_t RawBytesPerPixel(std::span<const RequestedOutput> outputs) {
  size_t bytes = 0;
  for (const RequestedOutput& output : outputs) bytes += output.spec->BytesPerPixel();
  return bytes;
}

bool AnyWrittenWhole(std::span<const RequestedOutput> outputs) {
  return std::ranges::any_of(outputs, [](const RequestedOutput& output) {
    return !IsWrittenInStrips(output.encoding.format());
  });
}

}  // namespace frustum::server

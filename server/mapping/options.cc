#include "server/mapping/options.h"

#include <algorithm>
#include <initializer_list>

#include "server/request_error.h"

namespace frustum::server {
namespace {

constexpr int kDefaultWidth = 1024;
constexpr int kDefaultHeight = 768;
// All four outputs of this many pixels still fit protobuf's limit of 2 GiB for a message.
constexpr int64_t kMaxPixels = int64_t{1} << 26;
constexpr int kMaxWebpSide = 16383;
constexpr int kDefaultQuality = 90;

int InRange(int64_t value, int least, int greatest, const Field& field) {
  if (value < least || value > greatest)
    field.Refuse("({}) must be from {} to {}", value, least, greatest);
  return static_cast<int>(value);
}

Viewport ToViewport(const v1::Viewport& wire, const Field& field) {
  return {InRange(wire.left(), -kMaxImageSide, kMaxImageSide, field / "left"),
          InRange(wire.bottom(), -kMaxImageSide, kMaxImageSide, field / "bottom"),
          InRange(wire.width(), 1, kMaxImageSide, field / "width"),
          InRange(wire.height(), 1, kMaxImageSide, field / "height")};
}

Shading ToShading(v1::Shading shading, bool has_lights) {
  switch (shading) {
    case v1::SHADING_UNLIT:
      return Shading::kUnlit;
    case v1::SHADING_FLAT:
      return Shading::kFlat;
    case v1::SHADING_GOURAUD:
      return Shading::kGouraud;
    case v1::SHADING_PHONG:
      return Shading::kPhong;
    default:
      return has_lights ? Shading::kPhong : Shading::kUnlit;
  }
}

std::string NameOf(v1::ImageFormat format) {
  return v1::ImageFormat_Name(format).substr(std::string_view("IMAGE_FORMAT_").size());
}

// Every output can be raw or NPY.
void CheckFormat(const v1::Encoding& encoding, std::initializer_list<v1::ImageFormat> others,
                 const Field& field) {
  const v1::ImageFormat format = encoding.format();
  if (format == v1::IMAGE_FORMAT_RAW || format == v1::IMAGE_FORMAT_NPY ||
      std::ranges::count(others, format) != 0)
    return;
  std::string choices;
  for (const v1::ImageFormat other : others) choices += ", " + NameOf(other);
  (field / "format")
      .Refuse("({}) cannot hold this output; use NPY{} or RAW", NameOf(format), choices);
}

void FillDefaults(v1::Encoding& encoding, const Field& field) {
  if (encoding.format() == v1::IMAGE_FORMAT_UNSPECIFIED) encoding.set_format(v1::IMAGE_FORMAT_RAW);
  if (encoding.format() == v1::IMAGE_FORMAT_JPEG || encoding.format() == v1::IMAGE_FORMAT_WEBP) {
    encoding.set_quality(encoding.has_quality()
                             ? InRange(encoding.quality(), 1, 100, field / "quality")
                             : kDefaultQuality);
  } else if (encoding.has_quality()) {
    (field / "quality")
        .Refuse("applies only to JPEG and WebP, not to {}", NameOf(encoding.format()));
  }
}

void CheckColorFormat(v1::ImageFormat format, const RenderOptions& options, bool has_alpha,
                      const Field& field) {
  if (has_alpha && (format == v1::IMAGE_FORMAT_JPEG || format == v1::IMAGE_FORMAT_PPM)) {
    field.Refuse("({}) cannot hold the transparent background; use PNG, or make it opaque",
                 NameOf(format));
  }
  if (format == v1::IMAGE_FORMAT_WEBP && std::max(options.width, options.height) > kMaxWebpSide) {
    field.Refuse("(WEBP) holds at most {} pixels on a side; use PNG", kMaxWebpSide);
  }
}

}  // namespace

RenderOptions ToOptions(const v1::RenderOptions& wire, const v1::Scene& scene) {
  const Field field("options");
  RenderOptions options;
  options.width =
      wire.has_width() ? InRange(wire.width(), 1, kMaxImageSide, field / "width") : kDefaultWidth;
  options.height = wire.has_height() ? InRange(wire.height(), 1, kMaxImageSide, field / "height")
                                     : kDefaultHeight;
  if (wire.has_width() != wire.has_height()) {
    (field / (wire.has_width() ? "height" : "width"))
        .Refuse("is missing; give both width and height, or neither");
  }
  if (wire.has_viewport()) options.viewport = ToViewport(wire.viewport(), field / "viewport");
  if (wire.has_samples() && wire.samples() != 1)
    (field / "samples").Refuse("({}) must be 1", wire.samples());
  options.shading = ToShading(wire.shading(), !scene.lights().empty());
  if (wire.cull() == v1::CULL_BACK) options.cull = Cull::kBack;
  if (wire.cull() == v1::CULL_FRONT) options.cull = Cull::kFront;
  if (wire.interpolation() == v1::INTERPOLATION_AFFINE)
    options.interpolation = Interpolation::kAffine;
  if (wire.sample_point() == v1::SAMPLE_POINT_CORNER) options.sample_point = SamplePoint::kCorner;
  return options;
}

v1::Outputs ToOutputs(v1::Outputs outputs, const RenderOptions& options, bool has_alpha) {
  if (int64_t{options.width} * options.height > kMaxPixels) {
    Field("options.width")
        .Refuse("x height ({} x {}) is more than the limit of {} pixels", options.width,
                options.height, kMaxPixels);
  }
  const Field field("outputs");
  if (outputs.ByteSizeLong() == 0) outputs.mutable_color()->set_format(v1::IMAGE_FORMAT_PNG);
  if (outputs.has_color()) {
    FillDefaults(*outputs.mutable_color(), field / "color");
    CheckColorFormat(outputs.color().format(), options, has_alpha, field / "color" / "format");
  }
  if (outputs.has_depth()) {
    FillDefaults(*outputs.mutable_depth(), field / "depth");
    CheckFormat(outputs.depth(), {v1::IMAGE_FORMAT_EXR, v1::IMAGE_FORMAT_TIFF}, field / "depth");
  }
  if (outputs.has_ids()) {
    FillDefaults(*outputs.mutable_ids(), field / "ids");
    CheckFormat(outputs.ids(), {}, field / "ids");
  }
  if (outputs.has_normals()) {
    FillDefaults(*outputs.mutable_normals(), field / "normals");
    CheckFormat(outputs.normals(),
                {v1::IMAGE_FORMAT_EXR, v1::IMAGE_FORMAT_TIFF, v1::IMAGE_FORMAT_PNG},
                field / "normals");
  }
  return outputs;
}

}  // namespace frustum::server

#include "server/mapping/outputs.h"

#include <algorithm>
#include <initializer_list>

#include "server/codec/image_encoder.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

constexpr int kMaxWebpSide = 16383;
constexpr int kDefaultQuality = 90;
constexpr double kMillimetres = 1000;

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

void FillDefaults(v1::Encoding& encoding, const PixelRect& image, const Field& field,
                  bool is_depth = false) {
  if (encoding.has_depth_scale() && !(is_depth && encoding.format() == v1::IMAGE_FORMAT_PNG))
    (field / "depth_scale").Refuse("applies only to depth as PNG");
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

void CheckColorFormat(v1::ImageFormat format, const PixelRect& image, bool has_alpha,
                      const Field& field) {
  if (has_alpha && (format == v1::IMAGE_FORMAT_JPEG || format == v1::IMAGE_FORMAT_PPM)) {
    field.Refuse("({}) cannot hold the transparent background; use PNG, or make it opaque",
                 NameOf(format));
  }
  if (format == v1::IMAGE_FORMAT_WEBP && std::max(image.Width(), image.Height()) > kMaxWebpSide) {
    field.Refuse("(WEBP) holds at most {} pixels on a side; use PNG", kMaxWebpSide);
  }
}

}  // namespace

v1::Outputs ToOutputs(v1::Outputs outputs, const PixelRect& image, bool has_alpha) {
  const Field field("outputs");
  if (outputs.ByteSizeLong() == 0) outputs.mutable_color()->set_format(v1::IMAGE_FORMAT_PNG);
  if (outputs.has_color()) {
    FillDefaults(*outputs.mutable_color(), image, field / "color");
    CheckColorFormat(outputs.color().format(), image, has_alpha, field / "color" / "format");
  }
  if (outputs.has_depth()) {
    v1::Encoding& depth = *outputs.mutable_depth();
    FillDefaults(depth, image, field / "depth", /*is_depth=*/true);
    CheckFormat(depth, {v1::IMAGE_FORMAT_EXR, v1::IMAGE_FORMAT_TIFF, v1::IMAGE_FORMAT_PNG},
                field / "depth");
    depth.set_depth_scale(depth.has_depth_scale()
                              ? Positive(depth.depth_scale(), field / "depth" / "depth_scale")
                              : kMillimetres);
  }
  if (outputs.has_depth_picture()) {
    FillDefaults(*outputs.mutable_depth_picture(), image, field / "depth_picture");
    CheckColorFormat(outputs.depth_picture().format(), image, false,
                     field / "depth_picture" / "format");
  }
  if (outputs.has_ids()) {
    FillDefaults(*outputs.mutable_ids(), image, field / "ids");
    CheckFormat(outputs.ids(), {}, field / "ids");
  }
  if (outputs.has_normals()) {
    FillDefaults(*outputs.mutable_normals(), image, field / "normals");
    CheckFormat(outputs.normals(),
                {v1::IMAGE_FORMAT_EXR, v1::IMAGE_FORMAT_TIFF, v1::IMAGE_FORMAT_PNG},
                field / "normals");
  }
  if (outputs.has_overdraw()) {
    FillDefaults(*outputs.mutable_overdraw(), image, field / "overdraw");
    CheckFormat(outputs.overdraw(), {v1::IMAGE_FORMAT_PNG}, field / "overdraw");
  }
  return outputs;
}

size_t RawBytesPerPixel(const v1::Outputs& outputs) {
  return 4 * (int{outputs.has_color()} + int{outputs.has_depth()} +
              int{outputs.has_depth_picture()} + 2 * int{outputs.has_ids()} +
              3 * int{outputs.has_normals()} + int{outputs.has_overdraw()});
}

bool AnyWrittenWhole(const v1::Outputs& outputs) {
  for (const v1::Encoding* encoding :
       {&outputs.color(), &outputs.depth(), &outputs.depth_picture(), &outputs.normals()}) {
    if (encoding->format() != v1::IMAGE_FORMAT_UNSPECIFIED &&
        !IsWrittenInStrips(encoding->format()))
      return true;
  }
  return false;
}

}  // namespace frustum::server

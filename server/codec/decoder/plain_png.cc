#include <png.h>

#include <string_view>

#include "server/codec/decoder/decoders.h"

namespace frustum::server {
namespace {

void TakeBytes(png_structp png, png_bytep out, size_t count) {
  std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
  if (rest.copy(reinterpret_cast<char*>(out), count) < count) png_error(png, "it is cut short");
  rest.remove_prefix(count);
}

// libpng jumps back here after an error, so nothing in this function may have a destructor.
bool ReadPng(png_structp png, png_infop info, const ConversionRequest& request, v1::Image& raw) {
  if (setjmp(png_jmpbuf(png)) != 0) return false;
  png_read_info(png, info);
  if (png_get_bit_depth(png, info) > 8 || png_get_interlace_type(png, info) != PNG_INTERLACE_NONE)
    return false;
  png_set_expand(png);
  png_read_update_info(png, info);
  StartImage(request, png_get_image_width(png, info), png_get_image_height(png, info),
             png_get_channels(png, info), raw);
  for (size_t y = 0; !raw.data().empty() && y < raw.height(); ++y)
    png_read_row(png, RowOf(raw, y), nullptr);
  return true;
}

struct PngReader {
  ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }

  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
};

}  // namespace

std::optional<v1::Image> DecodePlainPng(const ConversionRequest& request) {
  const PngReader reader;
  if (reader.info == nullptr) return std::nullopt;
  std::string_view rest = request.image().data();
  png_set_read_fn(reader.png, &rest, TakeBytes);
  v1::Image raw;
  raw.set_format(v1::IMAGE_FORMAT_PNG);
  if (!ReadPng(reader.png, reader.info, request, raw)) return std::nullopt;
  return raw;
}

}  // namespace frustum::server

#include <csetjmp>
#include <cstdio>

#include "server/codec/decoder/decoders.h"

// It needs <cstdio> first.
#include <jpeglib.h>

namespace frustum::server {
namespace {

struct JpegReader {
  ~JpegReader() { jpeg_destroy_decompress(&jpeg); }

  jpeg_decompress_struct jpeg{};
  jpeg_error_mgr errors{};
  std::jmp_buf on_error{};
};

[[noreturn]] void GiveUp(j_common_ptr jpeg) {
  std::longjmp(static_cast<JpegReader*>(jpeg->client_data)->on_error, 1);
}

// GiveUp jumps back here, so nothing in this function may have a destructor.
bool ReadJpeg(JpegReader& reader, const ConversionRequest& request, v1::Image& raw) {
  jpeg_decompress_struct& jpeg = reader.jpeg;
  jpeg.client_data = &reader;
  jpeg.err = jpeg_std_error(&reader.errors);
  reader.errors.error_exit = GiveUp;
  // A negative level is a warning of damage.
  reader.errors.emit_message = [](j_common_ptr same, int level) {
    if (level < 0) GiveUp(same);
  };
  if (setjmp(reader.on_error) != 0) return false;
  jpeg_create_decompress(&jpeg);
  const std::string& file = request.image().data();
  jpeg_mem_src(&jpeg, reinterpret_cast<const uint8_t*>(file.data()), file.size());
  jpeg_read_header(&jpeg, TRUE);
  if (jpeg.out_color_space != JCS_RGB && jpeg.out_color_space != JCS_GRAYSCALE) return false;
  StartImage(request, jpeg.image_width, jpeg.image_height, jpeg.num_components, raw);
  if (raw.data().empty()) return true;
  jpeg_start_decompress(&jpeg);
  for (size_t y = 0; y < raw.height(); ++y) {
    JSAMPROW row = RowOf(raw, y);
    if (jpeg_read_scanlines(&jpeg, &row, 1) != 1) return false;
  }
  return true;
}

}  // namespace

std::optional<v1::Image> DecodePlainJpeg(const ConversionRequest& request) {
  JpegReader reader;
  v1::Image raw;
  raw.set_format(v1::IMAGE_FORMAT_JPEG);
  if (!ReadJpeg(reader, request, raw)) return std::nullopt;
  return raw;
}

}  // namespace frustum::server

#include "client/library/png_joiner.h"

#include <zlib.h>

namespace frustum {
namespace {

void PutBigEndian(uLong value, char* bytes) {
  for (int i = 0; i < 4; ++i) bytes[i] = static_cast<char>(value >> (24 - 8 * i));
}

// The file ends with "IDAT", two bytes, the checksum, that chunk's CRC, and an empty chunk.
void PutChecksum(uint32_t adler, std::string& end_of_file) {
  constexpr size_t kFromName = 4 + 2 + 4 + 4 + 12;
  if (end_of_file.size() < kFromName) return;
  char* name = &end_of_file[end_of_file.size() - kFromName];
  PutBigEndian(adler, name + 6);
  PutBigEndian(crc32(0, reinterpret_cast<const Bytef*>(name), 10), name + 10);
}

}  // namespace

void PngJoiner::Mend(v1::RenderStripsResponse& strip) {
  Mend(strip, *strip.mutable_frame(), 0);
  if (strip.frame().has_right_eye()) Mend(strip, *strip.mutable_frame()->mutable_right_eye(), 1);
}

void PngJoiner::Mend(const v1::RenderStripsResponse& strip, v1::Frame& frame, int eye) {
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  v1::Frame::GetReflection()->ListFields(frame, &fields);
  for (const auto* field : fields) {
    if (field->message_type() != v1::Image::descriptor()) continue;
    auto& image =
        static_cast<v1::Image&>(*v1::Frame::GetReflection()->MutableMessage(&frame, field));
    if (!image.has_adler32()) continue;
    const z_off_t row_bytes = 1 + z_off_t{image.width()} * image.channels() *
                                      (image.channel_type() == v1::CHANNEL_TYPE_UINT16 ? 2 : 1);
    uint32_t& checksum = checksums_.try_emplace({eye, field->number()}, 1).first->second;
    checksum = static_cast<uint32_t>(
        adler32_combine(checksum, image.adler32(), strip.row_count() * row_bytes));
    image.clear_adler32();
    if (strip.index() + 1 == strip.strip_count()) PutChecksum(checksum, *image.mutable_data());
  }
}

}  // namespace frustum

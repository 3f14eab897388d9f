#include <gtest/gtest.h>
#include <zlib.h>

#include "client/library/png_joiner.h"

namespace frustum::test {
namespace {

uint32_t BigEndianAt(const std::string& bytes, size_t place) {
  uint32_t value = 0;
  for (size_t i = 0; i < 4; ++i) value = value << 8 | static_cast<uint8_t>(bytes[place + i]);
  return value;
}

TEST(PngJoiner, LastStripGetsTheChecksumOfAllRows) {
  // Three filtered rows of two grey pixels: one in the first strip, and two in the second.
  const std::string rows = "\1ab\2cd\3ef";
  const auto adler_of = [](const std::string& bytes) {
    return static_cast<uint32_t>(
        adler32(1, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size())));
  };
  PngJoiner joiner;
  v1::RenderStripsResponse strip;
  strip.set_strip_count(2);
  v1::Image& image = *strip.mutable_frame()->mutable_depth_picture();
  image.set_width(2);
  image.set_channels(1);
  for (const uint32_t index : {0, 1}) {
    strip.set_index(index);
    strip.set_row_count(index + 1);
    image.set_adler32(adler_of(rows.substr(3 * index, 3 * strip.row_count())));
    image.set_data("IDAT..sum?crc?" + std::string(12, 'e'));
    joiner.Mend(strip);
    EXPECT_FALSE(image.has_adler32());
  }
  EXPECT_EQ(BigEndianAt(image.data(), 6), adler_of(rows));
  EXPECT_EQ(BigEndianAt(image.data(), 10),
            crc32(0, reinterpret_cast<const Bytef*>(image.data().data()), 10));
}

}  // namespace

}  // namespace frustum::test

#include "client/formats/files/image_size.h"

#include <gtest/gtest.h>

#include "tests/support/program.h"

namespace frustum::test {
namespace {

using namespace std::string_literals;

TEST(ImageSize, IsThatOfTheJpegsFrameAndNotOfItsThumbnail) {
  const std::string thumbnail = "\xFF\xC0\0\x11\x08\0\x02\0\x03"s;
  const std::string file = "\xFF\xD8\xFF\xE1\0\x0B"s + thumbnail +
                           "\xFF\xC4\0\x02\xFF\xFF\xC2\0\x11\x08\x01\x02\x03\x04"s;
  const Folder folder;
  EXPECT_EQ(client::ReadImageSize(folder.Write("a", file)), (client::ImageSize{0x304, 0x102}));
  for (size_t length = 0; length < file.size(); ++length)
    EXPECT_EQ(client::ReadImageSize(folder.Write("a", file.substr(0, length))), std::nullopt);
}

TEST(ImageSize, IsThatOfTheExrsDataWindow) {
  const std::string file = "v/1\1\2\0\0\0a\0b\0\1\0\0\0xdataWindow\0box2i\0\x10\0\0\0"s +
                           "\2\0\0\0\xFF\xFF\xFF\xFF\x08\0\0\0\3\0\0\0"s;
  EXPECT_EQ(client::ReadImageSize(Folder().Write("a", file)), (client::ImageSize{7, 5}));
}

}  // namespace
}  // namespace frustum::test

#include "client/cli/output/output_name.h"

#include "tests/support/failures.h"

namespace frustum::test {
namespace {

TEST(OutputName, OnlyThePlacesThatHaveAMeaningAreFilled) {
  EXPECT_EQ(client::NameFrom("f%03d.png", {.number = 7}), "f007.png");
  EXPECT_EQ(client::NameFrom("%s%n 100%%-%d.png", {.number = 1234}), "%s%n 100%-1234.png");
  EXPECT_EQ(client::NameFrom("{name}/{camera}%d.png", {.input = "%d"}), "%d/{camera}%d.png");
}

TEST(OutputName, ExtensionPicksTheFormatInAnyCase) {
  EXPECT_EQ(client::FormatOf("a.b/c.JPEG"), v1::IMAGE_FORMAT_JPEG);
  EXPECT_THAT(ComplaintOf([] { client::FormatOf("c.doc"); }), testing::HasSubstr(".png"));
}

}  // namespace
}  // namespace frustum::test

#include "server/request_error.h"

#include <gtest/gtest.h>

namespace frustum::test {
namespace {

TEST(Field, PathOfAnyLengthIsSpeltOut) {
  server::Field field("scene");
  std::string expected = "scene";
  for (int i = 0; i < 40; ++i) {
    field = (field / "children")[i * 50'000'000];
    expected += ".children[" + std::to_string(i * 50'000'000) + "]";
    EXPECT_EQ(field.path(), expected);
  }
  EXPECT_EQ((server::Field() / "camera").path(), "camera");
}

}  // namespace
}  // namespace frustum::test

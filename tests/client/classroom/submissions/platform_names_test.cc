#include <gtest/gtest.h>

#include "client/classroom/submissions/platform_names.h"

namespace frustum::test {
namespace {

TEST(PlatformNames, CanvasSuffixComesBeforeEveryExtension) {
  EXPECT_EQ(client::WithoutCanvasSuffix("hw-2-1.tar.gz"), "hw-2.tar.gz");
  EXPECT_EQ(client::WithoutCanvasSuffix("Makefile-7"), "Makefile");
  EXPECT_EQ(client::WithoutCanvasSuffix("a-0e8400aa-e29b-41d4-a716-446655440000.png"), "a.png");
  EXPECT_EQ(client::WithoutCanvasSuffix("a-b.png"), "");
}

TEST(PlatformNames, MoodlesDefaultGroupHasNoIdAndAFileMayRepeatTheMarker) {
  const auto name =
      client::ParseMoodleName("Default group_assignsubmission_file_B_2_assignsubmission_file.zip")
          .value_or(client::PlatformName());
  EXPECT_EQ(name.student, "Default group");
  EXPECT_EQ(name.id, "");
  EXPECT_EQ(name.own_name, "B_2_assignsubmission_file.zip");
}

}  // namespace

}  // namespace frustum::test

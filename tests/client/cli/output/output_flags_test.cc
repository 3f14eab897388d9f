#include <gtest/gtest.h>

#include <algorithm>

#include "client/cli/output/output_flags.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::test {
namespace {

TEST(OutputFlags, EveryOutputOfTheContractHasOneAndAnImageInTheFrame) {
  const google::protobuf::Descriptor& outputs = *v1::Outputs::descriptor();
  EXPECT_EQ(std::ssize(client::kOutputFlags), outputs.field_count());
  for (int i = 0; i < outputs.field_count(); ++i) {
    const std::string& name = outputs.field(i)->name();
    EXPECT_EQ(std::ranges::count(client::kOutputFlags, name, &client::OutputFlag::field), 1)
        << name;
    EXPECT_NE(v1::Frame::descriptor()->FindFieldByName(name), nullptr) << name;
  }
}

}  // namespace

}  // namespace frustum::test

#include <gtest/gtest.h>

#include <algorithm>

#include "client/cli/output/output_flags.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::test {
namespace {

TEST(OutputFlags, EveryOutputOfTheContractHasOneAndAnImageInTheFrame) {
  const google::protobuf::Descriptor& outputs = *v1::Outputs::descriptor();
  // The field `shared_memory` is not an output, but says where they go.
  EXPECT_EQ(std::ssize(client::kOutputFlags) + 1, outputs.field_count());
  for (int i = 0; i < outputs.field_count(); ++i) {
    const std::string& name = outputs.field(i)->name();
    if (name == "shared_memory") continue;
    EXPECT_EQ(std::ranges::count(client::kOutputFlags, name, &client::OutputFlag::field), 1)
        << name;
    EXPECT_NE(v1::Frame::descriptor()->FindFieldByName(name), nullptr) << name;
  }
}

}  // namespace

}  // namespace frustum::test

#include "server/rpc/reply_bytes.h"

#include <gtest/gtest.h>

#include "frustum/v1/render_service.pb.h"

namespace frustum::test {
namespace {

std::string Joined(const grpc::ByteBuffer& bytes) {
  grpc::Slice whole;
  EXPECT_TRUE(bytes.DumpToSingleSlice(&whole).ok());
  return {whole.begin(), whole.end()};
}

TEST(ReplyBytes, AreThoseOfTheMessageWithStringsOfAnyLength) {
  EXPECT_EQ(Joined(server::BytesOfReply(std::make_shared<v1::Frame>())), "");
  for (const size_t first : {0, 1, 17, 65'500, 65'536, 300'000}) {
    for (const size_t last : {0, 3, 70'000}) {
      const auto frame = std::make_shared<v1::Frame>();
      frame->mutable_color()->set_data(std::string(first, 'a'));
      frame->mutable_depth()->set_data(std::string(first, 'b'));
      frame->add_objects()->set_mask(std::string(last, 'c'));
      EXPECT_TRUE(Joined(server::BytesOfReply(frame)) == frame->SerializeAsString())
          << first << " and " << last;
    }
  }
}

TEST(ReplyBytes, KeepTheMessageThatTheyPointInto) {
  auto image = std::make_shared<v1::Image>();
  image->set_data(std::string(1'000'000, 'a'));
  grpc::ByteBuffer bytes = server::BytesOfReply(image);
  const std::weak_ptr<v1::Image> watched = std::exchange(image, nullptr);
  EXPECT_FALSE(watched.expired());
  bytes.Clear();
  EXPECT_TRUE(watched.expired());
}

}  // namespace
}  // namespace frustum::test

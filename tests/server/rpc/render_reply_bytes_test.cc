#include "server/rpc/render_reply_bytes.h"

#include "tests/support/moving_scenes.h"

namespace frustum::test {
namespace {

TEST(RenderReplyBytes, AreAResponseWithTheImagesThatAStreamGives) {
  v1::RenderRequest request = Playground();
  request.MergeFrom(FromYaml(R"({options: {stereo: {layout: pair}},
      outputs: {depth: {format: npy}, depth_picture: {format: npy}, normals: {format: png}}})"));
  server::JobContext context(SharedResources());
  grpc::Slice bytes;
  ASSERT_TRUE(server::BytesOfRender(server::RunSplitRender(request, context))
                  .DumpToSingleSlice(&bytes)
                  .ok());
  v1::RenderResponse response;
  ASSERT_TRUE(response.ParseFromArray(bytes.begin(), static_cast<int>(bytes.size())));
  EXPECT_EQ(response.ByteSizeLong(), bytes.size()) << "no field may come twice";
  EXPECT_EQ(v1::RenderResponse::descriptor()->field_count(), 1) << "only the frame is written";

  auto frames = SameFields<v1::RenderFramesRequest>(request);
  frames.mutable_turntable()->set_frame_count(1);
  EXPECT_TRUE(BytesOfFrame(response.frame()) ==
              BytesOfFrame(server::FramesJob(frames, context).Next().frame()));
}

}  // namespace
}  // namespace frustum::test

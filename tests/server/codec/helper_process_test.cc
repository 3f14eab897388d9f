#include "server/codec/helper_process.h"

#include <csignal>

#include "server/codec/image_codec.h"
#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

TEST(HelperProcess, StartsOnFirstNeedAndAgainAfterItDies) {
  server::ConversionRequest request;
  *request.mutable_image() = RawImage({1, 1, {{1, 2, 3, 255}}});
  request.mutable_encoding()->set_format(v1::IMAGE_FORMAT_BMP);
  server::HelperProcess helper(kBinFolder / "frustum-codec");
  EXPECT_EQ(helper.pid(), 0);
  EXPECT_TRUE(helper.Convert(request).has_image());

  const pid_t first = helper.pid();
  ASSERT_GT(first, 0);
  kill(first, SIGKILL);
  EXPECT_TRUE(helper.Convert(request).has_image());
  EXPECT_NE(helper.pid(), first);
}

TEST(HelperProcess, DeathIsBlamedOnlyOnATextureThatCrashesIt) {
  const auto code_after = [](const std::string& signal, bool as_shown) {
    const Folder folder;
    // It greets, and dies on a request.
    const auto helper = folder.Write(
        "helper", "#!/bin/sh\nhead -c 8 /dev/zero >&0; read -r _; kill -" + signal + " $$");
    std::filesystem::permissions(helper, std::filesystem::perms::owner_all);
    v1::Image file;
    file.set_data("P6\n");
    try {
      server::ImageCodec(helper).Decode(file, {1, 1}, server::Field("image"), {},
                                        {.as_shown = as_shown});
    } catch (const server::RequestError& error) {
      return error.code;
    }
    return grpc::OK;
  };
  EXPECT_EQ(code_after("SEGV", false), grpc::INVALID_ARGUMENT);
  EXPECT_EQ(code_after("SEGV", true), grpc::INTERNAL);
  EXPECT_EQ(code_after("KILL", false), grpc::INTERNAL);
}

TEST(HelperProcess, MissingProgramIsNotBlamedOnTheImage) {
  EXPECT_THROW(server::HelperProcess(kBinFolder / "absent").Convert({}), std::runtime_error);
}

}  // namespace
}  // namespace frustum::test

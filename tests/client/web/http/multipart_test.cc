#include "client/web/http/multipart.h"

#include <gtest/gtest.h>

#include "client/web/http/message.h"

namespace frustum::client::web {
namespace {

std::string BodyWithPart(const std::string& disposition, const std::string& bytes) {
  return "--b\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n" + bytes + "\r\n--b--";
}

TEST(Multipart, BytesComeOutAsTheyWentIn) {
  using namespace std::string_literals;
  for (const std::string& bytes : {""s, "\r\n"s, "\r\n\r\n--a\r\n-"s, " --b"s, "\0\xFF\n--b"s}) {
    const std::string body = "preamble\r\n" + BodyWithPart("name=file", bytes) + "\r\nepilogue";
    const std::vector<Part> parts = SplitMultipart(body, "b");
    ASSERT_EQ(parts.size(), 1);
    EXPECT_EQ(parts[0].bytes, bytes);
  }
}

TEST(Multipart, FileNamesAreReadAsEachClientWritesThem) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"(filename="a; b=c.png")", "a; b=c.png"},
      {R"(FILENAME=a.png)", "a.png"},
      {R"(filename="a%22b 100%.png")", "a\"b 100%.png"},  // Browsers.
      {R"(filename="a\"b.png")", "a\"b.png"},             // Go, and older curl.
      {R"(filename="maps\a.png")", "maps\\a.png"},
      {R"(filename="=?utf-8?B?w6k=?="; filename*=utf-8''%C3%A9)", "\u00E9"}};  // .NET.
  for (const auto& [written, name] : cases) {
    const std::string body = BodyWithPart(written + "; name=\"file\"", "");
    const Part part = SplitMultipart(body, "b").at(0);
    EXPECT_EQ(part.file_name, name);
    EXPECT_EQ(part.name, "file");
  }
}

TEST(Multipart, BodyThatIsCutAnywhereIsRefused) {
  const std::string body = BodyWithPart("name=file; filename=a", "bytes");
  for (size_t size = 0; size < body.size(); ++size)
    EXPECT_THROW(SplitMultipart(body.substr(0, size), "b"), HttpError) << size;
}

TEST(Multipart, BoundaryMayBeQuotedAndFollowOtherParameters) {
  EXPECT_EQ(BoundaryOf(R"(Multipart/Form-Data; charset=utf-8; Boundary="a b;c")"), "a b;c");
  EXPECT_THROW(BoundaryOf("multipart/form-data"), HttpError);
}

}  // namespace
}  // namespace frustum::client::web

#include <filesystem>

#include "client/formats/files/files.h"
#include "server/codec/helper_process.h"
#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

server::ConversionRequest RequestToDecode(const std::string& file, uint64_t max_pixels = 1 << 20) {
  server::ConversionRequest request;
  request.mutable_image()->set_data(file);
  request.set_max_side(4096);
  request.set_max_pixels(max_pixels);
  return request;
}

TEST(Decoder, GivesTheBytesThatTheCodecGives) {
  server::HelperProcess decoder(kBinFolder / "frustum-decode");
  server::HelperProcess codec(kBinFolder / "frustum-codec");
  std::map<std::string, int> decoded;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator("/usr/share/assimp/models")) {
    const std::string extension = entry.path().extension();
    if (extension != ".png" && extension != ".jpg") continue;
    const server::ConversionRequest request = RequestToDecode(client::ReadFile(entry.path()));
    const server::ConversionResponse response = decoder.Convert(request);
    if (!response.has_image()) continue;
    ++decoded[extension];
    EXPECT_TRUE(response.SerializeAsString() == codec.Convert(request).SerializeAsString())
        << entry.path();
  }
  EXPECT_GE(decoded[".png"], 10);
  EXPECT_GE(decoded[".jpg"], 10);
}

TEST(Decoder, DeclinesAFileThatIsCutShortAndOnlyMeasuresOneThatIsTooLarge) {
  server::HelperProcess decoder(kBinFolder / "frustum-decode");
  for (const char* path : {kCratePath, "/usr/share/assimp/models/OBJ/SpiderTex.jpg"}) {
    const std::string file = client::ReadFile(path);
    for (const size_t size : {size_t{0}, size_t{20}, file.size() / 2}) {
      const server::ConversionResponse cut = decoder.Convert(RequestToDecode(file.substr(0, size)));
      EXPECT_EQ(cut.error(), "it is not a plain PNG or JPEG file") << path << ", " << size;
    }
    const v1::Image measured = decoder.Convert(RequestToDecode(file, 100)).image();
    EXPECT_GT(measured.width() * measured.height(), 100U);
    EXPECT_EQ(measured.data(), "");
  }
}

}  // namespace
}  // namespace frustum::test

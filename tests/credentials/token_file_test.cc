#include "credentials/token_file.h"

#include <gmock/gmock.h>

namespace frustum::test {
namespace {

using testing::ElementsAre;

std::string RefusalOf(const std::string& bytes) {
  try {
    ParseTokenFile(bytes, "tokens");
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "";
}

std::string Encoded(const std::u16string& text, int unit_bytes, bool big_endian) {
  std::string bytes;
  for (const uint32_t unit : text) {
    for (int i = 0; i < unit_bytes; ++i)
      bytes += static_cast<char>(unit >> 8 * (big_endian ? unit_bytes - 1 - i : i));
  }
  return bytes;
}

TEST(TokenFile, NoWordOfACommentIsAToken) {
  EXPECT_THAT(ParseTokenFile("# staff\none\n\n \t# revoked: KEY\n#KEY\n  tw#o\t\n# café", ""),
              ElementsAre("one", "tw#o"));
  EXPECT_THAT(ParseTokenFile("# nobody\n", ""), ElementsAre());
}

TEST(TokenFile, LineWithASpaceIsRefusedByItsNumberAndNotQuoted) {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    for (const char* line : {"secret # Ann", "secret\tother", "// secret"}) {
      const std::string refusal =
          RefusalOf(std::string("# staff").append(end).append(end).append(line).append(end));
      EXPECT_THAT(refusal, testing::StartsWith("tokens:3: this line has a space"));
      EXPECT_THAT(refusal, testing::Not(testing::HasSubstr("secret")));
    }
  }
}

TEST(TokenFile, TokenThatGrpcCannotSendIsRefused) {
  for (const std::string& line : {std::string("a\u00A0b"), std::string("abc\0d", 5)})
    EXPECT_THAT(RefusalOf("one\n" + line), testing::StartsWith("tokens:2: this line has a char"));
}

TEST(TokenFile, ByteOrderMarkHidesNoCommentEvenInJoinedFiles) {
  EXPECT_THAT(ParseTokenFile("\uFEFF#old\r\none\r\n\uFEFF#older\r\ntwo", ""),
              ElementsAre("one", "two"));
}

TEST(TokenFile, WideEncodingsGiveTheSameTokens) {
  // One byte of U+010A is that of a line feed.
  const std::u16string text = u"# \u010Aold\r\none\r\ntwo";
  for (const int unit_bytes : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      for (const std::u16string mark : {u"", u"\uFEFF"}) {
        const std::string bytes = Encoded(mark + text, unit_bytes, big_endian);
        EXPECT_THAT(ParseTokenFile(bytes, ""), ElementsAre("one", "two"));
        EXPECT_THAT(RefusalOf(bytes.substr(0, bytes.size() - 1)),
                    testing::StartsWith("tokens: this starts as UTF-"));
      }
    }
  }
}

}  // namespace
}  // namespace frustum::test

#include "client/formats/document/document.h"

#include "tests/support/failures.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST(Document, FieldsKnowTheirLinesInJsonAndYaml) {
  for (const client::Value& root : {client::ParseJson("{\"a\": {\n\"lookAt\": [1,\n2]}}", "f"),
                                    client::ParseYaml("a:\n  lookAt: [1,\n    2]", "f")}) {
    EXPECT_EQ(client::LineOf(root, "a.look_at"), 2);
    EXPECT_EQ(client::LineOf(root, "a.look_at[1]"), 3);
    EXPECT_EQ(client::LineOf(root, "a.absent"), 1);
  }
}

TEST(Document, SyntaxErrorNamesItsLine) {
  EXPECT_THAT(ComplaintOf([] { client::ParseJson("{\n\"a\": 1\n\"b\": 2}", "f.json"); }),
              StartsWith("f.json:3: "));
  EXPECT_THAT(ComplaintOf([] { client::ParseYaml("a: 1\nb: c: d", "f.yaml"); }),
              StartsWith("f.yaml:2: "));
}

TEST(Document, SyntaxErrorNamesACauseThatIsHardToSee) {
  const auto json = [](const char* text) {
    return ComplaintOf([&] { client::ParseJson(text, "f"); });
  };
  EXPECT_THAT(json("{\n\"a\": \"caf\xE9\"}"), HasSubstr("as UTF-8"));
  EXPECT_THAT(json("```json\n{}\n```"), HasSubstr("Markdown"));
  EXPECT_THAT(json("{\n\"a\":\u00A01}"), HasSubstr("no-break space"));
  EXPECT_THAT(json("{\n\u201Ca\u201D: 1}"), HasSubstr("curly quotes"));
  EXPECT_THAT(ComplaintOf([] { client::ParseYaml("a:\n\t- 1", "f"); }), HasSubstr("not tabs"));
  EXPECT_THAT(ComplaintOf([] { client::ParseYaml("- a:\u00A01\n  b: 2", "f"); }),
              HasSubstr("no-break space"));
}

TEST(Document, YamlMergeKeepsTheMapsOwnEntries) {
  const client::Value root = client::ParseYaml("a: &base {x: 1, y: 2}\nb: {<<: *base, x: 3}", "f");
  ASSERT_EQ(root.items[1].items.size(), 2U);
  EXPECT_EQ(root.items[1].items[0].text, "3");
  EXPECT_EQ(root.items[1].items[1].text, "2");
}

TEST(Document, BoundlessNestingAndAliasingAreRefused) {
  const std::string deep(100'000, '[');
  EXPECT_THAT(ComplaintOf([&] { client::ParseJson(deep, "f"); }), HasSubstr("nested"));
  EXPECT_THAT(ComplaintOf([&] { client::ParseYaml(deep, "f"); }), HasSubstr("nested"));
  std::string doubling = "a0: &a0 [1]\n";
  for (int i = 1; i < 60; ++i) doubling += fmt::format("a{0}: &a{0} [*a{1}, *a{1}]\n", i, i - 1);
  EXPECT_THAT(ComplaintOf([&] { client::ParseYaml(doubling, "f"); }), HasSubstr("aliases expand"));
}

}  // namespace
}  // namespace frustum::test

#include <gmock/gmock.h>

#include "client/formats/html/page.h"

namespace frustum::test {
namespace {

using client::FillPage;
using client::PageData;
using testing::HasSubstr;

TEST(Page, TextStaysTextInElementsAttributesAndTheTitle) {
  const std::string page =
      FillPage({"<p title=\"{{a}}\">{{a}}</p>"}, "</title>", {{"a", "<\"&'{{a}}\x01\xFF"}});
  const std::string escaped = "&#60;&#34;&#38;&#39;{{a}}\uFFFD\uFFFD";
  EXPECT_THAT(page, HasSubstr("<p title=\"" + escaped + "\">" + escaped + "</p>"));
  EXPECT_THAT(page, HasSubstr("<title>&#60;/title&#62;</title>"));
}

TEST(Page, SectionRepeatsForAListAndIsLeftOutForNothing) {
  const std::vector<PageData> list = {{{"n", 1}}, {{"n", 2.5}}};
  EXPECT_THAT(
      FillPage({.body = "[{{#list}}{{>item}}{{/list}}{{#empty}}x{{/empty}}{{#no}}y{{/no}}{{zero}}]",
                .partials = {{"item", "{{n}};"}}},
               "", {{"list", list}, {"empty", ""}, {"no", false}, {"zero", 0}}),
      HasSubstr("[1;2.5;0]"));
}

TEST(Page, SlipInATemplateIsAnErrorAndNotAGap) {
  EXPECT_THROW(FillPage({"{{nmae}}"}, "", {{"name", "a"}}), std::logic_error);
  EXPECT_THROW(FillPage({"{{#name}}"}, "", {{"name", "a"}}), std::logic_error);
}

}  // namespace

}  // namespace frustum::test

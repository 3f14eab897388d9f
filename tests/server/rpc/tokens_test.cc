#include "server/rpc/tokens.h"

#include <gmock/gmock.h>

namespace frustum::test {
namespace {

TEST(Tokens, ServerWithNoTokensAdmitsEveryCall) {
  const server::Tokens tokens({});
  EXPECT_TRUE(tokens.Admit(""));
  EXPECT_TRUE(tokens.Admit("Bearer anything"));
}

TEST(Tokens, AnyListedTokenIsAdmittedWithItsSchemeInAnyCase) {
  const server::Tokens tokens({"first", "second"});
  for (const char* value : {"Bearer first", "Bearer second", "bearer first", "BEARER second"})
    EXPECT_TRUE(tokens.Admit(value)) << value;
}

TEST(Tokens, OnlyAWholeTokenAfterTheBearerSchemeIsAdmitted) {
  const server::Tokens tokens({"first"});
  for (const char* value : {"", "Bearer", "Bearer ", "first", "Digest first", "Bearer firs",
                            "Bearer firstly", "Bearer First", "Bearer  first"})
    EXPECT_FALSE(tokens.Admit(value)) << value;
}

}  // namespace
}  // namespace frustum::test

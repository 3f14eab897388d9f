#include "server/rpc/outcome.h"

#include <gmock/gmock.h>

namespace frustum::test {
namespace {

TEST(Outcome, WorkThatReturnsIsNoFailure) {
  bool ran = false;
  EXPECT_FALSE(server::FailureOf([&] { ran = true; }));
  EXPECT_TRUE(ran);
}

TEST(Outcome, RefusalKeepsItsCodeAndItsField) {
  const server::RequestError failure =
      server::FailureOf([] {
        (server::Field("nodes")[2] / "mesh").Refuse("has {} corners", 4);
      }).value();
  EXPECT_EQ(failure.code, grpc::INVALID_ARGUMENT);
  EXPECT_EQ(failure.field, "nodes[2].mesh");
  EXPECT_STREQ(failure.what(), "nodes[2].mesh has 4 corners");
}

TEST(Outcome, LackOfMemoryIsExhaustionAndAnyOtherExceptionIsInternal) {
  EXPECT_EQ(server::FailureOf([] { throw std::bad_alloc(); }).value().code,
            grpc::RESOURCE_EXHAUSTED);
  EXPECT_EQ(server::FailureOf([] { throw std::out_of_range("index"); }).value().code,
            grpc::INTERNAL);
}

// The numbers and names are those of gRPC's doc/statuscodes.md.
TEST(Outcome, CodesHaveGrpcsNames) {
  for (const auto& [number, name] : {std::pair(0, "OK"),
                                     {1, "CANCELLED"},
                                     {3, "INVALID_ARGUMENT"},
                                     {4, "DEADLINE_EXCEEDED"},
                                     {5, "NOT_FOUND"},
                                     {8, "RESOURCE_EXHAUSTED"},
                                     {13, "INTERNAL"},
                                     {16, "UNAUTHENTICATED"}})
    EXPECT_STREQ(server::NameOf(static_cast<grpc::StatusCode>(number)), name);
}

}  // namespace
}  // namespace frustum::test

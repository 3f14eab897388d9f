#pragma once

#include <gmock/gmock.h>

#include "client/formats/files/failure.h"

namespace frustum::test {

// The message with which something in client/ is refused as bad input.
template <class Action>
std::string ComplaintOf(const Action& action) {
  try {
    action();
  } catch (const client::Failure& failure) {
    EXPECT_TRUE(failure.IsBadInput()) << failure.what();
    return failure.what();
  }
  return "(no complaint)";
}

}  // namespace frustum::test

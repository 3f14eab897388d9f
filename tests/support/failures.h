#pragma once

#include <gmock/gmock.h>

#include "client/cli/failure.h"

namespace frustum::test {

// The message with which the command line refuses something as bad input.
template <class Action>
std::string ComplaintOf(const Action& action) {
  try {
    action();
  } catch (const cli::Failure& failure) {
    EXPECT_EQ(failure.exit_status, cli::kExitBadInput);
    return failure.what();
  }
  return "(no complaint)";
}

}  // namespace frustum::test

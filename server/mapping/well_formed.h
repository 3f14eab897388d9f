#pragma once

#include <google/protobuf/message.h>

namespace frustum::server {

// Any product of a few numbers within this limit is still finite.
inline constexpr double kLargestNumber = 1e38;

// Refuses what is wrong in any message, at any depth: a field or an enum value that this server
// does not know, and a number that is NaN, infinite or beyond 1e38. The jobs and the rest of the
// mapping rely on it: every message that ParseWithinBudget returns has passed.
void CheckWellFormed(const google::protobuf::Message& request);

}  // namespace frustum::server

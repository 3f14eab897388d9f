#pragma once

#include <google/protobuf/message.h>

namespace frustum::server {

// Refuses what is wrong in any message, at any depth: a field or an enum value that this server
// does not know, and a number that is NaN, infinite or beyond 1e38. The rest of the mapping relies
// on it.
void CheckWellFormed(const google::protobuf::Message& request);

}  // namespace frustum::server

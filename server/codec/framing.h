// Messages over a stream socket, each after its length.
#pragma once

#include <google/protobuf/message_lite.h>

namespace frustum::server {

// Both return false, with errno set, if the peer is gone or the socket's timeout passes.
bool SendMessage(int socket, const google::protobuf::MessageLite& message);
bool ReceiveMessage(int socket, google::protobuf::MessageLite& message);

}  // namespace frustum::server

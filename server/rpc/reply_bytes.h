#pragma once

#include <google/protobuf/message.h>
#include <grpcpp/support/byte_buffer.h>

#include <memory>

namespace frustum::server {

// Serializes a reply without copying its long strings, such as images: the result points into the
// message, and keeps it alive for as long as it does. Throws RequestError.
grpc::ByteBuffer BytesOfReply(const std::shared_ptr<const google::protobuf::Message>& reply);

}  // namespace frustum::server

// A private server can hand large replies to the process that started it through memory that they
// share, which costs a fraction of the way through a socket.
//
// The server inherits a memfd, and is told its descriptor by --reply-memory-fd. A caller offers a
// part of it for one call, with the metadata "frustum-reply-room: OFFSET,SIZE". If the server takes
// the offer, the call's last reply is an empty message, and the real one is in that room, with its
// length in the trailing metadata "frustum-reply-length". The caller must not offer the room again
// until the server has ended the call.
#pragma once

#include <grpcpp/server_context.h>
#include <grpcpp/support/byte_buffer.h>

namespace frustum::server {

// Returns what to send for a call's last reply: itself, unless it has been put into an offered
// room. `descriptor` is negative if the server has no such memory.
grpc::ByteBuffer ThroughReplyMemory(int descriptor, const grpc::ByteBuffer& reply,
                                    grpc::CallbackServerContext& context);

}  // namespace frustum::server

#include "server/codec/framing.h"

#include <sys/socket.h>

#include <cerrno>
#include <climits>
#include <cstdint>
#include <string>

namespace frustum::server {
namespace {

// Calls `transfer(offset, count)`, a send or a receive, until all bytes are through.
template <class Transfer>
bool TransferAll(size_t size, const Transfer& transfer) {
  for (size_t done = 0; done < size;) {
    const ssize_t count = transfer(done, size - done);
    if (count < 0 && errno == EINTR) continue;
    if (count == 0) errno = EPIPE;
    if (count <= 0) return false;
    done += count;
  }
  return true;
}

bool Send(int socket, const void* data, size_t size) {
  return TransferAll(size, [&](size_t offset, size_t count) {
    return send(socket, static_cast<const char*>(data) + offset, count, MSG_NOSIGNAL);
  });
}

bool Receive(int socket, void* data, size_t size) {
  return TransferAll(size, [&](size_t offset, size_t count) {
    return recv(socket, static_cast<char*>(data) + offset, count, 0);
  });
}

}  // namespace

bool SendMessage(int socket, const google::protobuf::MessageLite& message) {
  const std::string bytes = message.SerializeAsString();
  const uint64_t size = bytes.size();
  return Send(socket, &size, sizeof size) && Send(socket, bytes.data(), bytes.size());
}

bool ReceiveMessage(int socket, google::protobuf::MessageLite& message) {
  uint64_t size = 0;
  if (!Receive(socket, &size, sizeof size)) return false;
  if (size <= INT_MAX) {
    std::string bytes(size, '\0');
    if (!Receive(socket, bytes.data(), size)) return false;
    if (message.ParseFromString(bytes)) return true;
  }
  errno = EBADMSG;
  return false;
}

}  // namespace frustum::server

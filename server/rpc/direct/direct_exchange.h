#pragma once

#include "server/rpc/direct/framed_socket.h"
#include "server/rpc/exchange.h"

namespace frustum::server {

// The last packet of a call.
FramedSocket::Packet StatusPacketOf(const Ending& ending);

// A call on a connection to the direct socket, from after the packet that names its method.
class DirectExchange final : public Exchange {
 public:
  DirectExchange(FramedSocket& socket, size_t most_message_bytes,
                 std::chrono::duration<double> patience)
      : Exchange(patience), socket_(socket), most_message_bytes_(most_message_bytes) {}

  bool Read(grpc::ByteBuffer& bytes) override;
  void Write(grpc::ByteBuffer bytes) override;
  bool WriteMayWait() const override { return true; }
  // First passes over the messages that the call has left unread, since a caller sends all of them
  // before it reads. The socket is then either ready for the next call, or broken.
  bool End(const Ending& ending, grpc::ByteBuffer last) override;

 private:
  // Runs `transfer(keep_waiting)`, and stops the call if that fails.
  template <class Transfer>
  auto Await(const Transfer& transfer);
  // The length of the next message. Empty after the last.
  std::optional<size_t> NextMessage();

  FramedSocket& socket_;
  const size_t most_message_bytes_;
  bool has_more_ = true;
  bool is_out_of_step_ = false;  // Whether a packet came that has no place in a call.
};

}  // namespace frustum::server

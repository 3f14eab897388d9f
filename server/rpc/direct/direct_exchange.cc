#include "server/rpc/direct/direct_exchange.h"

namespace frustum::server {
namespace {

FramedSocket::Packet MessagePacketOf(const grpc::ByteBuffer& bytes) {
  FramedSocket::Packet packet = {PacketKind::kMessage, {}};
  // Dump fails only for a buffer that is not valid.
  static_cast<void>(bytes.Dump(&packet.payload));
  return packet;
}

}  // namespace

FramedSocket::Packet StatusPacketOf(const Ending& ending) {
  return {PacketKind::kStatus,
          {fmt::format("{}\n{}\n{}\n{}", NameOf(ending.status.error_code()), ending.server_id,
                       ending.status.error_message(), ending.detail)}};
}

template <class Transfer>
auto DirectExchange::Await(const Transfer& transfer) {
  StartWaiting();
  auto result = transfer([this] {
    if (IdleTime() >= Patience()) Stall();
    return !stalled();
  });
  StopWaiting();
  if (!result) stop().request_stop();
  return result;
}

std::optional<size_t> DirectExchange::NextMessage() {
  if (!has_more_) return std::nullopt;
  const auto head = Await([&](const auto& keep_waiting) { return socket_.ReadHead(keep_waiting); });
  has_more_ = head && head->kind == PacketKind::kMessage;
  if (has_more_) return head->length;
  is_out_of_step_ = head && (head->kind != PacketKind::kEnd || head->length != 0);
  return std::nullopt;
}

bool DirectExchange::Read(grpc::ByteBuffer& bytes) {
  const std::optional<size_t> length = NextMessage();
  ThrowIfStopped(stop().get_token());
  if (is_out_of_step_) Field().Refuse("has a packet that is neither an M nor an empty E");
  if (!length) return false;
  if (*length > most_message_bytes_) {
    throw RequestError(
        grpc::RESOURCE_EXHAUSTED,
        fmt::format(
            "a message has {} bytes, and the limit is {}; see the server's --max-message-mib",
            *length, most_message_bytes_));
  }
  const auto payload =
      Await([&](const auto& keep_waiting) { return socket_.ReadPayload(keep_waiting); });
  if (payload) bytes = grpc::ByteBuffer(&*payload, 1);
  ThrowIfStopped(stop().get_token());
  return true;
}

void DirectExchange::Write(grpc::ByteBuffer bytes) {
  ThrowIfStopped(stop().get_token());
  const std::array packets = {MessagePacketOf(bytes)};
  Await([&](const auto& keep_waiting) { return socket_.Write(packets, keep_waiting); });
  ThrowIfStopped(stop().get_token());
}

bool DirectExchange::End(const Ending& ending, grpc::ByteBuffer last) {
  while (NextMessage()) {
  }
  std::vector<FramedSocket::Packet> packets;
  if (last.Valid()) packets.push_back(MessagePacketOf(last));
  packets.push_back(StatusPacketOf(ending));
  const bool is_sent =
      Await([&](const auto& keep_waiting) { return socket_.Write(packets, keep_waiting); });
  if (is_out_of_step_) socket_.Break();
  return is_sent;
}

}  // namespace frustum::server

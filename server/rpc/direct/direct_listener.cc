#include "server/rpc/direct/direct_listener.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <filesystem>

#include "server/rpc/direct/direct_exchange.h"
#include "server/rpc/socket_claim.h"

namespace frustum::server {
namespace {

constexpr uint32_t kLongestMethodPath = 1024;

void RefuseUnknownMethod(Call& /*call*/) {
  throw RequestError(grpc::UNIMPLEMENTED, "the server has no such method");
}

// Calls are logged and counted under this when their method is none of the contract's.
constexpr Method kUnknownMethod = {"", "Unknown", RefuseUnknownMethod};

// A socket that only this user can connect to.
Descriptor ListenPrivatelyAt(const std::string& path) {
  const auto fault = [&](const std::string& cause) {
    return std::runtime_error(fmt::format("cannot listen on --direct-socket {}: {}", path, cause));
  };
  sockaddr_un name = {.sun_family = AF_UNIX};
  if (path.size() >= sizeof name.sun_path)
    throw fault(fmt::format("a socket's path has at most {} bytes", sizeof name.sun_path - 1));
  path.copy(name.sun_path, path.size());
  const SocketClaim claim = SocketClaim::OfPath(path);
  if (std::error_code unknown; std::filesystem::is_socket(path, unknown)) unlink(path.c_str());
  Descriptor listener(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  if (bind(listener.get(), reinterpret_cast<const sockaddr*>(&name), sizeof name) != 0 ||
      chmod(path.c_str(), S_IRUSR | S_IWUSR) != 0 || listen(listener.get(), SOMAXCONN) != 0)
    throw fault(errno == EADDRINUSE ? "a file is in its way"
                                    : std::generic_category().message(errno));
  return listener;
}

// `path` is as in gRPC: /SERVICE/METHOD.
const Method& MethodAt(std::string_view path) {
  for (const Method& method : AllMethods()) {
    if (path.ends_with(method.name) && path == PathOf(method)) return method;
  }
  return kUnknownMethod;
}

// Waits for the next call on a connection. Null if none will come.
const Method* NextMethod(FramedSocket& socket) {
  const std::optional<FramedSocket::Head> head = socket.ReadHead({});
  if (!head) return nullptr;
  if (head->kind != PacketKind::kCall || head->length > kLongestMethodPath) {
    const RequestError fault(grpc::INVALID_ARGUMENT,
                             "a call must start with a packet C that holds its method's path");
    Log(LogLevel::kWarn, "closed a direct connection", {{"error", fault.what()}});
    socket.Write(std::array{StatusPacketOf(EndingOf(fault, {}, {}))}, [] { return false; });
    return nullptr;
  }
  const std::optional<grpc::Slice> path = socket.ReadPayload({});
  return path ? &MethodAt({reinterpret_cast<const char*>(path->begin()), path->size()}) : nullptr;
}

pid_t ProcessAtOtherEnd(int socket) {
  ucred other{};
  socklen_t size = sizeof other;
  getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &other, &size);
  return other.pid;
}

}  // namespace

DirectListener::DirectListener(const ServerConfig& config, Dispatcher& dispatcher)
    : config_(config),
      dispatcher_(dispatcher),
      socket_(ListenPrivatelyAt(config.direct_socket)),
      pool_(config.threads, 2 * config.max_calls),
      watcher_([this] { Watch(); }) {}

DirectListener::~DirectListener() {
  unlink(config_.direct_socket.c_str());
  ending_.writer.Close();
}

void DirectListener::Watch() {
  std::vector<std::shared_ptr<Connection>> connections;
  for (bool is_ending = false; !is_ending;) {
    // With no events asked for, poll reports only that a connection has closed.
    std::vector<pollfd> watched;
    watched.reserve(connections.size() + 2);
    for (const auto& connection : connections) watched.push_back({connection->socket.get(), 0, 0});
    const pollfd& ending = watched.emplace_back(pollfd{ending_.reader.get(), POLLIN, 0});
    const pollfd& arrivals = watched.emplace_back(pollfd{socket_.get(), POLLIN, 0});
    poll(watched.data(), watched.size(), -1);
    is_ending = ending.revents != 0;
    for (size_t i = 0; i < connections.size(); ++i) {
      if (watched[i].revents == 0 && !is_ending) continue;
      connections[i]->hung_up.request_stop();
      shutdown(connections[i]->socket.get(), SHUT_RDWR);
      connections[i] = nullptr;
    }
    if (arrivals.revents != 0 && !is_ending) connections.push_back(Accept());
    std::erase(connections, nullptr);
  }
}

std::shared_ptr<DirectListener::Connection> DirectListener::Accept() {
  auto connection = std::make_shared<Connection>();
  connection->socket = Descriptor(accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC));
  if (connection->socket.get() < 0) {
    // For lack of descriptors, the connection stays in the queue, and poll would return at once.
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return nullptr;
  }
  if (!pool_.Reserve()) {
    Log(LogLevel::kWarn, "closed a direct connection",
        {{"error", "there is no thread for it; see --max-calls"}});
    return nullptr;
  }
  pool_.Start([this, connection] {
    Serve(*connection);
    shutdown(connection->socket.get(), SHUT_RDWR);
  });
  return connection;
}

void DirectListener::Serve(const Connection& connection) {
  // A large reply then takes fewer turns between the two ends. The system may allow less.
  constexpr int kSendBufferBytes = 4 << 20;
  const int descriptor = connection.socket.get();
  setsockopt(descriptor, SOL_SOCKET, SO_SNDBUF, &kSendBufferBytes, sizeof kSendBufferBytes);
  // A process has a connection for each call that is under way, but counts as one caller.
  const std::string peer = fmt::format("direct:{}", ProcessAtOtherEnd(descriptor));
  const Caller caller = CallerOf({}, peer, 0);
  FramedSocket socket(descriptor);
  while (const Method* method = NextMethod(socket)) {
    DirectExchange exchange(socket, config_.resources.limits.max_message_mib << 20,
                            std::chrono::duration<double>(config_.stall_seconds));
    const std::stop_callback cancel(connection.hung_up.get_token(),
                                    [&] { exchange.stop().request_stop(); });
    dispatcher_.ServeHere(*method, exchange, caller, peer);
  }
}

}  // namespace frustum::server

#include "client/web/http/server.h"

#include <sys/resource.h>

#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <charconv>
#include <csignal>

#include "client/formats/files/failure.h"
#include "client/web/http/connection.h"
#include "client/web/log.h"
#include "system/interrupt.h"

namespace frustum::client::web {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

tcp::endpoint EndpointOf(const std::string& address, asio::io_context& network) {
  const std::string port = address.substr(address.rfind(':') + 1);
  const std::string host = HostOf(address);
  uint16_t number = 0;
  const auto [end, wrong] = std::from_chars(port.data(), port.data() + port.size(), number);
  if (port == address || host.empty() || wrong != std::errc() || *end != '\0')
    BadInput("--listen {}: expected HOST:PORT, such as 127.0.0.1:8080 or [::1]:8080", address);
  error_code error;
  if (const auto literal = asio::ip::make_address(host, error); !error) return {literal, number};
  const auto found = tcp::resolver(network).resolve(host, port, error);
  if (error) BadInput("--listen {}: {}", address, error.message());
  // Clients that are given "localhost" try both kinds of address, and some only the older.
  const auto older = std::find_if(found.begin(), found.end(), [](const auto& entry) {
    return entry.endpoint().address().is_v4();
  });
  return (older != found.end() ? older : found.begin())->endpoint();
}

// Whose limits a connection counts against. One subscriber has a whole /64 of IPv6 addresses.
std::string CallerOf(const asio::ip::address& address) {
  if (address.is_v4() || address.is_loopback()) return address.to_string();
  if (address.to_v6().is_v4_mapped())
    return asio::ip::make_address_v4(asio::ip::v4_mapped, address.to_v6()).to_string();
  auto bytes = address.to_v6().to_bytes();
  std::fill(bytes.begin() + 8, bytes.end(), 0);
  return asio::ip::address_v6(bytes).to_string() + "/64";
}

// Returns how many of the connections that are wanted there are descriptors for.
int MakeRoomForConnections(int wanted) {
  // Each may have a temporary file too.
  constexpr rlim_t kForEach = 2;
  constexpr rlim_t kForOtherWork = 512;
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  limit.rlim_cur =
      std::clamp<rlim_t>(kForEach * wanted + kForOtherWork, limit.rlim_cur, limit.rlim_max);
  setrlimit(RLIMIT_NOFILE, &limit);
  const rlim_t spare = limit.rlim_cur - std::min(kForOtherWork, limit.rlim_cur / 2);
  return static_cast<int>(std::min<rlim_t>(wanted, spare / kForEach));
}

}  // namespace

class HttpServer::Listener {
 public:
  Listener(const std::string& address, const Limits& limits) {
    all_.limits = limits;
    all_.limits.connections = MakeRoomForConnections(limits.connections);
    if (all_.limits.connections < limits.connections)
      Log(fmt::format("the limit on open files leaves room for only {} connections",
                      all_.limits.connections));
    all_.disk_room = static_cast<int64_t>(kUploadsOnDisk * limits.upload_mib << 20);
    const tcp::endpoint wanted = EndpointOf(address, network_);
    error_code error;
    acceptor_.open(wanted.protocol(), error);
    if (!error) acceptor_.set_option(tcp::acceptor::reuse_address(true), error);
    if (!error) acceptor_.bind(wanted, error);
    if (!error) acceptor_.listen(tcp::acceptor::max_listen_connections, error);
    if (error) BadInput("--listen {}: {}", address, error.message());
    fcntl(acceptor_.native_handle(), F_SETFD, FD_CLOEXEC);
    endpoint = acceptor_.local_endpoint();
  }

  void Run(Dispatcher& dispatcher, const std::function<void()>& on_ready) {
    all_.dispatcher = &dispatcher;
    std::signal(SIGPIPE, SIG_IGN);
    signals_.add(SIGTERM);
    signals_.add(SIGINT);
    signals_.async_wait([this](const error_code& /*error*/, int /*signal*/) { Drain(); });
    Accept();
    Sweep();
    on_ready();
    network_.run();
  }

  tcp::endpoint endpoint;

 private:
  using Clock = HttpConnection::Clock;

  void Accept() {
    is_accepting_ = true;
    acceptor_.async_accept(network_.get_executor(), [this](error_code error, TcpSocket socket) {
      // After a failure, such as for lack of descriptors, the next sweep tries again.
      is_accepting_ = false;
      if (error || all_.draining) return;
      Accept();
      const tcp::endpoint caller = socket.remote_endpoint(error);
      if (!error) socket.set_option(tcp::no_delay(true), error);
      if (!error) socket.non_blocking(true, error);
      if (error || (std::ssize(all_.open) >= all_.limits.connections && !CloseOne())) return;
      const auto connection =
          std::make_shared<HttpConnection>(std::move(socket), CallerOf(caller.address()), all_);
      all_.open.insert(connection);
      connection->Start();
    });
  }

  // Makes room at the cost of the address that has the most connections: of those that wait for
  // their client, the one that has been silent longest.
  bool CloseOne() {
    std::map<std::string_view, int> held;
    for (const auto& connection : all_.open) ++held[connection->address()];
    const auto rank = [&](const std::shared_ptr<HttpConnection>& connection) {
      return std::tuple(connection->IsBeingAnswered(), -held[connection->address()],
                        !connection->IsIdle(), connection->last_progress());
    };
    const std::shared_ptr<HttpConnection> chosen = *std::ranges::min_element(all_.open, {}, rank);
    if (chosen->IsBeingAnswered()) return false;
    chosen->Close();
    return true;
  }

  void Sweep() {
    const Clock::time_point now = Clock::now();
    for (const auto& connection : std::vector(all_.open.begin(), all_.open.end()))
      all_.draining && connection->IsIdle() ? connection->Close() : connection->CheckProgress(now);
    if (all_.draining && all_.open.empty()) return signals_.cancel();
    if (all_.draining && now > drain_end_) CutOff(SIGTERM);
    if (!all_.draining && !is_accepting_) Accept();
    timer_.expires_after(std::chrono::milliseconds(all_.draining ? 20 : 250));
    timer_.async_wait([this](const error_code& /*woken early*/) { Sweep(); });
  }

  void Drain() {
    all_.draining = true;
    drain_end_ = Clock::now() + kDrainTime;
    acceptor_.close();
    signals_.async_wait([](const error_code& cancelled, int signal) {
      if (!cancelled) CutOff(signal);
    });
    timer_.cancel();
  }

  static void CutOff(int signal) {
    Log("the requests that are still open are cut off");
    CleanUpOnInterrupt();
    raise(signal);
  }

  asio::io_context network_{1};
  tcp::acceptor acceptor_{network_};
  asio::signal_set signals_{network_};
  asio::steady_timer timer_{network_};
  Connections all_;
  bool is_accepting_ = false;
  Clock::time_point drain_end_;
};

HttpServer::HttpServer(const std::string& address, const Limits& limits)
    : listener_(std::make_unique<Listener>(address, limits)) {}

HttpServer::~HttpServer() = default;

bool HttpServer::IsOnLoopback() const { return listener_->endpoint.address().is_loopback(); }

std::string HttpServer::Url() const {
  const tcp::endpoint& endpoint = listener_->endpoint;
  const std::string host = endpoint.address().to_string();
  return fmt::format("http://{}:{}", endpoint.address().is_v6() ? "[" + host + "]" : host,
                     endpoint.port());
}

void HttpServer::Run(Dispatcher& dispatcher, const std::function<void()>& on_ready) {
  listener_->Run(dispatcher, on_ready);
}

}  // namespace frustum::client::web

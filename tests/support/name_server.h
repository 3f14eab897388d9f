#pragma once

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>

#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "system/descriptor.h"

namespace frustum::test {

// A DNS server on loopback that gives every name the same IPv4 addresses. See RFC 1035, section 4.
class NameServer {
 public:
  explicit NameServer(std::vector<std::string> hosts) : hosts_(std::move(hosts)) {
    auto* generic = reinterpret_cast<sockaddr*>(&address_);
    socklen_t size = sizeof address_;
    if (bind(socket_.get(), generic, size) != 0 || getsockname(socket_.get(), generic, &size) != 0)
      throw std::runtime_error("cannot listen for DNS queries");
    thread_ = std::jthread([this](const std::stop_token& stop) {
      while (!stop.stop_requested()) AnswerIfAsked();
    });
  }

  void Set(std::vector<std::string> hosts) {
    const std::scoped_lock lock(mutex_);
    hosts_ = std::move(hosts);
  }

  // A gRPC target that is resolved here.
  std::string Target(const std::string& port) const {
    return "dns://127.0.0.1:" + std::to_string(ntohs(address_.sin_port)) + "/frustum.test:" + port;
  }

 private:
  void AnswerIfAsked() {
    pollfd waiting = {socket_.get(), POLLIN, 0};
    if (poll(&waiting, 1, 20) != 1) return;
    std::string query(512, '\0');
    sockaddr_in peer{};
    socklen_t size = sizeof peer;
    auto* generic = reinterpret_cast<sockaddr*>(&peer);
    if (recvfrom(socket_.get(), query.data(), query.size(), 0, generic, &size) <= 0) return;
    const std::string reply = ReplyTo(query);
    sendto(socket_.get(), reply.data(), reply.size(), 0, generic, size);
  }

  std::string ReplyTo(const std::string& query) {
    using namespace std::string_literals;
    constexpr size_t kHeaderBytes = 12;
    const size_t type = query.find('\0', kHeaderBytes) + 1;
    const std::scoped_lock lock(mutex_);
    const size_t count = query.substr(type, 2) == "\0\1"s ? hosts_.size() : 0;
    // The query's id, "no error", one question and the number of answers; then the question.
    std::string reply = query.substr(0, 2) + "\x81\x80\0\1\0"s + static_cast<char>(count) +
                        "\0\0\0\0"s + query.substr(kHeaderBytes, type + 4 - kHeaderBytes);
    for (size_t i = 0; i < count; ++i) {
      const in_addr_t host = inet_addr(hosts_[i].c_str());
      // The question's name, type A, class IN, a life of one second, and four bytes.
      reply += "\xC0\x0C\0\1\0\1\0\0\0\1\0\4"s;
      reply.append(reinterpret_cast<const char*>(&host), sizeof host);
    }
    return reply;
  }

  const Descriptor socket_{socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
  sockaddr_in address_ = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
  std::mutex mutex_;
  std::vector<std::string> hosts_;
  std::jthread thread_;
};

}  // namespace frustum::test

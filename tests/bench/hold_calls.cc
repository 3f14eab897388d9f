// hold-calls ADDRESS REQUEST_FILE CALLS CONNECTIONS: opens streams, and reads none until it is
// killed. It is a program of its own because gRPC takes in their first replies on threads that a
// timed caller would share.

#include <unistd.h>

#include <deque>

#include "client/formats/files/files.h"
#include "tests/support/open_call.h"

namespace frustum::test {
namespace {

[[noreturn]] void HoldCalls(const std::string& address, const std::string& request_file, int calls,
                            int connections) {
  v1::RenderFramesRequest request;
  request.ParseFromString(client::ReadFile(request_file));
  std::vector<std::shared_ptr<grpc::Channel>> channels(connections);
  std::ranges::generate(channels, [&] { return OwnConnection(address); });
  std::deque<OpenCall> open;
  for (int i = 0; i < calls; ++i) open.emplace_back(channels[i % connections], request);
  while (true) pause();
}

}  // namespace

}  // namespace frustum::test

int main(int argc, char** argv) {
  if (argc != 5) return 2;
  try {
    frustum::test::HoldCalls(argv[1], argv[2], std::atoi(argv[3]), std::atoi(argv[4]));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "hold-calls: %s\n", error.what());
    return 1;
  }
}

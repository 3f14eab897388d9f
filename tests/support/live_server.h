#pragma once

#include <string>
#include <vector>

#include "client/cli/connection/server_process.h"
#include "frustum/client.h"
#include "tests/support/program.h"

namespace frustum::test {

// A real frustumd on a free loopback port, and a client of it.
struct LiveServer {
  explicit LiveServer(std::vector<std::string> flags = {})
      : process(kBinFolder / "frustumd", WithDefaults(std::move(flags))),
        client(process.address()) {}

  static std::vector<std::string> WithDefaults(std::vector<std::string> flags) {
    flags.insert(flags.end(), {"--listen", "127.0.0.1:0", "--log-level", "off"});
    return flags;
  }

  client::ServerProcess process;
  Client client;
};

}  // namespace frustum::test

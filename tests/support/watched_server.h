#pragma once

#include <string>
#include <vector>

#include "client/cli/connection/server_process.h"
#include "tests/support/json.h"
#include "tests/support/program.h"

namespace frustum::test {

// A real frustumd on loopback, seen as its operator sees it: through its log and its metrics.
class WatchedServer {
 public:
  // `preamble` is for the shell that becomes the server, such as a ulimit.
  explicit WatchedServer(const std::vector<std::string>& flags = {},
                         const std::string& preamble = "");

  const std::string& address() const { return process_.address(); }
  pid_t pid() const { return process_.pid(); }

  std::vector<Json> Log() const;
  // By name and labels, as Prometheus prints them. 0 if there is none.
  double Metric(const std::string& series) const;
  // Returns false if it does not get there in a minute.
  [[nodiscard]] bool AwaitMetric(const std::string& series, double value) const;

 private:
  Folder folder_;
  client::ServerProcess process_;
};

}  // namespace frustum::test

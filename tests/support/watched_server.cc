#include "tests/support/watched_server.h"

#include <algorithm>
#include <sstream>
#include <thread>

#include "tests/support/metrics_page.h"

namespace frustum::test {
namespace {

std::vector<std::string> ShellArguments(const std::vector<std::string>& flags,
                                        const std::string& preamble, const Folder& folder) {
  std::vector<std::string> words = {"-ec",
                                    preamble + "\nexec \"$@\" 2>\"$0\"",
                                    folder.path() / "log",
                                    kBinFolder / "frustumd",
                                    "--metrics-listen",
                                    "127.0.0.1:0"};
  if (std::ranges::count(flags, "--listen") == 0)
    words.insert(words.end(), {"--listen", "127.0.0.1:0"});
  words.insert(words.end(), flags.begin(), flags.end());
  return words;
}

}  // namespace

WatchedServer::WatchedServer(const std::vector<std::string>& flags, const std::string& preamble)
    : process_("/bin/sh", ShellArguments(flags, preamble, folder_)) {
  process_.address();
}

std::vector<Json> WatchedServer::Log() const {
  std::istringstream text(folder_.Read("log"));
  std::vector<Json> lines;
  for (std::string line; std::getline(text, line) && !text.eof();) lines.emplace_back(line);
  return lines;
}

double WatchedServer::Metric(const std::string& series) const {
  const std::string log = folder_.Read("log");
  constexpr std::string_view kBeforePort = R"("metrics_address":"127.0.0.1:)";
  const std::string page =
      MetricsPage(std::stoi(log.substr(log.find(kBeforePort) + kBeforePort.size(), 6)));
  const size_t line = page.find("\n" + series + " ");
  return line == std::string::npos ? 0 : std::stod(page.substr(line + series.size() + 2));
}

bool WatchedServer::AwaitMetric(const std::string& series, double value) const {
  for (int tries = 0; tries < 6000; ++tries) {
    if (Metric(series) == value) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

}  // namespace frustum::test

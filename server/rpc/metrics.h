// Prometheus metrics. docs/operations.md lists them.
#pragma once

#include <functional>
#include <memory>
#include <string>

namespace frustum::server {

// Safe to use from many threads.
class Metrics {
 public:
  Metrics();
  ~Metrics();

  // Adds a gauge whose value is `read()`. That is called on another thread, for each scrape.
  void AddGauge(const std::string& name, const std::string& help, std::function<double()> read);

  // Serves /metrics over HTTP, and returns the port. Call it after the last AddGauge. Throws
  // std::runtime_error.
  int Listen(const std::string& address);

  void CountCall(const char* method, const char* code, double seconds, double seconds_in_queue);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frustum::server

// What the benchmarks share.
#pragma once

#include <string>
#include <vector>

#include "client/cli/connection/server_process.h"
#include "frustum/client.h"
#include "tests/bench/scenes.h"

namespace frustum::test {

struct BenchSettings {
  int threads;
  int frames = 24;
  int exercises = 150;
  uint64_t seed = 1;
  bool avx2 = false;
  std::vector<std::string> only;  // Scenes to keep. Empty: all.

  bool Wants(const std::string& scene) const;
};

// A real frustumd on loopback, and a client that can give it the assets.
class BenchService {
 public:
  BenchService(int threads, const AssetShelf& assets, bool avx2 = false);

  // Throws std::runtime_error if the call fails.
  v1::Frame Render(const v1::RenderRequest& request);

  // The median `render_micros` of a turntable, in milliseconds.
  double FrameMillis(const v1::RenderRequest& request, int frames);

  Client& client() { return client_; }
  const client::ServerProcess& server() const { return server_; }

 private:
  client::ServerProcess server_;
  Client client_;
};

void Require(const Status& status);

double Median(std::vector<double> values);

// The median of some runs, in milliseconds.
double MedianMillis(int runs, const std::function<void()>& run);

// A line of /proc/PID/status, such as "VmHWM" for the peak resident memory.
double StatusMib(pid_t pid, const std::string& name);

// Each of the request's cameras on a turntable.
std::vector<v1::Camera> TurntableOf(const v1::RenderRequest& request, int frames);

// A table of the suite BenchThreads.
void BenchColdFrames(const BenchSettings& settings, const BenchScenes& all);

// The suites. Each prints its tables.
void BenchFrames(const BenchSettings& settings);
void BenchEveryday(const BenchSettings& settings);
void BenchCalls(const BenchSettings& settings);
void BenchClass(const BenchSettings& settings);
void BenchDiagnosis(const BenchSettings& settings);
void BenchLoad(const BenchSettings& settings);
void BenchMotion(const BenchSettings& settings);
void BenchRequests(const BenchSettings& settings);
void BenchSizes(const BenchSettings& settings);
void BenchSoak(const BenchSettings& settings);
void BenchThreads(const BenchSettings& settings);
void BenchVisibility(const BenchSettings& settings);

}  // namespace frustum::test

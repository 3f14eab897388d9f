#include "tests/bench/harness.h"

#include <algorithm>
#include <stdexcept>

#include "client/formats/files/files.h"
#include "tests/support/glm_matrices.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

std::vector<std::string> FlagsOfServer(int threads, bool avx2) {
  std::vector<std::string> flags = {"--listen", "127.0.0.1:0", "--log-level",
                                    "warn",     "--threads",   std::to_string(threads)};
  if (avx2) flags.emplace_back("--kernels=AVX2");
  return flags;
}

}  // namespace

bool BenchSettings::Wants(const std::string& scene) const {
  return only.empty() || std::ranges::count(only, scene) != 0;
}

BenchService::BenchService(int threads, const AssetShelf& assets, bool avx2)
    : server_(kBinFolder / "frustumd", FlagsOfServer(threads, avx2)), client_(server_.address()) {
  for (const auto& [name, asset] : assets.by_name) {
    if (asset.has_mesh()) client_.AddMesh(asset.mesh());
    if (asset.has_image()) client_.AddImage(asset.image());
    if (asset.has_environment()) client_.AddEnvironment(asset.environment());
  }
}

v1::Frame BenchService::Render(const v1::RenderRequest& request) {
  v1::RenderResponse response;
  Require(client_.Render(request, response));
  return std::move(*response.mutable_frame());
}

double BenchService::FrameMillis(const v1::RenderRequest& request, int frames) {
  auto turntable = SameFields<v1::RenderFramesRequest>(request);
  turntable.mutable_turntable()->set_frame_count(frames);
  std::vector<double> times;
  Require(client_.RenderFrames(turntable, [&](const v1::RenderFramesResponse& reply) {
    times.push_back(1e-3 * static_cast<double>(reply.frame().render_micros()));
    return true;
  }));
  return Median(times);
}

void Require(const Status& status) {
  if (!status.ok()) throw std::runtime_error(status.message);
}

double Median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

double MedianMillis(int runs, const std::function<void()>& run) {
  std::vector<double> times(runs);
  for (double& time : times) {
    const auto start = std::chrono::steady_clock::now();
    run();
    time =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  }
  return Median(times);
}

double StatusMib(pid_t pid, const std::string& name) {
  const std::string status = client::ReadFile("/proc/" + std::to_string(pid) + "/status");
  return std::stod(status.substr(status.find(name + ":") + name.size() + 1)) / 1024;
}

std::vector<v1::Camera> TurntableOf(const v1::RenderRequest& request, int frames) {
  std::vector<v1::Camera> cameras(frames);
  for (int i = 0; i < frames; ++i) cameras[i] = GlmOrbit(request.camera(), 360.0 * i / frames);
  return cameras;
}

}  // namespace frustum::test

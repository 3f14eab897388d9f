// Whole calls beside llvmpipe's frame alone: from Python to a NumPy array with the package's
// private server, and from C++ to a raw image over loopback TCP.
#include <fmt/core.h>

#include <cmath>
#include <sstream>

#include "tests/bench/harness.h"
#include "tests/support/mesa.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

// Medians, in milliseconds.
struct PythonCalls {
  double drawing = 0, rgba = 0, rgb = 0;
};
struct TcpCalls {
  double drawing, call, beyond_drawing;
};

double TimeLlvmpipe(const v1::RenderRequest& request, const AssetShelf& assets,
                    const std::vector<v1::Camera>& cameras) {
  MesaRenderer mesa(request, assets);
  mesa.Draw(request.camera());
  std::vector<double> times;
  times.reserve(cameras.size());
  for (const v1::Camera& camera : cameras) times.push_back(1e3 * mesa.Draw(camera));
  return Median(times);
}

// The folder must hold the assets.
PythonCalls TimePython(const Folder& folder, const v1::RenderRequest& request,
                       const std::vector<v1::Camera>& cameras, int threads) {
  auto turntable = SameFields<v1::RenderFramesRequest>(request);
  turntable.mutable_cameras()->Add(cameras.begin(), cameras.end());
  folder.Write("turntable", turntable.SerializeAsString());
  const std::filesystem::path root = kExamples.parent_path();
  const Outcome outcome = folder.Run(
      {"env", "PATH=" + kBinFolder.string(), "PYTHONPATH=" + (root / "client/python").string(),
       fmt::format("FRUSTUMD_THREADS={}", threads), "/usr/bin/python3", "-B",
       root / "tests/bench/python_turntable.py"});
  PythonCalls calls;
  std::istringstream printed(outcome.out);
  if (outcome.status != 0 || !(printed >> calls.drawing >> calls.rgba >> calls.rgb))
    throw std::runtime_error(outcome.err);
  return calls;
}

TcpCalls TimeTcp(BenchService& service, v1::RenderRequest request,
                 const std::vector<v1::Camera>& cameras) {
  request.mutable_outputs()->mutable_color()->set_format(v1::IMAGE_FORMAT_RAW);
  v1::RenderResponse response;
  Require(service.client().Render(request, response));
  std::vector<double> drawing, whole, beyond;
  for (const v1::Camera& camera : cameras) {
    *request.mutable_camera() = camera;
    whole.push_back(MedianMillis(1, [&] { Require(service.client().Render(request, response)); }));
    drawing.push_back(1e-3 * static_cast<double>(response.frame().render_micros()));
    beyond.push_back(whole.back() - drawing.back());
  }
  return {Median(drawing), Median(whole), Median(beyond)};
}

void PrintPythonCalls(const BenchSettings& settings, const BenchScenes& all) {
  const Folder folder;
  for (const auto& [name, asset] : all.assets.by_name)
    folder.Write("assets/" + name, asset.SerializeAsString());
  fmt::print(
      "| from Python | llvmpipe ms | drawing ms | RGBA call ms | speed-up | RGB call ms | speed-up "
      "|\n");
  fmt::print(
      "| ----------- | ----------: | ---------: | -----------: | -------: | ----------: | -------: "
      "|\n");
  double rgba_log_sum = 0;
  double rgb_log_sum = 0;
  int count = 0;
  for (const auto& [name, request] : all.scenes) {
    if (!settings.Wants(name)) continue;
    const std::vector<v1::Camera> cameras = TurntableOf(request, settings.frames);
    const double theirs = TimeLlvmpipe(request, all.assets, cameras);
    const PythonCalls ours = TimePython(folder, request, cameras, settings.threads);
    fmt::print("| {:11} | {:11.2f} | {:10.2f} | {:12.2f} | {:7.1f}x | {:11.2f} | {:7.1f}x |\n",
               name, theirs, ours.drawing, ours.rgba, theirs / ours.rgba, ours.rgb,
               theirs / ours.rgb);
    rgba_log_sum += std::log(theirs / ours.rgba);
    rgb_log_sum += std::log(theirs / ours.rgb);
    ++count;
  }
  if (count == 0) return;
  fmt::print("\nGeometric mean of {}: {:.1f}x as RGBA, like llvmpipe's frame, and {:.1f}x as RGB\n",
             count, std::exp(rgba_log_sum / count), std::exp(rgb_log_sum / count));
}

void PrintTcpCalls(const BenchSettings& settings, const BenchScenes& all) {
  BenchService service(settings.threads, all.assets);
  fmt::print("\n| C++ over TCP | drawing ms | call ms | beyond drawing ms |\n");
  fmt::print("| ------------ | ---------: | ------: | ----------------: |\n");
  for (const auto& [name, request] : all.scenes) {
    if (!settings.Wants(name)) continue;
    const TcpCalls calls = TimeTcp(service, request, TurntableOf(request, settings.frames));
    fmt::print("| {:12} | {:10.2f} | {:7.2f} | {:17.2f} |\n", name, calls.drawing, calls.call,
               calls.beyond_drawing);
  }
}

}  // namespace

void BenchCalls(const BenchSettings& settings) {
  const BenchScenes all = MakeBenchScenes(settings.seed);
  fmt::print("Median call of a {}-frame turntable, {} threads each, seed {}\n\n", settings.frames,
             settings.threads, settings.seed);
  PrintPythonCalls(settings, all);
  PrintTcpCalls(settings, all);
}

}  // namespace frustum::test

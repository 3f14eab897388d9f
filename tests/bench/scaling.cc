// How time and memory grow with threads, triangles and pixels.
#include <fmt/core.h>

#include <cstring>
#include <future>

#include "system/parallel.h"
#include "tests/bench/harness.h"
#include "tests/support/program.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

// Two servers of one thread, side by side, share nothing but the machine. What they gain over one
// is the most that two threads could. The serial share is what is missing from that.
void BenchThreads(const BenchSettings& settings, const BenchScenes& all) {
  constexpr int kRounds = 5;
  BenchService one(1, all.assets);
  BenchService other(1, all.assets);
  BenchService two(2, all.assets);
  fmt::print("| scene    | 1 thread ms | 2 threads | 2 servers | serial share |\n");
  fmt::print("| -------- | ----------: | --------: | --------: | -----------: |\n");
  for (const BenchScene& scene : all.scenes) {
    if (!settings.Wants(scene.name)) continue;
    const auto millis = [&](BenchService& service) {
      return service.FrameMillis(scene.request, settings.frames);
    };
    std::vector<double> alone, threads, servers;
    for (int round = 0; round < kRounds; ++round) {
      alone.push_back(millis(one));
      threads.push_back(alone.back() / millis(two));
      std::future<double> beside = std::async(std::launch::async, [&] { return millis(other); });
      const double first = millis(one);
      servers.push_back(alone.back() / first + alone.back() / beside.get());
    }
    const double serial = std::max(0.0, std::min(Median(servers), 2.0) / Median(threads) - 1);
    fmt::print("| {:8} | {:11.2f} | {:8.2f}x | {:8.2f}x | {:11.1f}% |\n", scene.name, Median(alone),
               Median(threads), Median(servers), 100 * serial);
  }
}

void BenchTriangles(const BenchSettings& settings, v1::RenderRequest request) {
  fmt::print("\n| triangles | upload s | frame ms | resident bytes each | at the peak |\n");
  fmt::print("| --------: | -------: | -------: | ------------------: | ----------: |\n");
  ReadYaml("look_at: {eye: [2, 2, 3]}", *request.mutable_camera());
  for (const int cells : {92, 289, 913}) {
    AssetShelf assets;
    const std::string mesh = assets.Add(Cube(cells));
    request.mutable_scene()->mutable_nodes(0)->set_mesh_asset(mesh);
    BenchService service(settings.threads, assets);
    const double upload = MedianMillis(1, [&] { Require(service.client().UploadAsset(mesh)); });
    const double frame = service.FrameMillis(request, settings.frames);
    const int triangles = 12 * cells * cells;
    const auto bytes_each = [&](const char* line) {
      return StatusMib(service.server().pid(), line) * (1 << 20) / triangles;
    };
    fmt::print("| {:9} | {:8.2f} | {:8.1f} | {:19.0f} | {:11.0f} |\n", triangles, upload / 1000,
               frame, bytes_each("VmRSS"), bytes_each("VmHWM"));
  }
}

void BenchPixels(const BenchSettings& settings, const BenchScenes& all) {
  fmt::print("\n| bunny     | frame ms | writing its pixels ms | server MiB |\n");
  fmt::print("| --------- | -------: | --------------------: | ---------: |\n");
  v1::RenderRequest request = all.Named("bunny");
  for (const auto& [width, height] : {std::pair{608, 342}, {1920, 1080}, {6080, 3420}}) {
    request.mutable_options()->set_width(width);
    request.mutable_options()->set_height(height);
    BenchService service(settings.threads, all.assets);
    const double frame = service.FrameMillis(request, settings.frames);
    std::vector<std::string> shares(settings.threads,
                                    std::string(4 * width * height / settings.threads, 'a'));
    constexpr int kTimes = 50;
    const double floor = MedianMillis(5, [&] {
      InParallel(shares.size(), settings.threads, [&](size_t i) {
        for (int k = 0; k < kTimes; ++k) explicit_bzero(shares[i].data(), shares[i].size());
      });
    });
    fmt::print("| {:9} | {:8.2f} | {:21.2f} | {:10.0f} |\n", fmt::format("{}x{}", width, height),
               frame, floor / kTimes, StatusMib(service.server().pid(), "VmHWM"));
  }
}

void BenchPosters(const BenchSettings& settings) {
  fmt::print("\n| poster of the bunny | seconds | client MiB | server MiB |\n");
  fmt::print("| ------------------- | ------: | ---------: | ---------: |\n");
  for (const char* size : {"10000x10000", "32768x32768"}) {
    const BenchService service(settings.threads, {});
    const Outcome outcome = Folder().Frustum({"render", kBunnyPath, "--size", size, "-o", "p.png",
                                              "--server", service.server().address()});
    if (outcome.status != 0) throw std::runtime_error(outcome.err);
    fmt::print("| {:19} | {:7.1f} | {:10} | {:10.0f} |\n", size, outcome.seconds,
               outcome.peak_bytes >> 20, StatusMib(service.server().pid(), "VmHWM"));
  }
}

}  // namespace

void BenchThreads(const BenchSettings& settings) {
  const BenchScenes all = MakeBenchScenes(settings.seed);
  BenchThreads(settings, all);
  BenchColdFrames(settings, all);
}

void BenchSizes(const BenchSettings& settings) {
  // First, since a child's peak memory starts from that of this process.
  BenchPosters(settings);
  const BenchScenes all = MakeBenchScenes(settings.seed);
  BenchTriangles(settings, all.Named("bunny"));
  BenchPixels(settings, all);
}

}  // namespace frustum::test

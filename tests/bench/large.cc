// Requests that are large in pixels or in vertices.
#include <fmt/core.h>

#include "tests/bench/harness.h"
#include "tests/support/program.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

void BenchPosters(const BenchSettings& settings) {
  fmt::print("| poster of the bunny | seconds | client MiB | server MiB |\n");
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

void BenchTransform(const BenchSettings& settings) {
  AssetShelf assets;
  auto request = FromYaml<v1::TransformRequest>(
      "{camera: {look_at: {eye: [2, 3, 4]}}, vertices: [0, 1000000]}");
  request.mutable_scene()->add_nodes()->set_mesh_asset(assets.Add(Cube(408)));
  BenchService service(settings.threads, assets);
  fmt::print("\n| a million vertices | reply MB | call ms |\n");
  fmt::print("| ------------------ | -------: | ------: |\n");
  for (const char* stages : {"every stage", "screen"}) {
    v1::TransformResponse response;
    const double millis =
        MedianMillis(7, [&] { Require(service.client().Transform(request, response)); });
    fmt::print("| {:18} | {:8} | {:7.0f} |\n", stages, response.ByteSizeLong() / 1'000'000, millis);
    request.add_stages(v1::STAGE_SCREEN);
  }
}

}  // namespace

void BenchLarge(const BenchSettings& settings) {
  BenchPosters(settings);
  BenchTransform(settings);
}

}  // namespace frustum::test

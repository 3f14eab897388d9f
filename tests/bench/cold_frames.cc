// What a frame loses by not following another at once, as in a server it never does.
#include <fmt/core.h>
#include <tbb/task_arena.h>

#include <thread>

#include "core/render/pass.h"
#include "core/render/renderer.h"
#include "tests/bench/local_scene.h"

namespace frustum::test {

void BenchColdFrames(const BenchSettings& settings, const BenchScenes& all) {
  LocalAssets assets(all.assets);
  tbb::task_arena one(1);
  tbb::task_arena two(2);
  fmt::print(
      "\n| scene    | set-up ms | 1 thread ms | 2 threads ms | after a pause | after a reply |\n");
  fmt::print(
      "| -------- | --------: | ----------: | -----------: | ------------: | ------------: |\n");
  for (const BenchScene& scene : all.scenes) {
    if (!settings.Wants(scene.name)) continue;
    LocalScene local = assets.Map(scene.request, settings.frames);
    local.options.outputs = {Output::kColor};
    SceneTrees trees;
    trees.Complete(local.scene, local.options);
    Frame frame;
    std::array<std::vector<std::byte>, 2> copies;
    std::vector<double> set_up, alone, at_once, paused, replied;
    for (const Camera& camera : local.turntable) {
      const auto draw_on = [&](tbb::task_arena& arena) {
        return MedianMillis(1, [&] {
          arena.execute([&] { Render(local.scene, trees, camera, local.options, frame); });
        });
      };
      const auto pause = [] { std::this_thread::sleep_for(std::chrono::milliseconds(3)); };
      draw_on(one);
      alone.push_back(draw_on(one));
      set_up.push_back(MedianMillis(
          1, [&] { const Pass pass(local.scene, trees, camera, local.options, nullptr); }));
      draw_on(two);
      at_once.push_back(draw_on(two));
      pause();
      paused.push_back(draw_on(two));
      // A raw reply is copied into the kernel, out of it, and into the caller's message.
      const std::span<const std::byte> pixels = frame.Bytes(Output::kColor);
      copies[0].assign(pixels.begin(), pixels.end());
      copies[1] = copies[0];
      copies[0] = copies[1];
      pause();
      replied.push_back(draw_on(two));
    }
    fmt::print("| {:8} | {:9.3f} | {:11.2f} | {:12.2f} | {:13.2f} | {:13.2f} |\n", scene.name,
               Median(set_up), Median(alone), Median(at_once), Median(paused), Median(replied));
  }
}

}  // namespace frustum::test

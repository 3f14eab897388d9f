// The four visibility methods beside each other, the ray caster beside Embree, and lenses.
#include <fmt/core.h>
#include <tbb/task_arena.h>

#include "tests/bench/local_scene.h"
#include "tests/support/embree.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

struct MethodRun {
  std::string frame_millis = "refused";
  double build_millis = 0;
  uint64_t transformed = 0;
};

MethodRun RunMethod(BenchService& service, v1::RenderRequest request, v1::Visibility method,
                    int frames) {
  request.mutable_options()->set_visibility(method);
  request.mutable_outputs()->mutable_color();
  v1::RenderResponse first;
  MethodRun run;
  const Status status = service.client().Render(request, first);
  if (status.field == "options.visibility") return run;
  Require(status);
  run.build_millis = 1e-3 * static_cast<double>(first.frame().build_micros());
  std::vector<double> times;
  for (const v1::Camera& camera : TurntableOf(request, frames)) {
    *request.mutable_camera() = camera;
    const v1::Frame frame = service.Render(request);
    times.push_back(1e-3 * static_cast<double>(frame.render_micros()));
    run.transformed += frame.stats().triangles_transformed();
  }
  run.frame_millis = fmt::format("{:.2f}", Median(times));
  return run;
}

void BenchMethods(const BenchSettings& settings, const BenchScenes& all) {
  BenchService service(settings.threads, all.assets);
  fmt::print("Milliseconds for the median frame, and for building a tree\n\n");
  fmt::print(
      "| scene    | z_buffer | hierarchical_z |   auto |     bsp | ray_cast | BSP tree |    BVH | "
      "skipped |\n");
  fmt::print(
      "| -------- | -------: | -------------: | -----: | ------: | -------: | -------: | -----: | "
      "------: |\n");
  for (const auto& [name, request] : all.scenes) {
    if (!settings.Wants(name)) continue;
    std::array<MethodRun, v1::Visibility_ARRAYSIZE> runs;
    for (int method = v1::VISIBILITY_AUTO; method <= v1::Visibility_MAX; ++method) {
      runs[method] =
          RunMethod(service, request, static_cast<v1::Visibility>(method), settings.frames);
    }
    const auto& [unspecified, chosen, plain, hierarchical, bsp, rays] = runs;
    fmt::print("| {:8} | {:>8} | {:>14} | {:>6} | {:>7} | {:>8} | {:8.0f} | {:6.0f} | {:6.1f}% |\n",
               name, plain.frame_millis, hierarchical.frame_millis, chosen.frame_millis,
               bsp.frame_millis, rays.frame_millis, bsp.build_millis, rays.build_millis,
               100 - 100.0 * static_cast<double>(hierarchical.transformed) /
                         static_cast<double>(plain.transformed));
  }
}

// Both in this process, to depths and without culling or shading.
void BenchRays(const BenchSettings& settings, const BenchScenes& all) {
  LocalAssets assets(all.assets);
  fmt::print("\n| scene    | Embree ms | ray_cast ms | ratio |\n");
  fmt::print("| -------- | --------: | ----------: | ----: |\n");
  for (const auto& [name, request] : all.scenes) {
    if (!settings.Wants(name)) continue;
    LocalScene local = assets.Map(request, settings.frames);
    const Scene& scene = local.scene;
    RenderOptions& options = local.options;
    options.cull = Cull::kNone;
    options.visibility = Visibility::kRayCast;
    options.outputs = {Output::kDepth};
    SceneTrees trees;
    trees.Complete(scene, options);
    EmbreeCaster embree(scene);
    Frame frame;
    std::vector<double> theirs;
    std::vector<double> ours;
    for (const Camera& camera : local.turntable) {
      theirs.push_back(
          MedianMillis(1, [&] { embree.Cast(camera, options.width, options.height); }));
      ours.push_back(MedianMillis(1, [&] { Render(scene, trees, camera, options, frame); }));
    }
    fmt::print("| {:8} | {:9.1f} | {:11.1f} | {:5.2f} |\n", name, Median(theirs), Median(ours),
               Median(ours) / Median(theirs));
  }
}

// An object and a street behind each kind of lens.
void BenchLenses(const BenchSettings& settings, const BenchScenes& all) {
  BenchService service(settings.threads, all.assets);
  const std::array<std::pair<const char*, const char*>, 4> lenses = {
      {{"pinhole", "intrinsics: {fx: 1300, fy: 1300, cx: 960, cy: 540}"},
       {"opencv",
        "intrinsics: {fx: 1300, fy: 1300, cx: 960, cy: 540, distortion: [-0.1, 0.02, 1e-3, 1e-3]}"},
       {"fisheye",
        "intrinsics: {fx: 600, fy: 600, cx: 960, cy: 540, model: fisheye, "
        "distortion: [-0.03, 0.004, 0, 0]}"},
       {"panorama", "equirectangular: {}"}}};
  fmt::print("\n| scene    | pinhole ms | opencv ms | fisheye ms | panorama ms |\n");
  fmt::print("| -------- | ---------: | --------: | ---------: | ----------: |\n");
  for (const auto& [name, scene] : all.scenes) {
    if (!settings.Wants(name) || (name != "bunny" && name != "city")) continue;
    fmt::print("| {:8} |", name);
    for (const auto& [kind, projection] : lenses) {
      v1::RenderRequest request = scene;
      request.mutable_camera()->MergeFrom(FromYaml<v1::Camera>(projection));
      request.mutable_camera()->set_enclose_scene(true);
      fmt::print(" {:>{}} |",
                 RunMethod(service, request, v1::VISIBILITY_AUTO, settings.frames).frame_millis,
                 std::string_view(kind).size() + 3);
    }
    fmt::print("\n");
  }
}

}  // namespace

void BenchVisibility(const BenchSettings& settings) {
  const BenchScenes all = MakeBenchScenes(settings.seed);
  BenchMethods(settings, all);
  tbb::task_arena(settings.threads).execute([&] { BenchRays(settings, all); });
  BenchLenses(settings, all);
}

}  // namespace frustum::test

// Frame time beside llvmpipe: the same cameras, shading and threads, with everything resident.
#include <fmt/core.h>

#include <cmath>

#include "tests/bench/harness.h"
#include "tests/support/mesa.h"

namespace frustum::test {
namespace {

// Prints one row, and returns the speed-up.
double CompareWithLlvmpipe(const BenchSettings& settings, const BenchScenes& all,
                           const std::string& name, BenchService& service) {
  v1::RenderRequest request = all.Named(name);
  request.mutable_outputs()->mutable_color()->set_format(v1::IMAGE_FORMAT_RAW);
  const std::vector<v1::Camera> cameras = TurntableOf(request, settings.frames);

  // The first frame of each warms it up, and shows that both draw the same picture.
  MesaRenderer mesa(request, all.assets);
  mesa.Draw(request.camera());
  const Picture expected = mesa.picture();
  std::vector<double> theirs;
  theirs.reserve(cameras.size());
  for (const v1::Camera& camera : cameras) theirs.push_back(1e3 * mesa.Draw(camera));

  const v1::Frame first = service.Render(request);
  std::vector<double> ours;
  for (const v1::Camera& camera : cameras) {
    *request.mutable_camera() = camera;
    ours.push_back(1e-3 * static_cast<double>(service.Render(request).render_micros()));
  }

  const double speed_up = Median(theirs) / Median(ours);
  fmt::print("| {:9} | {:10} | {:11.2f} | {:10.2f} | {:7.1f}x | {:15.4f}% |\n", name,
             first.stats().triangles_in() + first.stats().points_in(), Median(theirs), Median(ours),
             speed_up, 100 * ShareDiffering(expected, PictureOf(first.color()), 3));
  return speed_up;
}

// Prints a table of the scenes that are wanted. Those that are `beside` do not count in its mean.
void PrintComparisons(const BenchSettings& settings, const BenchScenes& all,
                      const std::vector<std::string>& in_mean,
                      const std::vector<std::string>& beside, BenchService& service) {
  fmt::print("Median frame of a {}-frame turntable, {} threads each, seed {}\n\n", settings.frames,
             settings.threads, settings.seed);
  fmt::print(
      "| scene     | primitives | llvmpipe ms | Frustum ms | speed-up | pixels differing |\n");
  fmt::print(
      "| --------- | ---------: | ----------: | ---------: | -------: | ---------------: |\n");
  double log_sum = 0;
  int count = 0;
  for (const std::string& name : in_mean) {
    if (!settings.Wants(name)) continue;
    log_sum += std::log(CompareWithLlvmpipe(settings, all, name, service));
    ++count;
  }
  for (const std::string& name : beside) {
    if (settings.Wants(name)) CompareWithLlvmpipe(settings, all, name, service);
  }
  if (count > 0)
    fmt::print("\nGeometric mean of the first {}: {:.1f}x\n", count, std::exp(log_sum / count));
}

}  // namespace

void BenchFrames(const BenchSettings& settings) {
  BenchScenes all = MakeBenchScenes(settings.seed);
  std::vector<std::string> in_mean;
  in_mean.reserve(all.scenes.size());
  for (const BenchScene& scene : all.scenes) in_mean.push_back(scene.name);
  AddRealModels(all);
  if (settings.Wants("product")) AddProduct(all);
  BenchService service(settings.threads, all.assets, settings.avx2);
  PrintComparisons(settings, all, in_mean, {"house", "engine", "product"}, service);
}

void BenchEveryday(const BenchSettings& settings) {
  BenchScenes all = MakeBenchScenes(settings.seed);
  AddRealModels(all);
  const std::vector<std::string> everyday = AddEverydayScenes(all, settings.seed);
  AddEffectScenes(all);
  BenchService service(settings.threads, all.assets, settings.avx2);
  PrintComparisons(settings, all, everyday, {}, service);

  fmt::print("\n| bunny on a floor | plain ms | with it ms | ratio |\n");
  fmt::print("| ---------------- | -------: | ---------: | ----: |\n");
  for (const char* name : {"shadow", "glass"}) {
    if (!settings.Wants(name)) continue;
    const double plain = service.FrameMillis(all.Named("floor"), settings.frames);
    const double with_it = service.FrameMillis(all.Named(name), settings.frames);
    fmt::print("| {:16} | {:8.2f} | {:10.2f} | {:5.1f} |\n", name, plain, with_it, with_it / plain);
  }
}

}  // namespace frustum::test

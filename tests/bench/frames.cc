// Frame time beside llvmpipe: the same cameras, shading and threads, with everything resident.
#include <fmt/core.h>

#include <cmath>

#include "tests/bench/harness.h"
#include "tests/support/mesa.h"

namespace frustum::test {

void BenchFrames(const BenchSettings& settings) {
  BenchScenes all = MakeBenchScenes(settings.seed);
  const int in_mean = static_cast<int>(all.scenes.size());
  AddRealModels(all);
  if (settings.Wants("product")) AddProduct(all);
  BenchService service(settings.threads, all.assets);
  fmt::print("Median frame of a {}-frame turntable, {} threads each, seed {}\n\n", settings.frames,
             settings.threads, settings.seed);
  fmt::print("| scene    | triangles | llvmpipe ms | Frustum ms | speed-up | pixels differing |\n");
  fmt::print("| -------- | --------: | ----------: | ---------: | -------: | ---------------: |\n");
  double log_sum = 0;
  int count = 0;
  for (const auto& [name, given] : all.scenes) {
    if (!settings.Wants(name)) continue;
    v1::RenderRequest request = given;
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
    fmt::print("| {:8} | {:9} | {:11.2f} | {:10.2f} | {:7.1f}x | {:15.4f}% |\n", name,
               first.stats().triangles_in(), Median(theirs), Median(ours), speed_up,
               100 * ShareDiffering(expected, PictureOf(first.color()), 3));
    if (&given > &all.scenes[in_mean - 1].request) continue;
    log_sum += std::log(speed_up);
    ++count;
  }
  if (count > 0)
    fmt::print("\nGeometric mean, without the models after homework: {:.1f}x\n",
               std::exp(log_sum / count));
}

}  // namespace frustum::test

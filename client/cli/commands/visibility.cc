#include <cstring>

#include "client/cli/commands/open_scene.h"
#include "client/cli/output/method_table.h"
#include "client/formats/explain/stage_words.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

// Pixels that show another primitive.
uint64_t CountDiffering(const v1::Frame& a, const v1::Frame& b) {
  constexpr size_t kIdBytes = 8;
  const std::string& first = a.ids().data();
  const std::string& second = b.ids().data();
  uint64_t count = 0;
  for (size_t i = 0; i + kIdBytes <= std::min(first.size(), second.size()); i += kIdBytes) {
    count += std::memcmp(&first[i], &second[i], kIdBytes) != 0 ? 1 : 0;
  }
  return count + (a.has_right_eye() ? CountDiffering(a.right_eye(), b.right_eye()) : 0);
}

// The first frame builds the trees, and the fastest of the others is what a frame then takes.
MethodReport TryMethod(OpenScene& scene, v1::Visibility method, v1::Frame& z_buffer) {
  constexpr int kFrames = 3;
  auto request = scene.input().As<v1::RenderRequest>();
  request.mutable_options()->set_visibility(method);
  request.mutable_outputs()->mutable_color();
  request.mutable_outputs()->mutable_ids();
  MethodReport report = {.method = method, .frame_micros = UINT64_MAX};
  v1::RenderResponse response;
  for (int i = 0; i < kFrames; ++i) {
    const Status status = scene.client().Render(request, response);
    if (status.field == "options.visibility") return {.method = method, .refusal = status.message};
    scene.input().Check(status);
    const v1::Frame& frame = response.frame();
    if (i == 0) report.build_micros = frame.build_micros();
    report.frame_micros =
        std::min(report.frame_micros, frame.render_micros() - frame.build_micros());
  }
  if (method == v1::VISIBILITY_Z_BUFFER) z_buffer = response.frame();
  report.stats = response.frame().stats();
  report.pixels = uint64_t{z_buffer.ids().width()} * z_buffer.ids().height() *
                  (z_buffer.has_right_eye() ? 2 : 1);
  report.differing_pixels = CountDiffering(z_buffer, response.frame());
  return report;
}

}  // namespace

void RunVisibility(const CommonFlags& common) {
  CheckReadable(common.input);
  OpenScene scene(common);
  if (const std::string lens = DescribeLens(scene.input().request().camera()); !lens.empty())
    BadInput("{}: its camera has {}, which only rays can draw; compare the methods with a --view",
             common.input, lens);
  v1::Frame z_buffer;
  std::vector<MethodReport> reports;
  for (const v1::Visibility method : {v1::VISIBILITY_Z_BUFFER, v1::VISIBILITY_HIERARCHICAL_Z,
                                      v1::VISIBILITY_BSP, v1::VISIBILITY_RAY_CAST}) {
    reports.push_back(TryMethod(scene, method, z_buffer));
  }
  fmt::print("{}", common.json ? MethodsAsJson(reports) : MethodsAsTable(reports));
}

}  // namespace frustum::client

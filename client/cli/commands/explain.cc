#include <cmath>

#include "client/cli/commands/open_scene.h"
#include "client/cli/flags/flag_values.h"
#include "client/formats/cameras/camera_list.h"
#include "client/formats/explain/page.h"
#include "client/formats/explain/stage_words.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

// The vertex in view that is nearest to the eye, and so most likely to be seen; else the first.
std::optional<VertexNumber> MostVisibleVertex(const v1::TransformResponse& all) {
  const auto& view = all.view().values();
  std::optional<VertexNumber> best;
  double least = INFINITY;
  for (int n = 0; n < all.nodes_size(); ++n) {
    const v1::NodeStages& node = all.nodes(n);
    for (int v = 0; v < node.outcodes_size(); ++v) {
      const double* p = &node.world()[3 * v];
      const double distance =
          node.outcodes(v) != 0
              ? INFINITY
              : std::abs(view[8] * p[0] + view[9] * p[1] + view[10] * p[2] + view[11]);
      if (best && !(distance < least)) continue;
      best = {static_cast<uint32_t>(n), static_cast<uint32_t>(v)};
      least = distance;
    }
  }
  return best;
}

VertexNumber NamedVertex(const std::string& text, const v1::TransformResponse& all) {
  const std::vector<uint32_t> numbers =
      NumberList{"--vertex", ":", 1, 2, "the numbers of a node and of a vertex in it, such as 0:12"}
          .Counts(text);
  const auto with_vertices = std::ranges::find_if(all.nodes(), &v1::NodeStages::vertex_count);
  const VertexNumber chosen = {
      numbers.size() == 2 ? numbers[0] : static_cast<uint32_t>(with_vertices - all.nodes().begin()),
      numbers.back()};
  if (chosen.node >= static_cast<uint32_t>(all.nodes_size()))
    BadInput("--vertex {}: the scene has {} nodes, numbered from 0", text, all.nodes_size());
  const uint32_t count = all.nodes(static_cast<int>(chosen.node)).vertex_count();
  if (chosen.vertex >= count)
    BadInput("--vertex {}: node {} has {} vertices, numbered from 0", text, chosen.node, count);
  return chosen;
}

// The scene's picture, made smaller if it is a poster.
v1::Image PictureOf(OpenScene& scene, const v1::TransformResponse& all) {
  constexpr uint32_t kLongestSide = 2048;
  auto request = scene.input().As<v1::RenderRequest>();
  v1::RenderOptions& options = *request.mutable_options();
  const auto size_of_viewport = [&] {
    return options.has_viewport()
               ? ImageSize{options.viewport().width(), options.viewport().height()}
               : ImageSize{options.width(), options.height()};
  };
  ListedCamera scaled = {.camera = request.camera(), .size = size_of_viewport()};
  if (const uint32_t longest = std::max(options.width(), options.height());
      longest > kLongestSide) {
    const auto shrunk = [&](auto length, int64_t least) {
      return static_cast<decltype(length)>(
          std::max(int64_t{length} * kLongestSide / longest, least));
    };
    options.set_width(shrunk(options.width(), 1));
    options.set_height(shrunk(options.height(), 1));
    if (options.has_viewport()) {
      v1::Viewport& port = *options.mutable_viewport();
      port.set_left(shrunk(port.left(), INT32_MIN));
      port.set_bottom(shrunk(port.bottom(), INT32_MIN));
      port.set_width(shrunk(port.width(), 1));
      port.set_height(shrunk(port.height(), 1));
    }
    scaled.Resize(size_of_viewport());
  }
  *request.mutable_camera() = scaled.camera;
  if (!DescribeLens(scaled.camera).empty()) return scene.Render(request).color();
  // The matrices say exactly what the page shows, whatever the size and the convention.
  request.mutable_camera()->clear_orbit_degrees();
  request.mutable_camera()->clear_enclose_scene();
  *request.mutable_camera()->mutable_view_matrix() = all.view();
  *request.mutable_camera()->mutable_projection_matrix() = all.projection();
  *options.mutable_custom_convention() = all.convention();
  return scene.Render(request).color();
}

}  // namespace

void RunExplain(const CommonFlags& common, const ExplainFlags& flags) {
  CheckReadable(common.input);
  CheckWritable(flags.page);
  if (ExtensionOf(flags.page) != ".html" && ExtensionOf(flags.page) != ".htm")
    BadInput("{}: the page is HTML; end its name with .html", flags.page);
  OpenScene scene(common);
  scene.input().request().mutable_options()->clear_stereo();
  scene.input().request().mutable_options()->clear_region();

  auto request = scene.AskForNumbers<v1::TransformRequest>();
  for (const v1::Stage stage : {v1::STAGE_WORLD, v1::STAGE_OUTCODES, v1::STAGE_INDICES})
    request.add_stages(stage);
  Explanation explanation = {.title = std::filesystem::path(common.input).filename(),
                             .all = scene.Transform(request),
                             .lens = DescribeLens(request.camera())};
  explanation.chosen = flags.vertex.empty() ? MostVisibleVertex(explanation.all)
                                            : NamedVertex(flags.vertex, explanation.all);
  if (const auto& chosen = explanation.chosen) {
    request.clear_stages();
    for (const v1::Stage stage :
         {v1::STAGE_POSITIONS, v1::STAGE_WORLD, v1::STAGE_EYE, v1::STAGE_CLIP, v1::STAGE_NDC,
          v1::STAGE_SCREEN, v1::STAGE_OUTCODES}) {
      request.add_stages(stage);
    }
    request.add_nodes(chosen->node);
    request.mutable_vertices()->set_first(chosen->vertex);
    request.mutable_vertices()->set_count(1);
    explanation.vertex = scene.Transform(request).nodes(static_cast<int>(chosen->node));
  }
  explanation.picture = PictureOf(scene, explanation.all);
  explanation.width =
      request.options().has_width() ? request.options().width() : explanation.picture.width();
  explanation.height =
      request.options().has_height() ? request.options().height() : explanation.picture.height();
  WriteFile(flags.page, ExplanationPage(explanation));
  fmt::print("wrote {}\n", Printable(flags.page));
}

}  // namespace frustum::client

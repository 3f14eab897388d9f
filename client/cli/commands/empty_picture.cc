#include "client/cli/commands/empty_picture.h"

namespace frustum::client {

bool IsCheckedForEmptiness(OpenScene& scene) {
  // Only shaded outputs count the samples that are covered, and overdraw is not one.
  const v1::Outputs& outputs = scene.input().request().outputs();
  return !IsDocument(scene.input().path()) && (outputs.has_color() || !outputs.has_overdraw());
}

std::string ExplainEmptyPicture(OpenScene& scene, ViewChoices choices) {
  constexpr int kProbeSide = 512;
  v1::RenderRequest probe;
  *probe.mutable_scene() = scene.input().request().scene();
  probe.mutable_camera()->set_view(v1::CLASSICAL_VIEW_THREE_POINT);
  probe.mutable_outputs()->mutable_color()->set_format(v1::IMAGE_FORMAT_RAW);
  v1::RenderOptions& options = *probe.mutable_options();
  options.set_width(kProbeSide);
  options.set_height(kProbeSide);
  options.set_srgb(true);
  const auto shows = [&] { return scene.Render(probe).stats().samples_covered() > 0; };
  const auto failure = [&](const char* cause) {
    return Failure(Failure::Cause::kInput, fmt::format("{}: the picture is empty: {}",
                                                       scene.input().path().string(), cause));
  };

  const bool shows_as_it_is = shows();
  options.set_cull(v1::CULL_NONE);
  if (shows_as_it_is || shows()) {
    if (choices.camera_or_culling || (choices.size && shows_as_it_is))
      return "the picture is empty: nothing of the model shows with this camera, size and culling";
    throw failure(shows_as_it_is ? "its faces are too small to cover a pixel"
                                 : "its faces are single-sided and look away from the camera; try "
                                   "another --view, or --cull none");
  }
  for (v1::Node& node : *probe.mutable_scene()->mutable_nodes())
    node.mutable_material()->set_alpha_mode(v1::ALPHA_MODE_OPAQUE);
  throw failure(shows() ? "all of its faces are fully transparent"
                        : "its faces have no area, or too little to cover a pixel");
}

}  // namespace frustum::client

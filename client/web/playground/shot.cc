#include "client/web/playground/shot.h"

#include <fmt/format.h>

#include "client/formats/document/json_writer.h"
#include "client/formats/document/message_reader.h"
#include "client/formats/explain/stage_words.h"
#include "client/web/playground/pixel_trace.h"
#include "client/web/playground/plain_scene.h"
#include "client/web/site.h"

namespace frustum::client::web {
namespace {

constexpr uint32_t kLongestLiveSide = 2048;

bool IsPlain(const Shot& shot) { return shot.plain() || !shot.mistakes().empty(); }

v1::RenderRequest RequestByAsset(const Shot& shot, const HeldScene& scene) {
  v1::RenderRequest request;
  request.set_scene_asset(IsPlain(shot) ? *scene.plain_asset : *scene.asset);
  if (scene.loaded->request.has_update())
    *request.mutable_update() = scene.loaded->request.update();
  *request.mutable_camera() = shot.camera();
  *request.mutable_options() = shot.options();
  if (!shot.mistakes().empty()) MakePlain(*request.mutable_options());
  return request;
}

void DescribePipeline(const v1::RenderRequest& request, Client& client, ShotReport& report) {
  v1::TransformResponse& pipeline = *report.mutable_pipeline();
  v1::TransformRequest transform = AsTransform(request);
  // The reply would list every node, so the scene is left out unless the camera depends on it.
  const v1::Camera& camera = request.camera();
  if (camera.has_look_at() && !camera.enclose_scene() &&
      camera.projection_case() != v1::Camera::PROJECTION_NOT_SET) {
    transform.clear_scene_asset();
    transform.clear_update();
  }
  CheckCall(client.Transform(transform, pipeline, kPlaygroundCall));
  pipeline.clear_nodes();
  report.set_lens(DescribeLens(request.camera()));
  report.set_perspective(DescribePerspective(pipeline.perspective_kind()));
  report.set_convention(DescribeConvention(pipeline.convention()));
}

std::string DrawAndCount(const v1::RenderRequest& request, Client& client, ShotReport& report) {
  v1::RenderResponse response;
  CheckCall(client.Render(request, response, kPlaygroundCall));
  v1::Frame& frame = *report.mutable_frame() = std::move(*response.mutable_frame());
  std::string picture = std::move(*frame.mutable_color()->mutable_data());
  frame.clear_color();
  return picture;
}

// The right picture and the wrong one. Both are the simulated student's, so that they differ by the
// mistakes alone.
std::pair<std::string, std::string> DrawRightAndWrong(const Shot& shot, const HeldScene& scene,
                                                      Client& client) {
  v1::RenderRequest whole = WholeRequestOf(shot, scene);
  if (whole.has_update())
    throw HttpError(400, "a scene with an update cannot be drawn with mistakes", "mistakes");
  v1::DrawMistakesRequest request;
  request.mutable_scene()->Swap(whole.mutable_scene());
  request.mutable_camera()->Swap(whole.mutable_camera());
  request.mutable_options()->Swap(whole.mutable_options());
  const auto draw = [&] {
    v1::DrawMistakesResponse response;
    const Status status = client.DrawMistakes(request, response, kPlaygroundCall);
    if (status.code == grpc::INVALID_ARGUMENT)
      throw HttpError(400, "with mistakes, " + status.message, "mistakes");
    CheckCall(status);
    return response.picture().data();
  };
  std::string right = draw();
  *request.mutable_mistakes() = shot.mistakes();
  return {std::move(right), draw()};
}

}  // namespace

Shot ReadShot(std::string_view json) {
  Shot shot;
  ReadMessage(ParseJson(std::string(json), "request"), "request", {}, shot);
  const v1::RenderOptions& options = shot.options();
  const auto refuse_if = [](bool wrong, const char* field, const std::string& cause) {
    if (wrong) throw HttpError(400, fmt::format("{} {}", field, cause), field);
  };
  const std::string too_long = fmt::format("may be at most {} here", kLongestLiveSide);
  refuse_if(options.width() > kLongestLiveSide, "options.width", too_long);
  refuse_if(options.height() > kLongestLiveSide, "options.height", too_long);
  refuse_if(options.has_stereo(), "options.stereo", "is not for the playground");
  refuse_if(options.has_region(), "options.region", "is not for the playground");
  refuse_if(shot.camera().has_photograph(), "camera.photograph", "is not for the playground");
  refuse_if(!shot.pixel().empty() && shot.pixel_size() != 2, "pixel", "needs a column and a row");
  return shot;
}

std::string TakeShot(const Shot& shot, const HeldScene& scene, Client& client) {
  const v1::RenderRequest request = RequestByAsset(shot, scene);
  ShotReport report;
  DescribePipeline(request, client, report);
  if (!shot.pixel().empty())
    *report.mutable_pixel() = TracePixel(request, shot.pixel(0), shot.pixel(1), client);
  std::string picture, wrong_picture;
  if (!shot.numbers_only()) {
    picture = DrawAndCount(request, client, report);
    if (!shot.mistakes().empty())
      std::tie(picture, wrong_picture) = DrawRightAndWrong(shot, scene, client);
  }
  report.set_picture_bytes(picture.size());
  report.set_wrong_picture_bytes(wrong_picture.size());
  return ToJson(report) + '\n' + picture + wrong_picture;
}

v1::RenderRequest WholeRequestOf(const Shot& shot, const HeldScene& scene) {
  v1::RenderRequest request = RequestByAsset(shot, scene);
  request.clear_scene_asset();
  *request.mutable_scene() = IsPlain(shot) ? scene.plain : scene.loaded->request.scene();
  return request;
}

}  // namespace frustum::client::web

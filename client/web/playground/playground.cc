#include "client/web/playground/playground.h"

#include "client/formats/document/json_writer.h"
#include "client/formats/explain/drawing_files.h"
#include "client/web/playground/built_in_files.h"
#include "client/web/playground/examples.h"
#include "client/web/playground/scene_file.h"
#include "client/web/playground/scene_store.h"
#include "client/web/playground/shot.h"

namespace frustum::client::web {
namespace {

constexpr size_t kMostSceneFileBytes = size_t{128} << 20;

class Playground {
 public:
  explicit Playground(const Site& site)
      : client_(site.client),
        reader_(site.scenes),
        assets_(site.client),
        examples_(site, assets_) {}

  Reply ListExamples(const Request& /*request*/) { return JsonReply(examples_.ListAsJson()); }

  Reply ListMistakes(const Request& /*request*/) {
    v1::ListMistakesResponse catalogue;
    CheckCall(client_.ListMistakes({}, catalogue, kPlaygroundCall));
    return JsonReply(ToJson(catalogue));
  }

  Reply OpenExample(const Request& request) {
    request.AllowParameters({"name"});
    return JsonReply(examples_.Open(request.Parameter("name").value_or(""))->description);
  }

  Reply OpenUpload(const Request& request) {
    request.AllowParameters({"input", "up"});
    std::vector<std::string> flags;
    if (const auto up = request.Parameter("up")) flags.push_back("--up=" + *up);
    const auto scene =
        HoldScene(reader_.Read(FilesOf(request), request.Parameter("input").value_or(""), flags,
                               request.is_abandoned),
                  client_, assets_);
    uploads_.Add(scene);
    return JsonReply(scene->description);
  }

  // The body is the id.
  Reply Close(const Request& request) {
    uploads_.Remove(std::string(request.body));
    return JsonReply("{}");
  }

  Reply DrawFrame(const Request& request) {
    const Shot shot = ReadShot(request.body);
    return {.content_type = "application/octet-stream",
            .body = TakeShot(shot, *SceneOf(shot), client_)};
  }

  Reply WriteSceneFile(const Request& request) {
    const Shot shot = ReadShot(request.body);
    const auto scene = SceneOf(shot);
    return JsonReply(SceneFileOf(WholeRequestOf(shot, *scene), client_, kMostSceneFileBytes));
  }

 private:
  // The page answers 410 by opening its scene again.
  std::shared_ptr<const HeldScene> SceneOf(const Shot& shot) {
    if (auto example = examples_.Find(shot.scene())) return example;
    if (auto upload = uploads_.Find(shot.scene())) return upload;
    throw HttpError(410, "the server does not hold this scene; open it again", "scene");
  }

  Client& client_;
  SceneReader& reader_;
  SceneAssets assets_;  // Before the scenes that it must outlive.
  Examples examples_;
  SceneStore uploads_;
};

void AddPlaygroundPage(const Site& site, Routes& routes) {
  for (const auto& [name, text] : DrawingModules())
    routes.AddFile("/playground/drawing/" + std::string(name), std::string(text));
  routes.AddFile("/playground/drawing/equation.css", std::string(EquationStyle()));
  routes.AddFile("/playground/chosen_files.js",
#include "client/web/check/chosen_files.js.inc"
  );
  for (const auto& [name, text] : PlaygroundFiles()) {
    if (name != "page.html") routes.AddFile("/playground/" + name, std::string(text));
  }
  routes.AddPage(site.playground_path,
                 HtmlOf({.path = site.playground_path,
                         .title = "Frustum playground",
                         .body = PlaygroundFiles().at("page.html"),
                         .styles = {"/playground/drawing/equation.css", "/playground/page.css"}},
                        site.links));
}

}  // namespace

void AddPlayground(const Site& site, Routes& routes) {
  AddPlaygroundPage(site, routes);
  const auto playground = std::make_shared<Playground>(site);
  const auto answer = [&](Reply (Playground::*method)(const Request&)) {
    return std::bind_front(method, playground);
  };
  routes.Add({"GET", "/playground/examples", Lane::kAtOnce, answer(&Playground::ListExamples)});
  routes.Add({"GET", "/playground/mistakes", Lane::kFrame, answer(&Playground::ListMistakes)});
  routes.Add({"POST", "/playground/example", Lane::kFrame, answer(&Playground::OpenExample)});
  routes.Add(
      {"POST", "/playground/upload", Lane::kModel, answer(&Playground::OpenUpload), CheckIsUpload});
  routes.Add({"POST", "/playground/close", Lane::kFrame, answer(&Playground::Close)});
  routes.Add({"POST", "/playground/frame", Lane::kFrame, answer(&Playground::DrawFrame)});
  routes.Add({"POST", "/playground/scene_file", Lane::kModel, answer(&Playground::WriteSceneFile)});
}

}  // namespace frustum::client::web

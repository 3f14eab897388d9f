#include "client/cli/commands/grading.h"
#include "client/cli/commands/open_scene.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/utf8.h"
#include "client/formats/scene/served.h"

namespace frustum::client {
namespace {

void PrintCatalogue(const CommonFlags& common) {
  Connection connection(common.server);
  v1::ListMistakesResponse list;
  CheckServed(connection.client().ListMistakes({}, list));
  if (common.json) return PrintJson(list, stdout);
  for (const v1::Mistake& mistake : list.mistakes())
    fmt::print("{:10} {:31} {}\n", mistake.stage(), mistake.id(), mistake.hint());
}

}  // namespace

void RunMistakes(const CommonFlags& common, const MistakesFlags& flags) {
  if (common.input.empty() && flags.picture.empty()) return PrintCatalogue(common);
  if (common.input.empty() || ExtensionOf(flags.picture) != ".png")
    BadInput("to draw mistakes, give a scene, their ids and -o FILE.png");
  CheckWritable(flags.picture);
  OpenScene scene(common);
  auto request = scene.input().As<v1::DrawMistakesRequest>();
  for (const std::string& id : flags.mistakes) {
    scene.input().SetByFlag(fmt::format("mistakes[{}]", request.mistakes_size()), id);
    request.add_mistakes(ValidUtf8(id));
  }
  v1::DrawMistakesResponse response;
  scene.input().Check(scene.client().DrawMistakes(request, response));
  WriteFile(flags.picture, response.picture().data());
  fmt::print("wrote {}\n", Printable(flags.picture));
}

}  // namespace frustum::client

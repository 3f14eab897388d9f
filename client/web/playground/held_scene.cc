#include "client/web/playground/held_scene.h"

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <sys/random.h>

#include "client/formats/document/document.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/web/playground/live_sketch.h"
#include "client/web/playground/plain_scene.h"
#include "client/web/playground/scene_file.h"

namespace frustum::client::web {
namespace {

std::string UnguessableId() {
  std::string bits(16, '\0');
  if (getentropy(bits.data(), bits.size()) != 0) ServiceFailed("the system has no random numbers");
  return absl::BytesToHexString(bits);
}

// The client and the service also have other people's assets, and those of hidden tests.
void CheckAssetsAreItsOwn(const google::protobuf::Message& message, const LoadedScene& scene) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const google::protobuf::FieldDescriptor* field : fields) {
    if (field->name().ends_with("_asset")) {
      if (scene.origins.contains(reflection.GetString(message, field))) continue;
      throw HttpError(400,
                      fmt::format("{}: it has a {}, but can name only files that come with it",
                                  scene.name, field->name()),
                      "file");
    }
    if (field->message_type() == nullptr) continue;
    if (!field->is_repeated()) CheckAssetsAreItsOwn(reflection.GetMessage(message, field), scene);
    for (int i = 0; field->is_repeated() && i < reflection.FieldSize(message, field); ++i)
      CheckAssetsAreItsOwn(reflection.GetRepeatedMessage(message, field, i), scene);
  }
}

// Leaves one camera that draws one whole picture, and warns of what that takes away.
void KeepOneView(v1::Camera& camera, v1::RenderOptions& options,
                 std::vector<std::string>& warnings) {
  const auto warn_if = [&](bool present, const char* field) {
    if (present) warnings.push_back(fmt::format("the playground leaves out {}", field));
  };
  warn_if(options.has_stereo(), "options.stereo");
  warn_if(options.has_region(), "options.region");
  warn_if(camera.has_photograph(), "camera.photograph");
  options.clear_stereo();
  options.clear_region();
  camera.clear_photograph();
  if (camera.view() != v1::CLASSICAL_VIEW_SHEET) return;
  warn_if(true, "all of the sheet but its isometric view");
  camera.set_view(v1::CLASSICAL_VIEW_ISOMETRIC);
}

// A bare model that is only a shape is first shown as a course would draw it, which is also faster.
bool StartsPlain(const LoadedScene& scene) {
  const std::string extension = ExtensionOf(scene.name);
  return !IsDocument(scene.name) && extension != ".gltf" && extension != ".glb" &&
         !HasTextures(scene.request.scene());
}

std::string DescriptionOf(const HeldScene& held, const Sketch& sketch) {
  const LoadedScene& scene = *held.loaded;
  v1::Camera camera = scene.request.camera();
  v1::RenderOptions options = scene.request.options();
  std::vector<std::string> warnings = scene.warnings;
  KeepOneView(camera, options, warnings);
  for (std::string& warning : warnings) warning = JsonString(warning);
  return fmt::format(
      R"({{"id":"{}","name":{},"is_model":{},"has_physical_materials":{},"starts_plain":{},)"
      R"("warnings":[{}],"camera":{},"options":{},"primitives":{},"primitives_in_sketch":{},)"
      R"("sketch":{}}})",
      held.id, JsonString(scene.name), !IsDocument(scene.name),
      HasPhysicalMaterials(scene.request.scene()), StartsPlain(scene), fmt::join(warnings, ","),
      ShortJson(camera), ShortJson(options), sketch.primitives_in_scene, sketch.primitives_kept,
      sketch.json);
}

}  // namespace

std::shared_ptr<const HeldScene> HoldScene(std::shared_ptr<const LoadedScene> loaded,
                                           Client& client, SceneAssets& assets) {
  const v1::RenderRequest& request = loaded->request;
  CheckAssetsAreItsOwn(request, *loaded);
  const auto held = std::make_shared<HeldScene>();
  held->id = UnguessableId();
  held->plain = PlainFormOf(request.scene());
  held->asset = assets.Add(request.scene());
  held->plain_asset = assets.Add(held->plain);
  held->loaded = std::move(loaded);
  held->description = DescriptionOf(*held, LiveSketchOf(request, *held->asset, client));
  held->bytes = held->loaded->asset_bytes + held->description.size() +
                2 * (request.SpaceUsedLong() + request.ByteSizeLong());
  return held;
}

}  // namespace frustum::client::web

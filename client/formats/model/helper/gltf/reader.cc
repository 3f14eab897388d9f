#include "client/formats/model/helper/gltf/reader.h"

#include "client/formats/files/utf8.h"
#include "client/formats/model/helper/gltf/animation.h"
#include "client/formats/model/helper/gltf/camera.h"
#include "client/formats/model/helper/gltf/container.h"
#include "client/formats/model/helper/gltf/extensions.h"
#include "client/formats/model/helper/gltf/light.h"
#include "client/formats/model/helper/gltf/parts.h"
#include "client/formats/model/summary.h"

namespace frustum::client::gltf {
namespace {

// Throws a Failure for a later version.
bool IsSecondVersion(const Document& document) {
  const Json version = document["asset"]["version"];
  // Before 2.0 the version could be left out or be a number, and lists were objects.
  if (!version) {
    if (!document["meshes"] && !document["asset"]) BadInput("it is JSON, but it is not glTF");
    return !document["meshes"] || document["meshes"].IsArray();
  }
  const std::string text =
      version.IsNumber() ? fmt::format("{}", version.Number()) : std::string(version.Text());
  const std::string major = text.substr(0, text.find('.'));
  if (major == "0" || major == "1") return false;
  if (major != "2") version.Refuse("is {}, and 2.0 is read", Quoted(text));
  if (const Json least = document["asset"]["minVersion"]; least.Text("2.0") != "2.0")
    least.Refuse("is {}, and 2.0 is read", Quoted(least.Text()));
  return true;
}

// Absent if the file has none.
Json ChooseScene(const std::string& name, Document& document) {
  const Json scenes = document["scenes"];
  if (!name.empty()) return scenes.Item(ChooseByName(scenes, name, "scene"));
  if (scenes.size() == 0) return {};
  const size_t index = document["scene"].IsIndex() ? document["scene"].IndexInto(scenes) : 0;
  if (scenes.size() > 1)
    document.Warn("only scene {} is drawn; --scene chooses among {}", index, ListNames(scenes));
  return scenes.Item(index);
}

std::optional<size_t> ChooseVariant(const std::string& name, const Document& document,
                                    ImportedModel& model) {
  const Json variants = document.root().Extension("KHR_materials_variants")["variants"];
  for (const Json& variant : variants.Items()) model.add_variants(ValidUtf8(variant.Name()));
  return name.empty() ? std::nullopt : std::optional(ChooseByName(variants, name, "variant"));
}

}  // namespace

std::optional<ImportedModel> ReadGltf(std::string_view file, const ModelOptions& options,
                                      const FileLoader& load) {
  if (IsFirstVersionGlb(file)) return std::nullopt;
  const Container container = SplitContainer(file);
  Document document(container.json);
  if (!IsSecondVersion(document)) return std::nullopt;
  CheckExtensions(document);
  Buffers buffers(document, container.binary, load);

  ImportedModel model;
  model.set_scenes(static_cast<uint32_t>(document["scenes"].size()));
  Animate(options, document, buffers, model);
  const Hierarchy hierarchy(document);
  const std::vector<PlacedNode> nodes = hierarchy.Walk(ChooseScene(options.scene, document));
  PartBuilder parts(document, buffers, hierarchy, ChooseVariant(options.variant, document, model),
                    model);
  for (const PlacedNode& placed : nodes) {
    if (!placed.visible) continue;
    const Json node = document["nodes"].Item(placed.index);
    if (node["mesh"].IsIndex()) parts.Add(node, placed.model_from_node);
    AddLight(node, placed.model_from_node, document, model);
  }
  std::optional<v1::Bounds> bounds;
  for (const PlacedNode& placed : nodes) {
    const Json node = document["nodes"].Item(placed.index);
    if (!node["camera"].IsIndex()) continue;
    if (!bounds) bounds = LooseBounds(model).value_or(v1::Bounds());
    *model.add_cameras() =
        ReadCamera(node["camera"].In(document["cameras"]), node, placed.model_from_node, *bounds);
  }
  for (const std::string& warning : document.Warnings()) model.add_warnings(warning);
  return model;
}

}  // namespace frustum::client::gltf

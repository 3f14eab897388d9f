#include "client/web/playground/examples.h"

#include <fmt/format.h>

#include <algorithm>

#include "client/formats/document/json_writer.h"
#include "client/formats/files/failure.h"
#include "client/web/playground/built_in_files.h"
#include "client/web/playground/scene_store.h"

namespace frustum::client::web {

Examples::Examples(const Site& site, SceneAssets& assets) : site_(site), assets_(assets) {
  const auto add = [&](const char* name, const std::string& title,
                       std::initializer_list<const char*> paths) {
    Example& example = examples_.emplace_back();
    example.name = name;
    example.title = title;
    for (const char* path : paths) example.files.push_back({path, ExampleFiles().at(path)});
  };
  constexpr const char* kTiles = "grading/scenes/tiles.ppm";
  constexpr const char* kHouse = "models/house.obj";
  constexpr const char* kHouseMaterials = "models/house.mtl";
  if (site.scene) add("given", site.scene->name, {});
  add("still_life", "Still life", {"still_life.yaml"});
  add("house", "House", {"cameras/look_at.yaml", kHouse, kHouseMaterials});
  add("two_triangles", "Two triangles", {"two_triangles.yaml"});
  add("cyclic_overlap", "Cyclic overlap", {"cyclic_overlap.yaml"});
  add("floor", "Textured floor", {"grading/scenes/floor.json", kTiles});
  add("glass", "Panes of glass", {"gallery/glass.yaml"});
  add("shadows", "Shadows", {"gallery/shadows.yaml", kHouse, kHouseMaterials});
}

std::string Examples::ListAsJson() const {
  std::vector<std::string> items;
  items.reserve(examples_.size());
  for (const Example& example : examples_)
    items.push_back(
        fmt::format(R"({{"name":"{}","title":{}}})", example.name, JsonString(example.title)));
  return fmt::format("[{}]", fmt::join(items, ","));
}

std::shared_ptr<const HeldScene> Examples::Open(const std::string& name) {
  const auto example = std::ranges::find(examples_, name, &Example::name);
  if (example == examples_.end())
    throw HttpError(404, fmt::format("there is no example {}", Quoted(name)), "name");
  const std::scoped_lock opening(example->opening);
  if (example->held) return example->held;
  const std::vector<UploadedFile>& files = example->files;
  auto held = HoldScene(files.empty() ? site_.scene : site_.scenes.Read(files, files[0].name),
                        site_.client, assets_);
  const std::scoped_lock lock(mutex_);
  return example->held = std::move(held);
}

std::shared_ptr<const HeldScene> Examples::Find(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  for (const Example& example : examples_) {
    if (example.held && IsSameId(example.held->id, id)) return example.held;
  }
  return nullptr;
}

}  // namespace frustum::client::web

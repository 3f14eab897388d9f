#include "server/mapping/scene.h"

#include "server/mapping/scene_flattener.h"

namespace frustum::server {

BoundScene ToBoundScene(const v1::Scene* wire, const std::string& asset,
                        const v1::RenderOptions& options, JobContext& context) {
  const Field field("scene");
  const Field asset_field("scene_asset");
  if (wire != nullptr && !asset.empty()) asset_field.Refuse("cannot be given together with scene");
  SceneBinder binder(options, context);
  BoundScene scene = binder.Bind(
      asset.empty()
          ? ToStatedScene(wire != nullptr ? *wire : v1::Scene::default_instance(), field, context)
          : binder.Find(asset, asset_field),
      field);
  binder.ReportMissing();
  return scene;
}

Scene ToScene(const v1::Scene& wire, const v1::RenderOptions& options, JobContext& context) {
  const BoundScene bound = ToBoundScene(&wire, {}, options, context);
  return Moment(bound, v1::SceneUpdate::default_instance(), {}).ToScene(context);
}

}  // namespace frustum::server

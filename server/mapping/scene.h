// The way from a request to the scene that it draws. It has three steps, so that each is taken no
// more often than it must be:
//
//   StatedScene  once for an upload, or for a scene that is sent whole     scene_flattener.h
//   BoundScene   once for a call: assets and options                       scene_binder.h
//   Scene        once for a frame: poses, visibility and changed vertices  motion.h
//
// A scene that is sent whole takes the same steps as an uploaded one, and so gives the same bytes.
// These functions throw NOT_FOUND if the cache lacks the scene or any of its assets.
#pragma once

#include "server/mapping/motion.h"

namespace frustum::server {

// From the fields `scene`, which is null if it is not given, and `scene_asset`.
BoundScene ToBoundScene(const v1::Scene* wire, const std::string& asset,
                        const v1::RenderOptions& options, JobContext& context);

template <class Request>
BoundScene BoundSceneOf(const Request& request, const v1::RenderOptions& options,
                        JobContext& context) {
  return ToBoundScene(request.has_scene() ? &request.scene() : nullptr, request.scene_asset(),
                      options, context);
}

// The scene of any request that has the fields `scene`, `scene_asset` and `update`.
template <class Request>
Scene SceneOf(const Request& request, const v1::RenderOptions& options, JobContext& context) {
  const BoundScene bound = BoundSceneOf(request, options, context);
  return Moment(bound, request.update(), Field("update")).ToScene(context);
}

// The scene of a request that has only the field `scene`.
Scene ToScene(const v1::Scene& wire, const v1::RenderOptions& options, JobContext& context);

}  // namespace frustum::server

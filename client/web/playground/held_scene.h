#pragma once

#include <chrono>
#include <memory>
#include <string>

#include "client/web/playground/scene_assets.h"
#include "client/web/uploads/scene_reader.h"

namespace frustum::client::web {

// For each call that the playground makes.
inline constexpr CallOptions kPlaygroundCall = {.timeout = std::chrono::seconds(30)};

// A scene that pages are looking at.
struct HeldScene {
  std::string id;  // 128 random bits. Only those who have it can see the scene.
  std::shared_ptr<const LoadedScene> loaded;
  v1::Scene plain;
  std::shared_ptr<const std::string> asset, plain_asset;
  std::string description;  // JSON for the page: the id, the camera, the options, a sketch, ...
  size_t bytes = 0;         // About what all this takes.
};

// Throws an HttpError if the service refuses the scene.
std::shared_ptr<const HeldScene> HoldScene(std::shared_ptr<const LoadedScene> loaded,
                                           Client& client, SceneAssets& assets);

}  // namespace frustum::client::web

// Answers a page that wants to see its scene in some way.
#pragma once

#include <string>
#include <string_view>

#include "client/web/playground/held_scene.h"
#include "client/web/playground/messages.pb.h"

namespace frustum::client::web {

// From JSON. Throws a Failure or an HttpError, also for a picture that is too large to be live.
Shot ReadShot(std::string_view json);

// A ShotReport as a line of JSON, and then its pictures. Throws an HttpError.
std::string TakeShot(const Shot& shot, const HeldScene& scene, Client& client);

// The request that draws the shot's right picture, with the scene itself in it.
v1::RenderRequest WholeRequestOf(const Shot& shot, const HeldScene& scene);

}  // namespace frustum::client::web

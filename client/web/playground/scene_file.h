// Messages in the form in which people write them in scene files.
#pragma once

#include <string>

#include "frustum/client.h"

namespace frustum::client::web {

// JSON with only the fields that are set, and with vectors, colours and matrices as lists.
std::string ShortJson(const google::protobuf::Message& message);

// A scene file that needs no other: the client's meshes and images are written into it, once for
// each use. The camera and the options come first. Throws a Failure if it is larger than the limit.
std::string SceneFileOf(const v1::RenderRequest& request, Client& client, size_t most_bytes);

}  // namespace frustum::client::web

// Short ways to write requests and to read their replies.
#pragma once

#include <map>
#include <string>

#include "core/math/vector.h"
#include "frustum/v1/asset_service.pb.h"
#include "frustum/v1/render_service.pb.h"
#include "tests/support/picture.h"

namespace frustum::test {

inline constexpr const char* kBunnyPath = "/usr/share/glmark2/models/bunny.obj";
inline constexpr const char* kCratePath = "/usr/share/glmark2/textures/crate-base.png";

// Reads a message as it is written in a scene file.
void ReadYaml(const std::string& text, google::protobuf::Message& message);

template <class Message = v1::RenderRequest>
Message FromYaml(const std::string& text) {
  Message message;
  ReadYaml(text, message);
  return message;
}

// Another kind of request with the same scene, camera, options and, if it has them, outputs.
template <class Request>
Request SameFields(v1::RenderRequest request) {
  if (Request::descriptor()->FindFieldByName("outputs") == nullptr) request.clear_outputs();
  Request other;
  other.ParseFromString(request.SerializeAsString());
  return other;
}

v1::Vector3 WireVector(Vector3 v);
v1::Color WireColor(Vector3 rgb);
v1::Image RawImage(const Picture& picture);

// From raw RGBA or PNG.
Picture PictureOf(const v1::Image& image);

// Assets under the names that a server gives them.
struct AssetShelf {
  std::string Add(v1::Mesh mesh);
  std::string Add(v1::Image image);
  std::string AddEnvironment(v1::Image panorama);

  std::map<std::string, v1::Asset> by_name;
};

}  // namespace frustum::test

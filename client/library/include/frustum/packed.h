// The packed arrays that are in `bytes` fields: poses, vertices, rays, and raw pixels.
//
//   frustum::SetPoses(*request.mutable_update(), {{{0, 0, 1}}, {{2, 0, 0}, {0, 1, 0, 0}}});
//   rays.set_directions(frustum::Pack(directions));
//   std::vector<double> distances = frustum::Unpack<double>(hits.distances());
#pragma once

#include <array>
#include <cstring>
#include <iterator>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "frustum/v1/image.pb.h"
#include "frustum/v1/motion.pb.h"

namespace frustum {

// The bytes of a vector or an array of numbers, or of small structures of them such as glm::vec3.
// The numbers must have the type that the field's comment names.
template <class List>
std::string Pack(const List& items) {
  static_assert(std::is_trivially_copyable_v<std::remove_pointer_t<decltype(std::data(items))>>);
  if (std::size(items) == 0) return {};
  return {reinterpret_cast<const char*>(std::data(items)),
          std::size(items) * sizeof(*std::data(items))};
}

// As many whole items as the bytes hold.
template <class Item>
std::vector<Item> Unpack(std::string_view bytes) {
  static_assert(std::is_trivially_copyable_v<Item>);
  std::vector<Item> items(bytes.size() / sizeof(Item));
  if (!items.empty())
    std::memcpy(static_cast<void*>(items.data()), bytes.data(), items.size() * sizeof(Item));
  return items;
}

// Where a rigid body is, in the space of its node's parent.
struct Pose {
  std::array<double, 3> position = {0, 0, 0};
  std::array<double, 4> xyzw = {0, 0, 0, 1};  // A unit quaternion.
};

// Each takes one entry for each of `update.nodes()` or, if that is empty, for each node of the
// scene. For a batch, it may take one frame's after another's.
void SetPoses(v1::SceneUpdate& update, const std::vector<Pose>& poses);
// Row by row, so that a translation is in entries 3, 7 and 11.
void SetMatrices(v1::SceneUpdate& update, const std::vector<std::array<double, 16>>& matrices);
void SetVisible(v1::SceneUpdate& update, const std::vector<bool>& visible);

// One frame's pixels in an image of RenderBatchResponse.stacked. Empty if it has no such frame.
std::string_view PixelsOfFrame(const v1::Image& stacked, size_t frame);

}  // namespace frustum

// What a camera sees of each object, and what it would see if the object were alone in the scene:
// the modal and amodal masks of pose and segmentation datasets.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/render/renderer.h"

namespace frustum {

// The values in a mask.
enum class Coverage : char { kAbsent, kHidden, kVisible };

struct ObjectView {
  int node = 0;
  uint64_t pixels = 0, visible_pixels = 0;
  PixelRect box, visible_box;  // In the image, and empty if they hold no pixel.
  std::string mask;            // If asked for: the Coverage of each pixel of `box`, row by row.
};

// The objects of one frame. Each is drawn again by itself, but only where it can appear.
class ObjectSurvey {
 public:
  // Each of `nodes` is an object, with its descendants or without. It charges the meter for the
  // pixels and primitives of those drawings, and so may throw TooMuchWork. The scene, the camera
  // and the meter must outlive it.
  ObjectSurvey(const Scene& scene, const Camera& camera, const RenderOptions& options,
               std::span<const int> nodes, bool with_descendants, WorkMeter* meter = nullptr);

  // The most that all the masks take together.
  size_t MaskBytes() const;
  // About the most memory that Measure takes beside its result.
  size_t ScratchBytes() const;

  // `frame` has the ids that the scene, the camera and the options gave with these trees. Runs on
  // all threads. May throw TooMuchWork.
  std::vector<ObjectView> Measure(const SceneTrees& trees, const Frame& frame, bool masks) const;

 private:
  struct Object {
    int node;
    PixelRect bounds;  // Around all that it can cover.
    size_t instances = 0, clusters = 0;
  };

  // The object's nodes, in order.
  std::vector<int> NodesOf(int node) const;
  std::span<const Instance> InstancesOf(int node) const;
  Scene SceneOf(std::span<const int> nodes) const;

  const Scene& scene_;
  const Camera& camera_;
  RenderOptions options_;  // For an object by itself.
  WorkMeter* const meter_;
  std::vector<std::vector<int>> children_;  // By node. Empty if descendants do not count.
  std::vector<Object> objects_;
};

}  // namespace frustum

#include "core/render/objects.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <unordered_map>

#include "core/pipeline/stroke.h"
#include "core/raster/cluster_bins.h"
#include "core/raster/screen_bounds.h"
#include "core/visibility/scene_bvh.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum {
namespace {

// Setting up a drawing takes about as long as so many samples.
constexpr uint64_t kWorkOfOneDrawing = 1000;

// The smallest rectangle around two, either of which may be empty.
PixelRect AroundBoth(const PixelRect& a, const PixelRect& b) {
  if (b.Empty()) return a;
  return a.Empty() ? b : Union(a, b);
}

// Makes the trees of parts of a scene, from the meshes' trees that the whole has already.
class PartTrees {
 public:
  PartTrees(const Scene& whole, const SceneTrees& trees) {
    for (const SceneBvh* bvh : {trees.bvh.get(), trees.transparent_bvh.get()}) {
      if (bvh == nullptr) continue;
      for (const SceneBvh::Placed& placed : bvh->instances) {
        Checkpoint();
        const Instance& instance = whole.InstanceOf(placed.first_primitive);
        if (!SceneBvh::CopiesFacesOf(instance)) by_mesh_[instance.mesh.get()] = placed.tree;
      }
    }
  }

  SceneTrees For(const Scene& part, const RenderOptions& options) const {
    const SceneBvh::MeshTrees find = [&](const Mesh& mesh) { return by_mesh_.at(&mesh); };
    SceneTrees trees;
    if (NeedsBvh(options)) trees.bvh = std::make_shared<SceneBvh>(part, find);
    if (NeedsTransparentBvh(part, options))
      trees.transparent_bvh = std::make_shared<SceneBvh>(part, find, SceneBvh::Faces::kTransparent);
    trees.Complete(part, options);
    return trees;
  }

 private:
  std::unordered_map<const Mesh*, std::shared_ptr<const MeshBvh>> by_mesh_;
};

// Counts and bounds an object's pixels. `alone` has its ids by itself, and `together` those of the
// whole scene. The mask is that of the window of `alone`.
ObjectView CompareIds(const Frame& alone, const Frame& together, std::span<const int> nodes) {
  const PixelRect& window = alone.window;
  ObjectView view = {.mask = std::string(window.Area(), static_cast<char>(Coverage::kAbsent))};
  int last_node = kNoPixelId.node;
  bool is_visible = false;
  for (int y = window.top; y < window.bottom; ++y) {
    Checkpoint();
    const PixelId* own = &alone.Pixels<Output::kIds>()[alone.IndexOf(window.left, y)];
    const PixelId* shown = &together.Pixels<Output::kIds>()[together.IndexOf(window.left, y)];
    char* mask = &view.mask[alone.IndexOf(window.left, y)];
    PixelRect covered = {window.right, y, window.left, y + 1};
    PixelRect visible = covered;
    for (int x = window.left; x < window.right; ++x, ++own, ++shown, ++mask) {
      if (shown->node != last_node) {
        last_node = shown->node;
        is_visible = std::ranges::binary_search(nodes, last_node);
      }
      // What is visible counts as covered, should a ray on an edge be rounded the other way.
      if (own->node == kNoPixelId.node && !is_visible) continue;
      *mask = static_cast<char>(is_visible ? Coverage::kVisible : Coverage::kHidden);
      ++view.pixels;
      covered = {std::min(covered.left, x), y, x + 1, y + 1};
      if (!is_visible) continue;
      ++view.visible_pixels;
      visible = {std::min(visible.left, x), y, x + 1, y + 1};
    }
    view.box = AroundBoth(view.box, covered);
    view.visible_box = AroundBoth(view.visible_box, visible);
  }
  return view;
}

std::string CroppedMask(const std::string& mask, const PixelRect& window, const PixelRect& box) {
  std::string cropped;
  cropped.reserve(box.Area());
  for (int y = box.top; y < box.bottom; ++y) {
    const size_t row = static_cast<size_t>(y - window.top) * window.Width();
    cropped.append(mask, row + (box.left - window.left), box.Width());
  }
  return cropped;
}

}  // namespace

ObjectSurvey::ObjectSurvey(const Scene& scene, const Camera& camera, const RenderOptions& options,
                           std::span<const int> nodes, bool with_descendants, WorkMeter* meter)
    : scene_(scene), camera_(camera), options_(options), meter_(meter) {
  options_.outputs = {Output::kIds};
  options_.flow_to.reset();
  // A BSP tree covers the same samples as a z-buffer, and takes far longer to build.
  if (options_.visibility == Visibility::kBsp) options_.visibility = Visibility::kAuto;
  if (with_descendants) children_.resize(scene.nodes().size());
  for (int node = 0; node < std::ssize(children_); ++node) {
    if (const int parent = scene.nodes()[node].parent; parent >= 0)
      children_[parent].push_back(node);
  }

  const View view(scene, camera, options_, meter);
  const double stroke_reach = std::max(options.line_width, options.point_size);
  objects_.reserve(nodes.size());
  for (const int node : nodes) {
    FRUSTUM_REQUIRE(0 <= node && node < std::ssize(scene.nodes()));
    Object& object = objects_.emplace_back(Object{node});
    const std::vector<int> members = NodesOf(node);
    uint64_t primitives = 0;
    for (const int member : members) {
      for (const Instance& instance : InstancesOf(member)) {
        Checkpoint();
        const double reach = IsStroked(instance, options_) ? stroke_reach : 0;
        object.bounds = AroundBoth(object.bounds, PixelsAround(view, instance, reach));
        primitives += instance.mesh->primitives().size();
        ++object.instances;
        object.clusters += instance.mesh->clusters().size();
      }
    }
    view.Spend(members.size() + object.instances);
    if (!object.bounds.Empty()) view.Spend(kWorkOfOneDrawing + object.bounds.Area() + primitives);
  }
}

size_t ObjectSurvey::MaskBytes() const {
  size_t bytes = 0;
  for (const Object& object : objects_) bytes += object.bounds.Area();
  return bytes;
}

size_t ObjectSurvey::ScratchBytes() const {
  size_t most = 0;
  for (const Object& object : objects_) {
    most = std::max(
        most, (sizeof(PixelId) + sizeof(Coverage)) * object.bounds.Area() +
                  2 * (sizeof(Node) + sizeof(Instance) + sizeof(Placement)) * object.instances +
                  2 * sizeof(ClusterInView) * object.clusters);
  }
  return most * std::min<size_t>(tbb::this_task_arena::max_concurrency(), objects_.size());
}

std::vector<ObjectView> ObjectSurvey::Measure(const SceneTrees& trees, const Frame& frame,
                                              bool masks) const {
  FRUSTUM_REQUIRE(frame.window == options_.WindowOrImage());
  FRUSTUM_REQUIRE(!frame.Pixels<Output::kIds>().empty());
  const PartTrees part_trees(scene_, trees);
  std::vector<ObjectView> views(objects_.size());
  tbb::parallel_for(tbb::blocked_range<size_t>(0, objects_.size()), [&](const auto& range) {
    Frame alone;
    RenderOptions options = options_;
    for (size_t i = range.begin(); i < range.end(); ++i) {
      const Object& object = objects_[i];
      ObjectView& view = views[i];
      if (!object.bounds.Empty()) {
        const std::vector<int> nodes = NodesOf(object.node);
        const Scene scene = SceneOf(nodes);
        options.window = object.bounds;
        // A thread that waits for this drawing must not start another, whose memory is not counted.
        tbb::this_task_arena::isolate([&] {
          Render(scene, part_trees.For(scene, options), camera_, options, alone, meter_);
        });
        view = CompareIds(alone, frame, nodes);
        std::string mask = masks ? CroppedMask(view.mask, object.bounds, view.box) : "";
        view.mask.swap(mask);
      }
      view.node = object.node;
    }
  });
  Checkpoint();
  return views;
}

std::vector<int> ObjectSurvey::NodesOf(int node) const {
  std::vector<int> nodes = {node};
  for (size_t i = 0; !children_.empty() && i < nodes.size(); ++i) {
    Checkpoint();
    const std::vector<int>& children = children_[nodes[i]];
    nodes.insert(nodes.end(), children.begin(), children.end());
  }
  std::ranges::sort(nodes);
  return nodes;
}

std::span<const Instance> ObjectSurvey::InstancesOf(int node) const {
  const std::span<const Instance> all = scene_.instances();
  return {std::ranges::lower_bound(all, node, {}, &Instance::node),
          std::ranges::upper_bound(all, node, {}, &Instance::node)};
}

Scene ObjectSurvey::SceneOf(std::span<const int> nodes) const {
  Scene scene;
  for (const int node : nodes) {
    const std::span<const Instance> instances = InstancesOf(node);
    if (instances.empty()) continue;
    scene.AddNode({.world_from_node = scene_.nodes()[node].world_from_node});
    for (const Instance& instance : instances) {
      Checkpoint();
      scene.AddInstance(instance.mesh, instance.material, instance.node_from_model);
    }
  }
  return scene;
}

}  // namespace frustum

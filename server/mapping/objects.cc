#include "server/mapping/objects.h"

#include "server/request_error.h"

namespace frustum::server {
namespace {

v1::Region WireBox(const PixelRect& box, const PixelRect& region) {
  v1::Region wire;
  wire.set_left(box.left - region.left);
  wire.set_top(box.top - region.top);
  wire.set_width(box.Width());
  wire.set_height(box.Height());
  return wire;
}

}  // namespace

std::vector<int> ToObjectNodes(const v1::ObjectQuery& query, const Scene& scene) {
  std::vector<int> nodes;
  if (query.nodes().empty()) {
    for (const Instance& instance : scene.instances()) {
      if (nodes.empty() || nodes.back() != instance.node) nodes.push_back(instance.node);
    }
    return nodes;
  }
  const Field field("outputs.objects.nodes");
  std::vector<bool> named(scene.nodes().size());
  for (int i = 0; i < query.nodes_size(); ++i) {
    const uint32_t node = query.nodes(i);
    if (node >= named.size()) {
      field[i].Refuse("({}) is out of range; the scene has {} nodes, numbered from 0", node,
                      named.size());
    }
    if (named[node]) field[i].Refuse("({}) is there twice; name each node once", node);
    named[node] = true;
    nodes.push_back(static_cast<int>(node));
  }
  return nodes;
}

size_t BytesOfObjects(std::span<const int> nodes, const Scene& scene, size_t mask_bytes,
                      size_t most_bytes) {
  size_t bytes = mask_bytes;
  for (const int node : nodes)
    bytes += sizeof(v1::ObjectView) + 2 * sizeof(v1::Region) + scene.nodes()[node].name.size();
  if (bytes > most_bytes) {
    Field("outputs.objects")
        .Refuse(
            "may take {} bytes, and one reply has room for {}; name fewer nodes, or leave out "
            "the masks",
            bytes, most_bytes);
  }
  return bytes;
}

v1::ObjectView ToWire(ObjectView view, const Scene& scene, const PixelRect& region) {
  v1::ObjectView wire;
  wire.set_node(view.node);
  wire.set_name(scene.nodes()[view.node].name);
  if (view.pixels == 0) return wire;
  wire.set_pixels(view.pixels);
  wire.set_visible_pixels(view.visible_pixels);
  wire.set_visible_fraction(static_cast<double>(view.visible_pixels) /
                            static_cast<double>(view.pixels));
  *wire.mutable_box() = WireBox(view.box, region);
  if (view.visible_pixels != 0) *wire.mutable_visible_box() = WireBox(view.visible_box, region);
  wire.set_mask(std::move(view.mask));
  return wire;
}

}  // namespace frustum::server

#include "server/assets/stated_scene.h"

namespace frustum::server {
namespace {

template <class T>
size_t CapacityBytes(const std::vector<T>& list) {
  return sizeof(T) * list.capacity();
}

template <class Content>
size_t BytesBehind(const Source<Content>& source) {
  return source.content ? source.content->ResidentBytes()
                        : source.asset.capacity() + source.path.capacity();
}

}  // namespace

size_t StatedScene::ResidentBytes() const {
  size_t bytes = sizeof(StatedScene) + CapacityBytes(lights) + CapacityBytes(nodes) +
                 CapacityBytes(parts) + CapacityBytes(meshes) + CapacityBytes(images);
  if (environment) bytes += BytesBehind(*environment);
  for (const StatedNode& node : nodes) bytes += node.name.size();
  for (const StatedPart& part : parts) {
    const auto& maps = part.material.maps;
    if (maps.capacity() > 1) bytes += sizeof(StatedMap) * maps.capacity();
    if (part.material.plain.physical) bytes += sizeof(PhysicalMaterial);
  }
  for (const Source<Mesh>& mesh : meshes) bytes += BytesBehind(mesh);
  for (const Source<Texture>& image : images) bytes += BytesBehind(image);
  return bytes;
}

}  // namespace frustum::server

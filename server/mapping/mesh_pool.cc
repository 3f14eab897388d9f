#include "server/mapping/mesh_pool.h"

namespace frustum::server {

std::shared_ptr<const Mesh> MeshPool::ToMesh(const v1::Mesh& wire, const Field& field,
                                             JobContext& context) {
  // A larger mesh that is used twice belongs in an asset, and is not worth a second copy here.
  constexpr size_t kMostBytes = size_t{1} << 20;
  const size_t size = wire.ByteSizeLong();
  if (size > kMostBytes) return server::ToMesh(wire, field, context);
  std::string bytes(size, '\0');
  wire.SerializeWithCachedSizesToArray(reinterpret_cast<uint8_t*>(bytes.data()));
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = by_bytes_.find(bytes); found != by_bytes_.end()) return found->second;
  }
  context.Hold(size);
  std::shared_ptr<const Mesh> mesh = server::ToMesh(wire, field, context);
  const std::scoped_lock lock(mutex_);
  return by_bytes_.try_emplace(std::move(bytes), std::move(mesh)).first->second;
}

}  // namespace frustum::server

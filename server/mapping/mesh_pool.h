#pragma once

#include <mutex>
#include <unordered_map>

#include "server/mapping/asset.h"

namespace frustum::server {

// Prepares a small mesh once, however many scenes of a request have a copy of it. Preparing one
// takes about as long as drawing it into a small frame. Safe to use from many threads.
class MeshPool {
 public:
  // As the free function.
  std::shared_ptr<const Mesh> ToMesh(const v1::Mesh& wire, const Field& field, JobContext& context);

 private:
  std::mutex mutex_;
  std::unordered_map<std::string, std::shared_ptr<const Mesh>> by_bytes_;
};

}  // namespace frustum::server

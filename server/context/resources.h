#pragma once

#include "server/assets/asset_cache.h"
#include "server/assets/memory_budget.h"
#include "server/codec/image_codec.h"
#include "server/context/limits.h"
#include "server/context/shared_memory.h"
#include "server/context/workspace_pool.h"

namespace frustum::server {

struct ResourceConfig {
  Limits limits;
  size_t asset_cache_mib = 2048;
  size_t request_memory_mib = 4096;
  std::filesystem::path codec_helper;
  int shared_memory_fd = -1;  // Negative if there is none.
};

// What all requests share.
struct Resources {
  explicit Resources(const ResourceConfig& config, int threads = 1)
      : limits(config.limits),
        shared_memory(config.shared_memory_fd),
        memory(config.request_memory_mib << 20),
        assets(config.asset_cache_mib << 20, memory),
        // A helper has some 40 MiB of its own before it does anything.
        codec(config.codec_helper, std::clamp(static_cast<int>(config.request_memory_mib / 1024), 1,
                                              std::min(threads, 8))),
        workspaces(memory) {}

  const Limits limits;
  const SharedMemory shared_memory;
  MemoryBudget memory;
  AssetCache assets;
  ImageCodec codec;
  WorkspacePool workspaces;
};

}  // namespace frustum::server

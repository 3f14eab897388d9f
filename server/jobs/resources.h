#pragma once

#include "server/assets/asset_cache.h"
#include "server/codec/image_codec.h"
#include "server/jobs/workspace_pool.h"

namespace frustum::server {

// What all requests share.
struct Resources {
  Resources(size_t asset_cache_bytes, const std::filesystem::path& codec_helper)
      : assets(asset_cache_bytes), codec(codec_helper) {}

  AssetCache assets;
  ImageCodec codec;
  WorkspacePool workspaces;
};

}  // namespace frustum::server

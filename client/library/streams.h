// The calls that stream: resumed where they break off, and shared among replicas.
#pragma once

#include "client/library/asset_store.h"
#include "client/library/spread.h"
#include "frustum/v1/render_service.grpc.pb.h"

namespace frustum {

struct Streamer {
  Status Frames(const v1::RenderFramesRequest& request,
                const Spread<v1::RenderFramesResponse>::Sink& sink) const;
  Status Strips(const v1::RenderStripsRequest& request,
                const Spread<v1::RenderStripsResponse>::Sink& sink) const;

  Caller& caller;
  AssetStore& assets;
  int replicas;  // At the start.
  Bounds bounds;
};

}  // namespace frustum

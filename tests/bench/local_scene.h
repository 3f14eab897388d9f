// The benchmark's scenes in the core's own types, to be drawn without a server.
#pragma once

#include "server/context/job_context.h"
#include "server/mapping/asset.h"
#include "server/mapping/camera.h"
#include "server/mapping/options.h"
#include "server/mapping/scene.h"
#include "tests/bench/harness.h"
#include "tests/support/program.h"

namespace frustum::test {

struct LocalScene {
  Scene scene;
  RenderOptions options;
  std::vector<Camera> turntable;
};

class LocalAssets {
 public:
  explicit LocalAssets(const AssetShelf& assets) {
    for (const auto& [name, asset] : assets.by_name)
      resources_.assets.Insert(name, server::ToAsset(asset, name, context_));
  }

  LocalScene Map(const v1::RenderRequest& request, int frames) {
    LocalScene local = {server::ToScene(request.scene(), request.options(), context_),
                        server::ToOptions(request.options(), request.scene())};
    server::CameraMapper mapper(local.scene, local.options.ViewportOrImage(), kOpenGl);
    for (const v1::Camera& wire : TurntableOf(request, frames))
      local.turntable.push_back(mapper.ToCamera(wire, {}));
    return local;
  }

 private:
  server::Resources resources_{{.asset_cache_mib = 16384,
                                .request_memory_mib = 16384,
                                .codec_helper = kBinFolder / "frustum-codec"}};
  server::JobContext context_{resources_};
};

}  // namespace frustum::test

#pragma once

#include <memory>

#include "tests/support/requests.h"

namespace frustum::test {

// Draws a request with Mesa's llvmpipe and GLM, sharing no code with Frustum: the oracle for
// images, and the peer in benchmarks. Textures must be raw RGBA. One may exist at a time.
// Samples are OpenGL's multisampling. Points have no indices, and are drawn unlit.
// For physically based materials, see what mesa_physical_shaders.h takes.
class MesaRenderer {
 public:
  // Uploads the geometry and links the shaders.
  explicit MesaRenderer(const v1::RenderRequest& request, const AssetShelf& assets = {});
  ~MesaRenderer();

  // Returns the seconds from the first OpenGL call to finished pixels in memory.
  double Draw(const v1::Camera& camera);

  Picture picture() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

Picture RenderWithMesa(const v1::RenderRequest& request, const AssetShelf& assets = {});

}  // namespace frustum::test

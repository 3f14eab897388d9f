// The benchmark's scenes. All but `homework` are 1920 x 1080.
#pragma once

#include <string>
#include <vector>

#include "tests/support/requests.h"

namespace frustum::test {

struct BenchScene {
  std::string name;
  v1::RenderRequest request;
};

struct BenchScenes {
  const v1::RenderRequest& Named(const std::string& name) const;

  AssetShelf assets;
  std::vector<BenchScene> scenes;
};

// bunny, dense, crowd, city, overdraw, room and homework. The seed turns and places the objects.
BenchScenes MakeBenchScenes(uint64_t seed);

// From Debian's assimp-testmodels, and without culling: `house`, an architect's model from inside,
// and `engine`, a CAD model. Both are full of long, thin triangles.
void AddRealModels(BenchScenes& all);

// `product`: the model of product.h, in its panorama and one light.
void AddProduct(BenchScenes& all);

}  // namespace frustum::test

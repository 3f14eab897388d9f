// The benchmark's scenes. They are 1920 x 1080 unless they say otherwise.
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

// What users ask for every day: 4 samples, mipmaps, a wireframe, a scan's points and small frames.
// Each but `points` is one of the scenes above with other options. Requires AddRealModels. Returns
// their names.
std::vector<std::string> AddEverydayScenes(BenchScenes& all, uint64_t seed);

// The bunny on a floor under one light: `floor`, `shadow` with that light's shadows, and `glass`
// with the bunny half transparent.
void AddEffectScenes(BenchScenes& all);

// `product`: the model of product.h, in its panorama and one light.
void AddProduct(BenchScenes& all);

}  // namespace frustum::test

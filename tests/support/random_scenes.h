// Seeded scenes in the core's own types, for property tests.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/pipeline/frame.h"
#include "core/scene/scene.h"
#include "core/viewing/camera.h"
#include "tests/support/random.h"

namespace frustum::test {

struct MeshLists {
  std::vector<float> positions;
  std::vector<uint32_t> indices;
  std::vector<float> normals, colors, uvs;
  Primitive primitive = Primitive::kTriangles;
  std::vector<float> second_uvs, tangents, face_colors;

  void AddVertex(Vector3 position);
  std::shared_ptr<const Mesh> Build() const;
};

// Separate triangles around the cube from -1 to 1, from specks to several times its size.
MeshLists TriangleSoup(Random& random, int triangles);

// A closed, bumpy ball around the origin, all of which can be seen from its centre.
MeshLists BumpyBall(Random& random, int rings);

// A jittered triangulation of the square from -1 to 1 at z = 0. With `lattice` above 0, vertices
// lie on its multiples, so that many edges run exactly through samples.
MeshLists JitteredSheet(Random& random, int cells, double lattice);

// Adds a node that has one mesh.
void Place(Scene& scene, const MeshLists& mesh, const Matrix4& world_from_model = {},
           const Material& material = {});

inline constexpr OutputSet kBasicOutputs = {Output::kColor, Output::kDepth, Output::kIds,
                                            Output::kNormals};

struct Shot {
  Scene scene;
  Camera camera;
  RenderOptions options;
};

// Crossing soups and balls under random transforms, materials, lights and options, with
// kBasicOutputs. The eye is often among them.
Shot RandomShot(uint64_t seed);

// The same with lines and points too, in any polygon mode and by any visibility method.
Shot RandomShotOfAnyKind(uint64_t seed);

// With the variations on lighting, interpolation and sampling that courses ask for.
Shot RandomShotOfACourse(uint64_t seed);

// Smooth balls of physically based materials with any of their maps, under an environment and every
// kind of light. All are opaque, and have no mipmaps.
Shot RandomPhysicalShot(uint64_t seed);

// Any of those, often with samples, sRGB, mipmaps, shadows, transparency, glass, float colours, a
// photograph and the kPointOutputs. The camera always has a second place, for flow.
Shot RandomShotWithEffects(uint64_t seed);

// Opaque, with levels that are all unrelated.
std::shared_ptr<const Texture> RandomPhotograph(Random& random, int width, int height);

// The same lights and instances, each moved in the world by `moved` of its node. Requires one
// instance in each node.
Scene MovedScene(const Scene& scene, const std::function<Matrix4(int node)>& moved);

inline Shot WithPointOutputs(Shot shot) {
  shot.options.outputs = shot.options.outputs | kPointOutputs;
  return shot;
}

Frame Draw(const Shot& shot);

inline Frame DrawBy(Shot shot, Visibility method) {
  shot.options.visibility = method;
  return Draw(shot);
}

// Whether the images are equal byte for byte.
bool SameImages(const Frame& a, const Frame& b);

}  // namespace frustum::test

#include "tests/support/random_scenes.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "core/math/angle.h"
#include "core/render/renderer.h"
#include "core/scene/derived_textures.h"
#include "core/scene/environment_sources.h"
#include "core/viewing/pose.h"
#include "core/viewing/projection.h"
#include "core/viewing/transform.h"

namespace frustum::test {
namespace {

void Append(Vector3 v, std::vector<float>& list) {
  for (const float value : ToFloats(v)) list.push_back(value);
}

// Splits the quadrilateral a b c d along a random diagonal.
void AddQuad(Random& random, uint32_t a, uint32_t b, uint32_t c, uint32_t d, MeshLists& mesh) {
  if (random.Chance(0.5)) {
    mesh.indices.insert(mesh.indices.end(), {a, b, c, a, c, d});
  } else {
    mesh.indices.insert(mesh.indices.end(), {a, b, d, b, c, d});
  }
}

Material FancyMaterial(Random& random) {
  std::vector<uint8_t> texels(4 * 9 * 6);
  for (uint8_t& level : texels) level = static_cast<uint8_t>(random.Between(0, 255));
  Material material = {.color = random.InCube(0.2, 1)};
  material.maps[Map::kColor].sampler = {static_cast<TextureFilter>(random.Between(0, 2)),
                                        static_cast<TextureWrap>(random.Between(0, 2)),
                                        static_cast<TextureWrap>(random.Between(0, 2)),
                                        random.Chance(0.5)};
  material.alpha_mode = static_cast<AlphaMode>(random.Between(0, 2));
  material.maps[Map::kColor].texture = std::make_shared<Texture>(9, 6, 4, texels);
  material.maps[Map::kColor].texture =
      std::make_shared<Texture>(WithMipmaps(material, Map::kColor, ""));
  return material;
}

Material RandomMaterial(Random& random) {
  Material material = {.color = random.InCube(0.2, 1)};
  if (random.Chance(0.5)) {
    material.specular = random.InCube(0, 0.6);
    material.shininess = random.Chance(0.5) ? random.Between(1, 64) : random.Uniform(1, 64);
  }
  if (random.Chance(0.4)) {
    const int width = random.Between(1, 7);
    const int height = random.Between(1, 7);
    std::vector<uint8_t> texels(3 * width * height);
    for (uint8_t& level : texels) level = static_cast<uint8_t>(random.Between(0, 255));
    material.maps[Map::kColor].texture = std::make_shared<Texture>(width, height, 3, texels);
  }
  return material;
}

Material RandomPhysicalMaterial(Random& random) {
  const auto fraction = [&] { return random.Uniform(0, 1); };
  PhysicalMaterial physical = {.metallic = fraction(),
                               .roughness = random.Uniform(0.1, 1),
                               .emissive = random.InCube(0, 0.1),
                               .normal_scale = random.Uniform(-1, 1),
                               .occlusion_strength = fraction(),
                               .reflectance = random.InCube(0, 0.3),
                               .specular = fraction(),
                               .clearcoat_roughness = random.Uniform(0.2, 1),
                               .sheen_roughness = random.Uniform(0.3, 1)};
  if (random.Chance(0.5)) physical.clearcoat = fraction();
  if (random.Chance(0.5)) physical.sheen_color = random.InCube(0, 1);
  Material material = {.color = random.InCube(0, 1),
                       .physical = std::make_shared<PhysicalMaterial>(physical)};
  if (random.Chance(0.3)) material.cull = static_cast<Cull>(random.Between(0, 2));
  for (const MapSpec& spec : kMaps) {
    if (spec.map == Map::kOpacity || random.Chance(0.5)) continue;
    const int side = random.Between(2, 3);
    std::vector<uint8_t> texels(4 * side * side);
    for (uint8_t& level : texels) level = static_cast<uint8_t>(random.Between(100, 255));
    TextureMap& map = material.maps[spec.map];
    map.texture = std::make_shared<Texture>(side, side, 4, texels);
    map.sampler = {.wrap_u = static_cast<TextureWrap>(random.Between(0, 2)),
                   .srgb = spec.holds_colors};
    map.mapping.set = random.Between(0, 1);
    if (random.Chance(0.3)) map.mapping.transform = {0.3F, 0.7F, 0.1F, 0.6F, -0.2F, 0.4F};
  }
  return material;
}

// A ball with both sets of texture coordinates, and perhaps tangents.
MeshLists MappedBall(Random& random) {
  MeshLists mesh = BumpyBall(random, random.Between(3, 12));
  const bool has_tangents = random.Chance(0.5);
  const float handedness = random.Chance(0.5) ? 1 : -1;
  for (size_t i = 0; i < mesh.positions.size(); i += 3) {
    const auto [x, y, z] =
        std::array{mesh.positions[i], mesh.positions[i + 1], mesh.positions[i + 2]};
    mesh.uvs.insert(mesh.uvs.end(), {x, y});
    mesh.second_uvs.insert(mesh.second_uvs.end(), {z + y, x});
    if (has_tangents) mesh.tangents.insert(mesh.tangents.end(), {z + 0.1F, 0.1F, -x, handedness});
  }
  return mesh;
}

void AddRandomObject(Random& random, Scene& scene) {
  MeshLists mesh = random.Chance(0.5) ? TriangleSoup(random, random.Between(1, 150))
                                      : BumpyBall(random, random.Between(3, 40));
  const bool colored = random.Chance(0.5);
  for (size_t i = 0; i < mesh.positions.size(); i += 3) {
    if (colored) Append(random.InCube(0, 1), mesh.colors);
    mesh.uvs.insert(mesh.uvs.end(), {mesh.positions[i], mesh.positions[i + 1]});
  }
  Vector3 factors = random.InCube(0.3, 1.5);
  if (random.Chance(0.3)) factors.x = -factors.x;
  const Matrix4 moved = Translate(random.InCube(-1, 1));
  const Vector3 axis = random.OnSphere();
  const Matrix4 placed = moved * Rotate(axis, random.Uniform(0, 360)) * Scale(factors);
  Place(scene, mesh, placed, RandomMaterial(random));
  // A copy in the same place makes every depth a tie.
  if (random.Chance(0.2)) Place(scene, mesh, placed, RandomMaterial(random));
}

Camera RandomCamera(Random& random, double aspect) {
  const double distance = random.Chance(0.4) ? random.Uniform(0.2, 1.5) : random.Uniform(2, 8);
  const LookAt pose = {distance * random.OnSphere(), random.InCube(-0.1, 0.1), random.OnSphere()};
  const double near = random.Uniform(0.01, 0.5);
  const double far = distance + random.Uniform(0.5, 20);
  if (random.Chance(0.25)) {
    return {EyeFromWorld(pose), OrthographicClipFromEye({-2 * aspect, 2, -1.5, 2, near, far})};
  }
  return {EyeFromWorld(pose),
          PerspectiveClipFromEye(VolumeOf({random.Uniform(20, 110), aspect, near, far}))};
}

RenderOptions RandomOptions(Random& random) {
  RenderOptions options = {.width = random.Between(40, 260), .height = random.Between(40, 200)};
  if (random.Chance(0.2)) {
    options.viewport = {random.Between(-30, 30), random.Between(-30, 30), random.Between(60, 300),
                        random.Between(60, 300)};
  }
  options.shading = static_cast<Shading>(random.Between(0, 3));
  options.cull = static_cast<Cull>(random.Between(0, 2));
  if (random.Chance(0.2)) options.interpolation = Interpolation::kAffine;
  if (random.Chance(0.2)) options.sample_point = SamplePoint::kCorner;
  options.outputs = kBasicOutputs;
  return options;
}

}  // namespace

void MeshLists::AddVertex(Vector3 position) { Append(position, positions); }

std::shared_ptr<const Mesh> MeshLists::Build() const {
  return std::make_shared<Mesh>(MeshArrays{positions,
                                           indices,
                                           normals,
                                           colors,
                                           uvs,
                                           primitive,
                                           {},
                                           {},
                                           second_uvs,
                                           tangents,
                                           face_colors});
}

MeshLists TriangleSoup(Random& random, int triangles) {
  MeshLists mesh;
  for (int t = 0; t < triangles; ++t) {
    const Vector3 center = random.InCube(-1, 1);
    const double size = std::ldexp(random.Uniform(1, 2), random.Between(-7, 0));
    for (int k = 0; k < 3; ++k) mesh.AddVertex(center + size * random.InCube(-1, 1));
  }
  return mesh;
}

MeshLists BumpyBall(Random& random, int rings) {
  const int around = 2 * rings;
  MeshLists mesh;
  mesh.AddVertex({0, 1, 0});
  mesh.AddVertex({0, -1, 0});
  for (int ring = 1; ring < rings; ++ring) {
    const SinCos polar = SinCosDegrees(180.0 * ring / rings);
    for (int i = 0; i < around; ++i) {
      const SinCos turn = SinCosDegrees(360.0 * i / around);
      mesh.AddVertex((1 + random.Uniform(-0.5, 0.5) / rings) *
                     Vector3{polar.sin * turn.sin, polar.cos, polar.sin * turn.cos});
    }
  }
  const auto at = [&](int ring, int i) -> uint32_t { return 2 + (ring - 1) * around + i % around; };
  for (int i = 0; i < around; ++i) {
    mesh.indices.insert(mesh.indices.end(), {0, at(1, i), at(1, i + 1)});
    mesh.indices.insert(mesh.indices.end(), {1, at(rings - 1, i + 1), at(rings - 1, i)});
    for (int ring = 1; ring + 1 < rings; ++ring) {
      AddQuad(random, at(ring, i), at(ring + 1, i), at(ring + 1, i + 1), at(ring, i + 1), mesh);
    }
  }
  return mesh;
}

MeshLists JitteredSheet(Random& random, int cells, double lattice) {
  const auto coordinate = [&](int i) {
    if (i == 0 || i == cells) return i == 0 ? -1.0 : 1.0;
    const double value = 2 * (i + random.Uniform(-0.15, 0.15)) / cells - 1;
    return lattice > 0 ? lattice * std::round(value / lattice) : value;
  };
  MeshLists mesh;
  for (int j = 0; j <= cells; ++j) {
    for (int i = 0; i <= cells; ++i) mesh.AddVertex({coordinate(i), coordinate(j), 0});
  }
  for (int j = 0; j < cells; ++j) {
    for (int i = 0; i < cells; ++i) {
      const uint32_t first = j * (cells + 1) + i;
      AddQuad(random, first, first + 1, first + cells + 2, first + cells + 1, mesh);
    }
  }
  return mesh;
}

void Place(Scene& scene, const MeshLists& mesh, const Matrix4& world_from_model,
           const Material& material) {
  scene.AddNode({.world_from_node = world_from_model});
  scene.AddInstance(mesh.Build(), material);
}

Shot RandomShot(uint64_t seed) {
  Random random(seed);
  Shot shot = {.options = RandomOptions(random)};
  shot.camera = RandomCamera(random, shot.options.ViewportOrImage().Aspect());
  shot.scene.background = random.InCube(0, 1);
  shot.scene.ambient = random.InCube(0, 0.3);
  shot.scene.lights = {{random.InCube(0.2, 0.8), Direction(random.OnSphere())}};
  if (random.Chance(0.5)) {
    shot.scene.lights.push_back({random.InCube(0.2, 0.8), Point(4 * random.OnSphere())});
  }
  for (int objects = random.Between(2, 5); objects > 0; --objects) {
    AddRandomObject(random, shot.scene);
  }
  return shot;
}

Shot RandomShotOfACourse(uint64_t seed) {
  const Shot plain = seed % 2 == 0 ? RandomShot(seed) : RandomShotOfAnyKind(seed);
  Random random(seed + 2);
  Shot shot = {.camera = plain.camera, .options = plain.options};
  shot.scene.ambient = plain.scene.ambient;
  shot.scene.lights = plain.scene.lights;
  for (Light& light : shot.scene.lights) {
    if (light.source.w != 0)
      light.attenuation = {random.Uniform(0, 1), 0.1, random.Uniform(0, 0.1)};
  }
  for (const Instance& instance : plain.scene.instances()) {
    Material material = instance.material;
    if (random.Chance(0.5)) material.ambient = random.InCube(0, 1);
    if (random.Chance(0.5))
      material.interpolation = static_cast<Interpolation>(random.Between(0, 3));
    shot.scene.AddNode({.world_from_node = instance.world_from_model});
    shot.scene.AddInstance(instance.mesh, material);
  }
  RenderOptions& options = shot.options;
  options.visibility = random.Chance(0.5) ? Visibility::kZBuffer : Visibility::kHierarchicalZ;
  options.shading = static_cast<Shading>(random.Between(1, 6));
  options.sample_point = static_cast<SamplePoint>(random.Between(0, 2));
  options.lighting = {static_cast<Highlight>(random.Between(0, 1)), random.Chance(0.5),
                      random.Chance(0.5), random.Chance(0.5)};
  if (random.Chance(0.5))
    options.lighting.viewer =
        random.Chance(0.5) ? Point(random.InCube(-2, 2)) : Direction({0, 0, 1});
  if (random.Chance(0.5)) options.depth_shades = {.by_distance = true, .black = 8, .white = 0};
  options.depth_test = options.polygon_mode == PolygonMode::kHiddenLine || random.Chance(0.6);
  options.snap_to_pixels = random.Chance(0.4);
  return shot;
}

Shot RandomShotOfAnyKind(uint64_t seed) {
  Shot shot = RandomShot(seed);
  Random random(seed + 1);
  shot.options.visibility = static_cast<Visibility>(random.Between(0, 4));
  shot.options.outputs.Add(Output::kOverdraw);
  if (random.Chance(0.3))
    shot.options.polygon_mode = static_cast<PolygonMode>(random.Between(1, 2));
  if (random.Chance(0.5)) shot.options.line_width = random.Uniform(1, 6);
  if (random.Chance(0.5)) shot.options.point_size = random.Uniform(1, 9);
  for (const Primitive primitive : {Primitive::kLines, Primitive::kPoints}) {
    MeshLists mesh = TriangleSoup(random, 2 * random.Between(0, 30));
    mesh.primitive = primitive;
    for (size_t i = 0; i < mesh.positions.size(); i += 3) Append(random.InCube(0, 1), mesh.colors);
    if (random.Chance(0.5)) mesh.normals = mesh.positions;
    Place(shot.scene, mesh);
  }
  return shot;
}

Shot RandomPhysicalShot(uint64_t seed) {
  static const auto kStudio = std::make_shared<const Environment>(StudioEnvironment());
  Random random(seed);
  Shot shot = {.options = {.width = 110, .height = 90, .outputs = kBasicOutputs}};
  shot.options.shading = static_cast<Shading>(random.Between(1, 3));
  shot.options.tone = {static_cast<ToneMapping>(random.Between(0, 1)), random.Uniform(0.5, 1.5)};
  const Lens lens = random.Chance(0.3) ? Lens{{-2, 2, -2, 2, 3.5, 9}, /*parallel=*/true}
                                       : Lens{VolumeOf({45, 1.2, 3.5, 9})};
  shot.camera =
      Camera::WithLens(EyeFromWorld(LookAt{5 * random.OnSphere(), {}, random.OnSphere()}), lens);
  shot.scene.ambient = random.InCube(0, 0.2);
  if (random.Chance(0.8))
    shot.scene.environment = {kStudio, random.Uniform(0.2, 1),
                              Rotate({0, 1, 0}, random.Uniform(0, 360)), random.Chance(0.5)};
  const Vector3 lamp = 4 * random.OnSphere();
  shot.scene.lights = {{random.InCube(0.2, 0.8), Direction(random.OnSphere())},
                       {.color = random.InCube(3, 9),
                        .source = Point(lamp),
                        .attenuation = {0, 0, 1},
                        .range = 6,
                        .spot = Spot{-Unit(lamp), 20, -18.8}}};
  for (int balls = 0; balls < 3; ++balls) {
    Vector3 factors = random.InCube(0.7, 1.3);
    if (random.Chance(0.3)) factors.x = -factors.x;
    const Matrix4 placed = Translate(random.InCube(-1, 1)) * Scale(factors);
    const MeshLists ball = MappedBall(random);
    Place(shot.scene, ball, placed, RandomPhysicalMaterial(random));
  }
  return shot;
}

Shot RandomShotWithEffects(uint64_t seed) {
  Shot shot = seed % 5 == 4 ? RandomShotOfACourse(seed) : RandomShotOfAnyKind(seed);
  Random random(seed + 2);
  if (seed % 5 == 3) {
    shot = RandomPhysicalShot(seed);
    shot.options.width = shot.options.height = 200;
    shot.scene.ground_shadow_opacity = 0.7;
    const PhysicalMaterial glass = {.roughness = 0, .transmission = 0.9};
    Place(shot.scene, BumpyBall(random, 8), Translate(random.InCube(-1, 1)),
          {.color = random.InCube(0.5, 1), .physical = std::make_shared<PhysicalMaterial>(glass)});
  }
  if (random.Chance(0.3)) shot.options.samples = random.Chance(0.8) ? 4 : 16;
  shot.options.multisample = seed % 2 == 0;
  shot.options.srgb = random.Chance(0.3);
  shot.scene.lights.back().shadows = random.Chance(0.3);
  if (shot.options.polygon_mode == PolygonMode::kFill && random.Chance(0.5)) {
    MeshLists mesh = TriangleSoup(random, 40);
    for (size_t i = 0; i < mesh.positions.size() / 3 * 2; ++i)
      mesh.uvs.push_back(static_cast<float>(random.Uniform(-3, 3)));
    Place(shot.scene, mesh, {}, FancyMaterial(random));
  }
  if (random.Chance(0.3)) shot.options.outputs.Add(Output::kFloatColor);
  if (random.Chance(0.2)) shot.options.photograph = RandomPhotograph(random, 300, 50);
  shot.options.flow_to = FlowTarget{.camera = RandomCamera(random, 1)};
  return random.Chance(0.3) ? WithPointOutputs(shot) : shot;
}

std::shared_ptr<const Texture> RandomPhotograph(Random& random, int width, int height) {
  std::vector<uint8_t> levels(size_t{3} * width * height);
  for (uint8_t& level : levels) level = static_cast<uint8_t>(random.Between(0, 255));
  return std::make_shared<Texture>(width, height, 3, levels);
}

Scene MovedScene(const Scene& scene, const std::function<Matrix4(int node)>& moved) {
  Scene result;
  result.background = scene.background;
  result.ambient = scene.ambient;
  result.lights = scene.lights;
  result.environment = scene.environment;
  result.ground_shadow_opacity = scene.ground_shadow_opacity;
  for (const Instance& instance : scene.instances()) {
    result.AddNode({.world_from_node = moved(instance.node) * instance.world_from_model});
    result.AddInstance(instance.mesh, instance.material);
  }
  return result;
}

Frame Draw(const Shot& shot) {
  Frame frame;
  SceneTrees trees;
  trees.Complete(shot.scene, shot.options);
  Render(shot.scene, trees, shot.camera, shot.options, frame);
  return frame;
}

bool SameImages(const Frame& a, const Frame& b) {
  return std::ranges::all_of(kOutputs, [&](const OutputSpec& spec) {
    const std::span<const std::byte> mine = a.Bytes(spec.output);
    const std::span<const std::byte> theirs = b.Bytes(spec.output);
    return mine.size() == theirs.size() &&
           (mine.empty() || std::memcmp(mine.data(), theirs.data(), mine.size()) == 0);
  });
}

}  // namespace frustum::test

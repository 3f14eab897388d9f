#include "tests/bench/scenes.h"

#include <algorithm>

#include "client/formats/files/files.h"
#include "client/formats/model/model_file.h"
#include "tests/bench/product.h"
#include "tests/support/program.h"
#include "tests/support/random.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

v1::RenderRequest Stage(Vector3 eye, Vector3 target = {}) {
  v1::RenderRequest request = FromYaml(R"(
    scene:
      ambient: [0.15, 0.15, 0.15]
      lights:
        - {direction: [-1, -2, -1], color: [0.7, 0.7, 0.7]}
        - {direction: [2, -1, 1], color: [0.3, 0.3, 0.3]}
    camera: {perspective: {fovy_degrees: 45, near: 0.1, far: 200}}
    options: {width: 1920, height: 1080, shading: phong, cull: back})");
  *request.mutable_camera()->mutable_look_at()->mutable_eye() = WireVector(eye);
  *request.mutable_camera()->mutable_look_at()->mutable_target() = WireVector(target);
  return request;
}

// Adds a node to a request, and then steps to its transform.
class NodeBuilder {
 public:
  NodeBuilder(v1::RenderRequest& request, const std::string& mesh, const v1::Material& material)
      : node_(*request.mutable_scene()->add_nodes()) {
    node_.set_mesh_asset(mesh);
    *node_.mutable_material() = material;
  }

  NodeBuilder& Scale(Vector3 factors) {
    *node_.add_transform()->mutable_scale() = WireVector(factors);
    return *this;
  }
  NodeBuilder& Tumble(Random& random) {
    v1::Rotation& rotation = *node_.add_transform()->mutable_rotate();
    *rotation.mutable_axis() = WireVector(random.OnSphere());
    rotation.set_degrees(random.Uniform(0, 360));
    return *this;
  }
  void Move(Vector3 offset) { *node_.add_transform()->mutable_translate() = WireVector(offset); }

 private:
  v1::Node& node_;
};

// side x side points on the ground, centred on the origin.
std::vector<Vector3> GroundGrid(int side, double step) {
  std::vector<Vector3> points;
  const double middle = (side - 1) / 2.0;
  for (int i = 0; i < side; ++i) {
    for (int j = 0; j < side; ++j) points.push_back({(i - middle) * step, 0, (j - middle) * step});
  }
  return points;
}

// Coloured points all over a mesh, in no order, as a scanner's software leaves them.
v1::Mesh PointsOn(const v1::Mesh& mesh, int count, Random& random) {
  v1::Mesh points;
  points.set_primitive(v1::PRIMITIVE_POINTS);
  for (int i = 0; i < count; ++i) {
    const int first = 3 * random.Between(0, mesh.indices_size() / 3 - 1);
    const Vector3 shares = random.InCube(0.001, 1);
    for (int axis = 0; axis < 3; ++axis) {
      const auto at = [&](int k) {
        return mesh.positions(3 * static_cast<int>(mesh.indices(first + k)) + axis);
      };
      const auto value =
          static_cast<float>(Dot(shares, {at(0), at(1), at(2)}) / Dot(shares, {1, 1, 1}));
      points.add_positions(value);
      points.add_colors((value + 1) / 2);
    }
  }
  return points;
}

}  // namespace

const v1::RenderRequest& BenchScenes::Named(const std::string& name) const {
  return std::ranges::find(scenes, name, &BenchScene::name)->request;
}

BenchScenes MakeBenchScenes(uint64_t seed) {
  Random random(seed);
  BenchScenes all;
  const v1::Mesh bunny_mesh = Bunny();
  const std::string bunny = all.assets.Add(bunny_mesh);
  const std::string dense = all.assets.Add(Subdivide(Subdivide(bunny_mesh)));
  const std::string cube = all.assets.Add(Cube(1));
  const std::string house = all.assets.Add(Cube(16));
  const auto shiny = FromYaml<v1::Material>("{color: [0.9, 0.6, 0.3], specular: [0.4, 0.4, 0.4]}");
  v1::Material crate;
  crate.mutable_texture()->set_image_asset(
      all.assets.Add(RawImage(DecodePng(client::ReadFile(kCratePath)))));
  v1::Material shiny_crate = shiny;
  shiny_crate.MergeFrom(crate);

  const auto add = [&](const char* name, v1::RenderRequest request) -> v1::RenderRequest& {
    all.scenes.push_back({name, std::move(request)});
    return all.scenes.back().request;
  };
  NodeBuilder(add("bunny", Stage({0, 0.5, 3.2})), bunny, shiny).Move({});
  NodeBuilder(add("dense", Stage({0, 0.5, 3.2})), dense, shiny).Move({});

  v1::RenderRequest& crowd = add("crowd", Stage({0, 11, 20}));
  for (const Vector3 place : GroundGrid(10, 2.2)) {
    NodeBuilder(crowd, bunny, shiny).Tumble(random).Move(place);
  }
  v1::RenderRequest& city = add("city", Stage({0, 1, 0.4}, {0, 1, 0}));
  for (const Vector3 place : GroundGrid(30, 3.2)) {
    NodeBuilder(city, house, crate).Scale({1, random.Uniform(2, 8), 1}).Move(place);
  }
  v1::RenderRequest& overdraw = add("overdraw", Stage({0, 0, 6}));
  for (int i = 0; i < 64; ++i) {
    NodeBuilder(overdraw, cube, shiny_crate)
        .Scale({2, 2, 0.02})
        .Tumble(random)
        .Move(random.InCube(-1, 1));
  }
  v1::RenderRequest& room = add("room", Stage({0, 0, 1}));
  NodeBuilder(room, cube, crate).Scale({4, 2, 4});
  room.mutable_options()->set_shading(v1::SHADING_UNLIT);
  room.mutable_options()->set_cull(v1::CULL_NONE);

  v1::RenderRequest& homework =
      add("homework", FromYaml(client::ReadFile(kExamples / "two_triangles.yaml")));
  for (v1::Node& node : *homework.mutable_scene()->mutable_nodes()) {
    node.set_mesh_asset(all.assets.Add(node.mesh()));
  }
  return all;
}

void AddRealModels(BenchScenes& all) {
  const auto add = [&](const char* name, const std::string& file, v1::RenderRequest request,
                       double scale) {
    const client::ImportedModel model = client::ReadModel("/usr/share/assimp/models/" + file);
    for (const client::ImportedPart& part : model.parts()) {
      const v1::Mesh& mesh = model.meshes(static_cast<int>(part.mesh()));
      if (mesh.primitive() > v1::PRIMITIVE_TRIANGLES) continue;
      v1::Node& node = *request.mutable_scene()->add_nodes();
      node.set_mesh_asset(all.assets.Add(mesh));
      *node.mutable_transform() = part.transform();
      *node.add_transform()->mutable_scale() = WireVector({scale, scale, scale});
      ReadYaml("{color: [0.8, 0.7, 0.6], specular: [0.2, 0.2, 0.2]}", *node.mutable_material());
    }
    request.mutable_options()->set_cull(v1::CULL_NONE);
    all.scenes.push_back({name, request});
  };
  add("house", "IFC/AC14-FZK-Haus.ifc", Stage({7.5, 2.2, -2}, {7, 2.2, -2.5}), 1);
  add("engine", "glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb",
      Stage({3, 2, 6}, {0, -0.4, 0}), 0.01);
}

std::vector<std::string> AddEverydayScenes(BenchScenes& all, uint64_t seed) {
  std::vector<std::string> names;
  const auto add = [&](const char* name, const char* base, const char* options) {
    v1::RenderRequest request = all.Named(base);
    request.mutable_options()->MergeFrom(FromYaml<v1::RenderOptions>(options));
    all.scenes.push_back({names.emplace_back(name), std::move(request)});
  };
  add("bunny_4x", "bunny", "{samples: 4, multisample: true}");
  add("city_4x", "city", "{samples: 4, multisample: true, texture_filter: mipmap}");
  add("house_4x", "house", "{samples: 4, multisample: true}");
  add("room_mip", "room", "{texture_filter: mipmap}");
  add("wireframe", "bunny", "{polygon_mode: wireframe}");
  add("points", "bunny", "{shading: unlit}");
  Random random(seed);
  v1::Node& scan = *all.scenes.back().request.mutable_scene()->mutable_nodes(0);
  scan.clear_material();
  scan.set_mesh_asset(all.assets.Add(PointsOn(Bunny(), 2'000'000, random)));
  add("bunny_128", "bunny", "{width: 128, height: 128}");
  add("house_128", "house", "{width: 128, height: 128}");
  return names;
}

void AddEffectScenes(BenchScenes& all) {
  v1::RenderRequest request = all.Named("bunny");
  request.mutable_scene()->mutable_lights()->RemoveLast();
  NodeBuilder(request, all.assets.Add(Cube(1)), {}).Scale({4, 0.01, 4}).Move({0, -1, 0});
  all.scenes.push_back({"floor", request});
  all.scenes.push_back({"shadow", request});
  all.scenes.back().request.mutable_options()->set_shadows(true);
  request.mutable_scene()->mutable_nodes(0)->mutable_material()->mutable_color()->set_a(0.5);
  all.scenes.push_back({"glass", request});
}

void AddProduct(BenchScenes& all) {
  v1::RenderRequest request = FromYaml(R"(
    scene:
      background: [0.68, 0.69, 0.71]
      environment: {intensity: 3}
      lights: [{direction: [1, -1, -1], color: [0.5, 0.5, 0.5]}]
      nodes: [{material: {pbr: {metallic: 1, roughness: 1, emissive: [1, 1, 1]}}}]
    camera:
      look_at: {eye: [0, 1.1, 2.8]}
      perspective: {fovy_degrees: 35, near: 0.1, far: 200}
    options: {width: 1920, height: 1080, cull: back, srgb: true, texture_filter: mipmap})");
  request.mutable_scene()->mutable_environment()->set_environment_asset(
      all.assets.AddEnvironment(RawImage(MakePanorama())));
  const Product product = MakeProduct();
  v1::Node& node = *request.mutable_scene()->mutable_nodes(0);
  node.set_mesh_asset(all.assets.Add(product.mesh));
  const auto set = [&](v1::Texture* map, const Picture& picture) {
    map->set_image_asset(all.assets.Add(RawImage(picture)));
  };
  v1::Material& material = *node.mutable_material();
  set(material.mutable_texture(), product.base_color);
  set(material.mutable_metallic_roughness_texture(), product.metallic_roughness);
  set(material.mutable_normal_texture(), product.normal);
  set(material.mutable_occlusion_texture(), product.occlusion);
  set(material.mutable_emissive_texture(), product.emissive);
  all.scenes.push_back({"product", request});
}

}  // namespace frustum::test

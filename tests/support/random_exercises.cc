#include "tests/support/random_exercises.h"

#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

v1::Mesh RandomShape(Random& random) {
  const int kind = random.Between(0, 2);
  if (kind == 0) return Cube(1);
  if (kind == 1) {
    return FromYaml<v1::Mesh>(
        "{positions: [1.5, 0, 0, -1.5, 0, 0, 0, 1.5, 0, 0, -1.5, 0, 0, 0, 1.5, 0, 0, -1.5], "
        "indices: [0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5]}");
  }
  v1::Mesh soup;
  for (int i = 0; i < 9; ++i) {
    soup.add_indices(i);
    for (int axis = 0; axis < 3; ++axis)
      soup.add_positions(static_cast<float>(random.Uniform(-2, 2)));
  }
  return soup;
}

void Dress(Random& random, bool plain, v1::Node& node) {
  v1::Mesh& mesh = *node.mutable_mesh();
  *mesh.mutable_normals() = mesh.positions();
  *node.mutable_material()->mutable_color() = WireColor(random.InCube(0.35, 1));
  if (plain) return;
  if (random.Chance(0.4)) *node.mutable_material()->mutable_specular() = WireColor({0.3, 0.3, 0.3});
  for (int i = random.Chance(0.4) ? mesh.positions_size() : 0; i > 0; --i)
    mesh.add_colors(static_cast<float>(random.Uniform(0.2, 1)));
  if (mesh.uvs().empty()) return;
  Picture texture = {4, 4, std::vector<Rgba>(16)};
  for (Rgba& texel : texture.pixels) {
    for (uint8_t& level : texel) level = static_cast<uint8_t>(random.Between(60, 255));
  }
  *node.mutable_material()->mutable_texture()->mutable_image() = RawImage(texture);
}

void AddRandomCamera(Random& random, double aspect, v1::Camera& camera) {
  // Compilers differ in which operand they evaluate first, so each has a statement of its own.
  const Vector3 direction = Unit({random.Uniform(-1, 1), random.Uniform(0.15, 0.7), 1});
  const Vector3 eye = random.Uniform(4, 6) * direction;
  *camera.mutable_look_at()->mutable_eye() = WireVector(eye);
  *camera.mutable_look_at()->mutable_target() = WireVector(random.InCube(-0.4, 0.4));
  *camera.mutable_look_at()->mutable_up() = WireVector({0, 1, 0});
  const double near = random.Chance(0.5) ? random.Uniform(0.1, 1) : random.Uniform(2, 4);
  // A volume that starts late is shallow, so that its far plane cuts the scene too.
  const bool shallow = near > 3.4;
  const int kind = random.Between(0, 5);
  if (kind > 1) {
    camera.mutable_perspective()->set_fovy_degrees(random.Uniform(35, 70));
    camera.mutable_perspective()->set_near(near);
    camera.mutable_perspective()->set_far(shallow ? near + 3 : 30);
    return;
  }
  v1::ViewVolume& volume = kind == 0 ? *camera.mutable_frustum() : *camera.mutable_orthographic();
  const double half = kind == 0 ? near / 2 : 2.5;
  volume.set_left(-aspect * half * random.Uniform(0.5, 0.9));
  volume.set_right(volume.left() + 2 * aspect * half);
  volume.set_bottom(-half * random.Uniform(0.6, 1.4));
  volume.set_top(volume.bottom() + 2 * half);
  volume.set_near(near);
  volume.set_far(shallow ? near + 3 : 20);
}

int LevelsBetween(Rgba a, Rgba b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

// The pixels of lines in one picture that have none as bright near them in the other.
int Unmatched(const Picture& a, const Picture& b) {
  int count = 0;
  for (int i = 0; i < a.width * a.height; ++i) {
    bool matched = LevelsBetween(a.pixels[i], a.pixels[0]) < 64;
    for (int k = 0; k < 81 && !matched; ++k) {
      const Rgba other = b.At(std::clamp(i % a.width + k % 9 - 4, 0, a.width - 1),
                              std::clamp(i / a.width + k / 9 - 4, 0, a.height - 1));
      matched =
          LevelsBetween(a.pixels[i], other) <= 32 ||
          (LevelsBetween(other, b.pixels[0]) > 16 && LevelsBetween(a.pixels[i], b.pixels[i]) > 32 &&
           LevelsBetween(b.pixels[i], b.pixels[0]) < 16);
    }
    count += matched ? 0 : 1;
  }
  return count;
}

}  // namespace

v1::RenderRequest RandomExercise(Random& random, int width, int height) {
  v1::RenderRequest request;
  v1::RenderOptions& options = *request.mutable_options();
  options.set_width(width);
  options.set_height(height);
  const bool wireframe = random.Chance(0.2);
  if (wireframe) options.set_polygon_mode(v1::POLYGON_MODE_WIREFRAME);
  if (random.Chance(0.4)) options.set_cull(v1::CULL_BACK);
  AddRandomCamera(random, 1.0 * width / height, *request.mutable_camera());

  v1::Scene& scene = *request.mutable_scene();
  if (random.Chance(0.3)) *scene.mutable_background() = WireColor(random.InCube(0, 0.15));
  if (!wireframe && random.Chance(0.5)) {
    *scene.mutable_ambient() = WireColor({0.3, 0.3, 0.3});
    v1::Light& light = *scene.add_lights();
    *light.mutable_color() = WireColor({0.7, 0.7, 0.7});
    *light.mutable_direction() = WireVector(random.InCube(-1, -0.2));
  }
  for (int objects = random.Between(2, 3); objects > 0; --objects) {
    v1::Node& node = *scene.add_nodes();
    *node.mutable_mesh() = RandomShape(random);
    Dress(random, wireframe, node);
    *node.add_transform()->mutable_scale() = WireVector(random.InCube(0.35, 1));
    v1::Rotation& rotation = *node.add_transform()->mutable_rotate();
    *rotation.mutable_axis() = WireVector(random.OnSphere());
    rotation.set_degrees(random.Uniform(15, 165));
    *node.add_transform()->mutable_translate() = WireVector(random.InCube(-1.2, 1.2));
  }
  if (random.Chance(0.4)) {
    v1::Node& floor = *scene.add_nodes();
    *floor.mutable_mesh() = FromYaml<v1::Mesh>(
        "{positions: [-3, -1.5, 9, 3, -1.5, 9, 3, -1.5, -4, -3, -1.5, -4], indices: [0, 1, 2, 0, "
        "2, 3], uvs: [0, 0, 1, 0, 1, 2, 0, 2]}");
    Dress(random, wireframe, floor);
    for (int i = 0; i < 12; ++i) floor.mutable_mesh()->set_normals(i, i % 3 == 1 ? 1 : 0);
  }
  return request;
}

StudentStyle RandomStyle(Random& random) {
  return {.samples_per_side = random.Chance(0.3) ? random.Between(2, 4) : 1,
          .snaps = random.Chance(0.5),
          .smooth_lines = random.Chance(0.3),
          .unit_normals_first = random.Chance(0.4),
          .amount = random.Uniform(0, 1)};
}

bool LookDifferent(const Picture& a, const Picture& b, bool wireframe) {
  constexpr int kFewestPixels = 20;
  if (wireframe) return std::max(Unmatched(a, b), Unmatched(b, a)) >= kFewestPixels;
  int count = 0;
  // Not the first row, which is all that a shifted picture of a plain background changes.
  for (size_t i = a.width; i < a.pixels.size(); ++i)
    count += LevelsBetween(a.pixels[i], b.pixels[i]) >= 32 ? 1 : 0;
  return count >= kFewestPixels;
}

}  // namespace frustum::test

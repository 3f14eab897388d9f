#include "core/grade/simulate/matrices.h"

#include <numbers>

#include "core/math/angle.h"
#include "core/viewing/transform.h"

namespace frustum::grade {
namespace {

std::vector<Matrix4> ModelMatrices(const Exercise& exercise, const ModelHabits& habits) {
  using enum ModelHabits::Transposed;
  const auto transposed_if = [&](ModelHabits::Transposed when, const Matrix4& matrix) {
    return habits.transposed == when ? Transpose(matrix) : matrix;
  };
  std::vector<Matrix4> products;
  for (const NodeRecipe& node : exercise.nodes) {
    Matrix4 own;
    for (const Step& step : node.steps) {
      const Matrix4 matrix = transposed_if(
          kEachStep,
          step.degrees ? Rotate(step.axis, habits.angle_factor * *step.degrees) : step.matrix);
      own = habits.steps_reversed ? own * matrix : matrix * own;
    }
    own = transposed_if(kEachNode, own);
    const Matrix4 parent = node.parent < 0 ? Matrix4() : products[node.parent];
    products.push_back(habits.parents_first ? own * parent : parent * own);
  }
  for (Matrix4& product : products) product = transposed_if(kProduct, product);
  return products;
}

Matrix4 ViewMatrix(const Exercise& exercise, const ViewHabits& habits) {
  if (!exercise.gaze || habits == ViewHabits()) return exercise.camera.eye_from_world;
  const auto [eye, direction, up] = *exercise.gaze;
  const Vector3 w = habits.unit_w ? Unit(-direction) : -direction;
  const Vector3 u = habits.unit_u ? Unit(Cross(up, w)) : Cross(up, w);
  const Vector3 v =
      std::array{habits.v_sign * Cross(w, u), Unit(up), up}[static_cast<int>(habits.up)];
  const Matrix4 basis =
      Matrix4::FromRows(Direction(habits.u_sign * u), Direction(v), Direction(w), {0, 0, 0, 1});
  const Matrix4 rotation = habits.transposed ? Transpose(basis) : basis;
  const Matrix4 turns_eye =
      std::array{rotation, basis, Matrix4()}[static_cast<int>(habits.translation)];
  const Matrix4 view = Translate(Xyz(turns_eye * Direction(-habits.eye_sign * eye))) * rotation;
  return InWorldOf(exercise.convention, {view}).eye_from_world;
}

ViewVolume VolumeFromAngle(const AngleOfView& angle, ViewVolume volume,
                           const ProjectionHabits& habits) {
  double aspect = volume.right / volume.top;
  if (habits.aspect_inverted) aspect = 1 / aspect;
  if (habits.aspect_truncated) aspect = std::floor(aspect + 1e-9);
  if (habits.aspect_ignored) aspect = 1;
  const double degrees = habits.angle_factor * angle.degrees / 2;
  const double half =
      volume.near * (habits.tangent ? TanDegrees(degrees) : degrees * std::numbers::pi / 180);
  const bool horizontal = angle.horizontal != habits.other_angle;
  const double right = horizontal ? half : half * aspect;
  const double top = horizontal ? half / aspect : half;
  return {-right, right, -top, top, volume.near, volume.far};
}

Matrix4 LensMatrix(const Exercise& exercise, const ProjectionHabits& habits) {
  if (!exercise.camera.lens) return exercise.camera.clip_from_eye;
  Lens lens = *exercise.camera.lens;
  if (exercise.angle) lens.volume = VolumeFromAngle(*exercise.angle, lens.volume, habits);

  // Every lens ends with a box that is moved and scaled onto the cube.
  const ViewVolume& v = lens.volume;
  const Matrix4 box = OrthographicClipFromEye(v);
  Vector3 offset = Xyz(box.Column(3));
  if (habits.offset_unscaled) offset = {-(v.left + v.right) / 2, -(v.bottom + v.top) / 2, offset.z};
  if (habits.unscaled_z_sign != 0 && lens.parallel)
    offset.z = habits.unscaled_z_sign * (v.near + v.far) / 2;
  offset = offset * Vector3{habits.offset_sign, habits.offset_sign, 1};
  Matrix4 matrix = Translate(offset - Xyz(box.Column(3))) * ClipFromEye(lens);
  matrix(2, 3) *= habits.z_offset_sign;
  return lens.parallel ? matrix : Scale({habits.xy_sign, habits.xy_sign, 1}) * matrix;
}

Matrix4 ProjectionMatrix(const Exercise& exercise, const ProjectionHabits& habits) {
  using In = ProjectionHabits::In;
  if (habits == ProjectionHabits()) return exercise.camera.clip_from_eye;
  Matrix4 matrix = Translate({0, 0, habits.z_shift}) * Scale({1, 1, habits.z_scale}) *
                   LensMatrix(exercise, habits);
  const Matrix4 clip = ClipRestatement(exercise.convention, exercise.camera.clip_from_eye);
  const Matrix4 eye = EyeRestatement(exercise.convention);
  const auto edit = [&](In where, const auto& change) {
    if (where == In::kOpenGl) matrix = change(matrix);
    if (where == In::kConvention)
      matrix = Inverse(clip).value() * change(clip * matrix * eye) * eye;
  };
  if (habits.last_entry != 0 && !IsParallel(matrix)) {
    edit(habits.last_entry_in, [&](Matrix4 m) {
      m(3, 3) += habits.last_entry;
      return m;
    });
  }
  edit(habits.transposed, Transpose);
  return matrix;
}

}  // namespace

Matrices MatricesOf(const Exercise& exercise, const GeometryHabits& habits) {
  return {ModelMatrices(exercise, habits.model), ViewMatrix(exercise, habits.view),
          ProjectionMatrix(exercise, habits.projection)};
}

bool NearlyEqual(const Matrices& a, const Matrices& b) {
  const auto equal = [](const Matrix4& m, const Matrix4& n) {
    const double tolerance = 1e-12 * std::min(LargestEntry(m), LargestEntry(n));
    return std::ranges::equal(m.values, n.values,
                              [&](double x, double y) { return std::abs(x - y) <= tolerance; });
  };
  return equal(a.eye_from_world, b.eye_from_world) && equal(a.clip_from_eye, b.clip_from_eye) &&
         std::ranges::equal(a.world_from_node, b.world_from_node, equal);
}

}  // namespace frustum::grade

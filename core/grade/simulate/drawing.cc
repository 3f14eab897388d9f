#include "core/grade/simulate/drawing.h"

#include "core/grade/simulate/painting.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// A student samples where the course does, unless a habit says where else.
SampleOffset CourseOffsetFor(const Exercise& exercise, const SamplingHabits& habits) {
  const bool has_own = habits.as_scene_states || habits.x_offset != 0 || habits.y_offset != 0;
  return has_own ? SampleOffset() : exercise.sample_offset;
}

}  // namespace

Drawing::Drawing(const Exercise& exercise, const Habits& habits,
                 std::shared_ptr<const Geometry> geometry)
    : exercise_(exercise),
      habits_(habits),
      geometry_(std::move(geometry)),
      shows_faces_(exercise.options.polygon_mode == PolygonMode::kFill),
      background_(ToLevels(exercise.scene.background, exercise.options.srgb, habits.output)),
      given_eye_(exercise.camera.Eye()),
      course_offset_(CourseOffsetFor(exercise, habits.sampling)) {
  FRUSTUM_REQUIRE(geometry_ != nullptr && geometry_->habits == habits);
}

Hit Drawing::Find(const Spot& spot, double inset) const {
  Hit best;
  ForEachHit(spot, inset, [&](const Hit& hit) {
    if (best.face == nullptr || PassesDepthTest(hit.depth, best.depth, habits_.depth)) best = hit;
  });
  return best;
}

Levels Drawing::ColorOf(const Hit& hit, HighlightEye eye) const {
  if (hit.face == nullptr || !shows_faces_) return background_;
  return Shade(hit.face->source, hit.face->corners, hit.barycentrics, eye);
}

Levels Drawing::ColorOf(const Line& line, double along) const {
  return Shade(line.source, {line.from, line.to, line.to}, {1 - along, along, 0},
               HighlightEye::kAsGiven);
}

bool Drawing::Hides(const Line& line, double along, double slack_pixels, double dx,
                    double dy) const {
  // Keeps rounding from deciding between a line and a face that lie in one plane of equal depth.
  constexpr double kDepthRounding = 1e-9;
  Checkpoint();
  if (geometry_->faces.empty()) return false;
  const double x = std::lerp(line.from.x, line.to.x, along) + dx;
  const double y = std::lerp(line.from.y, line.to.y, along) + dy;
  if (!(std::abs(x) + std::abs(y) < kFarOffScreen)) return false;
  const Hit hit = Find({x, y, {static_cast<int>(x), static_cast<int>(y)}});
  if (hit.face == nullptr) return false;
  return hit.depth + slack_pixels * hit.face->DepthSlope() +
             std::copysign(kDepthRounding, slack_pixels) <
         std::lerp(line.from.depth, line.to.depth, along);
}

Levels Drawing::AsWritten(Levels right) const {
  if (habits_.output.curve == OutputHabits::Curve::kAsAsked && habits_.shading.gain == 1)
    return InChannelOrder(right, habits_.output);
  const bool srgb = exercise_.options.srgb;
  return ToLevels(habits_.shading.gain * ValueOfLevels(right, srgb), srgb, habits_.output);
}

Vector3 Drawing::PaintedPoint(const Source& source, const std::array<Corner, 3>& corners,
                              Vector3 barycentrics) const {
  // Where an exercise asks for affine interpolation, the paint already shows it.
  InterpolationHabits habits = habits_.interpolation;
  if (exercise_.options.interpolation == Interpolation::kAffine)
    habits.affine = InterpolationHabits::Affine::kNo;
  return InterpolateAttributes(source, corners, barycentrics, Interpolation::kPerspective, habits)
      .color;
}

Levels Drawing::Shade(const Source& source, const std::array<Corner, 3>& corners,
                      Vector3 barycentrics, HighlightEye eye) const {
  Checkpoint();
  if (const Painting* painting = exercise_.painting.get()) {
    if (const auto paint = painting->ColorOf(source, PaintedPoint(source, corners, barycentrics)))
      return AsWritten(*paint);
  }
  const RenderOptions& options = exercise_.options;
  const StudentShader shader = {exercise_,
                                habits_.shading,
                                exercise_.scene.instances()[source.instance],
                                geometry_->models[source.instance],
                                source,
                                eye == HighlightEye::kAsGiven ? given_eye_ : geometry_->eye,
                                habits_.assembly};
  const AttributeBarycentrics at = InterpolateAttributes(
      source, corners, barycentrics, options.interpolation, habits_.interpolation);
  return ToLevels(shader.Color(at), options.srgb, habits_.output);
}

}  // namespace frustum::grade

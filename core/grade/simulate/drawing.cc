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

// An exercise without a depth test is drawn in order, whatever the student's test is like.
Habits AsExerciseAllows(Habits habits, const Exercise& exercise) {
  if (!exercise.options.depth_test) habits.depth.winner = DepthHabits::Winner::kLastDrawn;
  return habits;
}

}  // namespace

void SortFrontToBack(std::vector<Hit>& hits, const DepthHabits& habits) {
  if (!ComparesDepths(habits)) {
    std::ranges::reverse(hits);
    return;
  }
  std::ranges::stable_sort(hits, [&](const Hit& near, const Hit& far) {
    return PassesDepthTest(near.depth, far.depth, habits);
  });
}

Drawing::Drawing(const Exercise& exercise, const Habits& habits,
                 std::shared_ptr<const Geometry> geometry)
    : exercise_(exercise),
      habits_(AsExerciseAllows(habits, exercise)),
      geometry_(std::move(geometry)),
      shows_faces_(exercise.options.polygon_mode == PolygonMode::kFill),
      background_(ToLevels(exercise.scene.background, exercise.options.srgb, habits.output)),
      given_viewer_(
          exercise.options.lighting.ViewerFor(Inverse(exercise.camera.eye_from_world).value())),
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
  if (exercise_.painting == nullptr && !InstanceOf(hit.face->source).material.IsOpaque())
    return ColorOfLayers(LayersFrom(hit), eye);
  return Shade(hit.face->source, hit.face->corners, hit.barycentrics, eye);
}

std::vector<Hit> Drawing::LayersFrom(const Hit& top) const {
  const auto& [a, b, c] = top.face->corners;
  const Vector3 at = reference::Blend({{{a.x, a.y}, {b.x, b.y}, {c.x, c.y}}}, top.barycentrics);
  const Pixel pixel = {static_cast<int>(std::clamp(at.x, 0.0, kFarOffScreen)),
                       static_cast<int>(std::clamp(at.y, 0.0, kFarOffScreen))};
  std::vector<Hit> layers;
  ForEachHit({at.x, at.y, pixel}, 0, [&](const Hit& hit) {
    if (hit.face != top.face) layers.push_back(hit);
  });
  SortFrontToBack(layers, habits_.depth);
  layers.insert(layers.begin(), top);
  // A spot on the edge that two faces share is in both, and shows only one.
  const auto share_the_spot = [](const Hit& one, const Hit& other) {
    return one.face->source.instance == other.face->source.instance &&
           MaxComponent(-one.barycentrics) >= -kEdgeRounding &&
           MaxComponent(-other.barycentrics) >= -kEdgeRounding &&
           std::abs(one.depth - other.depth) <= kEdgeRounding;
  };
  layers.erase(std::unique(layers.begin(), layers.end(), share_the_spot), layers.end());
  return layers;
}

Levels Drawing::ColorOfLayers(std::span<const Hit> layers, HighlightEye eye) const {
  // Porter and Duff's "over", from front to back, in premultiplied light.
  const auto clamped = [](Vector3 color) {
    return EachChannel([](double value) { return value > 0 ? std::min(value, 1.0) : 0; }, color);
  };
  Vector3 sum;
  double hidden = 0;
  for (size_t i = 0; i < layers.size() && hidden < 1; ++i) {
    const Face& face = *layers[i].face;
    const StudentShader shader = ShaderOf(face.source, eye);
    const AttributeBarycentrics point =
        Attributes(face.source, face.corners, layers[i].barycentrics);
    const double share = (1 - hidden) * shader.Opacity(point);
    sum = sum + share * clamped(shader.Color(point));
    hidden += share;
  }
  const double share = (1 - hidden) * exercise_.scene.background_alpha;
  const double alpha = hidden + share;
  if (!(alpha > 0)) return background_;
  // A file that has alpha is judged as it looks over the background.
  const Vector3 color = (sum + share * clamped(exercise_.scene.background)) / alpha;
  return alpha * ToLevels(color, exercise_.options.srgb, habits_.output) +
         (1 - alpha) * background_;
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
  if (IsAffine(InstanceOf(source).InterpolationUnder(exercise_.options.interpolation)))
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
  return ToLevels(ShaderOf(source, eye).Color(Attributes(source, corners, barycentrics)),
                  exercise_.options.srgb, habits_.output);
}

StudentShader Drawing::ShaderOf(const Source& source, HighlightEye eye) const {
  return {exercise_,
          habits_.shading,
          InstanceOf(source),
          geometry_->models[source.instance],
          source,
          geometry_->camera,
          eye == HighlightEye::kAsGiven ? given_viewer_ : geometry_->camera.viewer,
          habits_.assembly};
}

AttributeBarycentrics Drawing::Attributes(const Source& source,
                                          const std::array<Corner, 3>& corners,
                                          Vector3 barycentrics) const {
  return InterpolateAttributes(
      source, corners, barycentrics,
      InstanceOf(source).InterpolationUnder(exercise_.options.interpolation),
      habits_.interpolation);
}

}  // namespace frustum::grade

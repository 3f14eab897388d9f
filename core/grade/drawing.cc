#include "core/grade/drawing.h"

#include <tbb/parallel_for.h>

#include "core/grade/shader.h"

namespace frustum::grade {

Drawing::Drawing(const Exercise& exercise, const Habits& habits,
                 std::shared_ptr<const Geometry> geometry)
    : exercise_(exercise),
      habits_(habits),
      geometry_(std::move(geometry)),
      shows_faces_(exercise.options.polygon_mode == PolygonMode::kFill),
      background_(ToLevels(exercise.scene.background, exercise.options, habits.color)),
      eye_(exercise.camera.Eye()) {}

Spot Drawing::SpotOf(Pixel pixel) const {
  const SampleHabits& habits = habits_.samples;
  int row = pixel.y - habits.rows_down;
  if (habits.upside_down) row = exercise_.options.height - 1 - row;
  // Where the task itself samples at corners, that is no mistake.
  const bool corner = exercise_.options.sample_point == SamplePoint::kCorner;
  return {pixel.x + (corner ? 0 : 0.5 + habits.x_offset),
          row + (corner ? 1 : 0.5 + habits.y_offset),
          {pixel.x, row}};
}

Pixel Drawing::PixelOf(Pixel on_screen) const {
  const int row =
      habits_.samples.upside_down ? exercise_.options.height - 1 - on_screen.y : on_screen.y;
  return {on_screen.x, row + habits_.samples.rows_down};
}

Vector3 Drawing::Permuted(Vector3 shares) const {
  const std::array all = {shares.x, shares.y, shares.z};
  const auto [a, b, c] = habits_.color.permutation;
  return {all[a], all[b], all[c]};
}

bool Drawing::IsKept(const Hit& hit, Pixel pixel) const {
  using enum SampleHabits::Short;
  const SampleHabits& habits = habits_.samples;
  if (hit.depth < habits.least_depth || hit.depth > habits.greatest_depth) return false;
  if (habits.short_x == kNeither) return true;
  const auto& [a, b, c] = hit.face->corners;
  const auto within = [](SampleHabits::Short side, int i, std::initializer_list<double> ends) {
    return side == kHigh ? i + 1 <= std::max(ends) : i >= std::min(ends);
  };
  return within(habits.short_x, pixel.x, {a.x, b.x, c.x}) &&
         within(habits.short_y, pixel.y, {a.y, b.y, c.y});
}

Hit Drawing::Find(const Spot& spot, double inset) const {
  using enum SampleHabits::Winner;
  const SampleHabits::Winner rule = habits_.samples.winner;
  Hit best;
  ForEachHit(spot, inset, [&](const Hit& hit) {
    if (best.face == nullptr || rule == kLast ||
        (rule == kNearest ? hit.depth < best.depth : hit.depth > best.depth)) {
      best = hit;
    }
  });
  return best;
}

Levels Drawing::ColorOf(const Hit& hit, bool other_eye) const {
  if (hit.face == nullptr || !shows_faces_) return background_;
  return Shade(hit.face->source, hit.face->corners, hit.shares, other_eye);
}

Levels Drawing::ColorOf(const Line& line, double along) const {
  return Shade(line.source, {line.from, line.to, line.to}, {1 - along, along, 0}, false);
}

Levels Drawing::Shade(const Source& source, const std::array<Corner, 3>& corners, Vector3 shares,
                      bool other_eye) const {
  const ColorHabits& habits = habits_.color;
  const bool permuted_late = habits.permuted == ColorHabits::Permuted::kAttributes;
  const auto sum_to_one = [](Vector3 v) { return v / (v.x + v.y + v.z); };
  const auto& [a, b, c] = corners;
  const std::array<Vector3, 3> in_primitive = {a.weights, b.weights, c.weights};

  if (!permuted_late) shares = Permuted(shares);
  const Vector3 exact =
      reference::Blend(in_primitive, sum_to_one(shares * Vector3{a.per_w, b.per_w, c.per_w}));
  Vector3 paint = exact;
  if (habits.affine == ColorHabits::Affine::kOverTheClippedPiece) {
    paint = reference::Blend(in_primitive, shares);
  } else if (habits.affine != ColorHabits::Affine::kNo ||
             exercise_.options.interpolation == Interpolation::kAffine) {
    paint = sum_to_one(exact * ToVector(source.w));
  }
  const Vector3 lighting = habits.affine_lighting ? paint : exact;
  const StudentShader shader = {exercise_,
                                habits,
                                exercise_.scene.instances()[source.instance],
                                geometry_->models[source.instance],
                                source,
                                other_eye ? geometry_->eye : eye_};
  return ToLevels(permuted_late ? shader.Color(Permuted(paint), Permuted(lighting))
                                : shader.Color(paint, lighting),
                  exercise_.options, habits);
}

Picture SampleFaces(const Drawing& drawing) {
  Picture picture = {drawing.exercise().options.width, drawing.exercise().options.height};
  picture.pixels.assign(static_cast<size_t>(picture.width) * picture.height,
                        PackColor(drawing.background() / 255));
  tbb::parallel_for(0, drawing.shows_faces() ? picture.height : 0, [&](int y) {
    for (int x = 0; x < picture.width; ++x) {
      const Hit hit = drawing.Find(drawing.SpotOf({x, y}));
      if (hit.face != nullptr)
        picture.pixels[y * picture.width + x] = PackColor(drawing.ColorOf(hit) / 255);
    }
  });
  return picture;
}

}  // namespace frustum::grade

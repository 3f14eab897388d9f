#include "core/grade/simulate/drawing.h"

#include <tbb/parallel_for.h>

#include "core/grade/simulate/shader.h"

namespace frustum::grade {
namespace {

constexpr int kLongestRun = 13;

Rgba8 Packed(Levels color) { return PackColor(1 / 255.0 * color); }

// Fills in the pixels between two whose colours are known.
void ShadeBetween(const Drawing& drawing, std::span<const Hit> hits, Levels first, Levels last,
                  Rgba8* out) {
  const size_t steps = hits.size() - 1;
  if (steps < 2) return;
  const auto blend = [&](size_t i) {
    return first + static_cast<double>(i) / static_cast<double>(steps) * (last - first);
  };
  const size_t half = steps / 2;
  const Levels middle = drawing.ColorOf(hits[half]);
  if (Apart(middle, blend(half)) < 0.75 &&
      std::ranges::count(hits, hits[0].face, &Hit::face) == std::ssize(hits)) {
    for (size_t i = 1; i < steps; ++i) out[i] = Packed(blend(i));
    return;
  }
  out[half] = Packed(middle);
  ShadeBetween(drawing, hits.first(half + 1), first, middle, out);
  ShadeBetween(drawing, hits.subspan(half), middle, last, out + half);
}

void ShadeRun(const Drawing& drawing, std::span<const Hit> hits, Accuracy accuracy, Rgba8* out) {
  if (std::ranges::count(hits, nullptr, &Hit::face) == std::ssize(hits)) return;
  if (accuracy == Accuracy::kExact) {
    for (const Hit& hit : hits) *out++ = Packed(drawing.ColorOf(hit));
    return;
  }
  const Levels first = drawing.ColorOf(hits.front());
  const Levels last = drawing.ColorOf(hits.back());
  out[0] = Packed(first);
  out[hits.size() - 1] = Packed(last);
  ShadeBetween(drawing, hits, first, last, out);
}

}  // namespace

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
  const auto sum_to_one = [](Vector3 v) { return 1 / (v.x + v.y + v.z) * v; };
  const auto& [a, b, c] = corners;
  const std::array<Vector3, 3> in_primitive = {a.barycentrics, b.barycentrics, c.barycentrics};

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

Picture SampleFaces(const Drawing& drawing, Accuracy accuracy) {
  Picture picture = {drawing.exercise().options.width, drawing.exercise().options.height};
  picture.pixels.assign(static_cast<size_t>(picture.width) * picture.height,
                        PackColor(drawing.background() / 255));
  const Box& bounds = drawing.geometry().bounds;
  if (!drawing.shows_faces() || bounds.Empty()) return picture;
  const int left = std::max(static_cast<int>(bounds.min.x) - 2, 0);
  const int right = std::min(static_cast<int>(bounds.max.x) + 2, picture.width);
  tbb::parallel_for(0, picture.height, [&](int y) {
    Rgba8* row = &picture.pixels[static_cast<size_t>(y) * picture.width];
    std::array<Hit, kLongestRun> run;
    for (int x = left; x < right;) {
      const int count = std::min(kLongestRun, right - x);
      for (int i = 0; i < count; ++i) run[i] = drawing.Find(drawing.SpotOf({x + i, y}));
      ShadeRun(drawing, std::span(run).first(count), accuracy, row + x);
      x += count;
    }
  });
  return picture;
}

}  // namespace frustum::grade

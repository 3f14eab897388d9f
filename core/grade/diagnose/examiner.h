#pragma once

#include <list>
#include <mutex>
#include <optional>
#include <stop_token>

#include "core/grade/diagnose/thumbnail.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/combination.h"

namespace frustum::grade {

// A drawing, with its faces sampled at every pixel.
struct Rendering {
  Drawing drawing;
  Picture centers;
};

// A combination of mistakes that change the outline, and how the picture looks with them.
struct Silhouette {
  Combination combination;
  Thumbnail thumbnail;
};

// What can be worked out about an exercise before any submission is seen. It is worked out on
// first need and then kept, so a class pays for it once. Safe to use from many threads.
class Examiner {
 public:
  Examiner(Exercise exercise, const Tolerances& tolerances);

  // Both refer to the examiner, which must outlive them. A rendering with mistakes may have colours
  // that are about a level off, where the tolerance has room for that.
  Drawing Draw(const Combination& combination) const;
  std::shared_ptr<const Rendering> Render(const Combination& combination) const;

  // The picture with some mistakes, lines and all.
  Picture PictureWith(const Combination& combination) const;

  // Each combination of `size` mistakes in the outline that looks unlike every smaller one. Empty
  // if the scene is too large to try them all, or after a stop. Requires a size of at most
  // Combination::kMaxSize.
  std::span<const Silhouette> Silhouettes(size_t size, const std::stop_token& stop) const;

  // The slips in the outline that can show in this exercise.
  std::span<const Slip> outlines() const { return outlines_; }

  // The slips in detail that can show in this exercise. Silhouettes has none of them.
  std::span<const Slip> details() const { return details_; }

  // Whether there are two right pictures; see ShadingHabits::unit_normals_first.
  bool has_two_answers() const { return has_two_answers_; }

  // What it costs to make a geometry and look it over, where a filled triangle costs 1. Searches
  // are bounded by such counts and never by the clock, so that their results can be repeated.
  size_t GeometryWork() const;

  const Exercise& exercise() const { return exercise_; }
  const Tolerances& tolerances() const { return tolerances_; }

  // An estimate of the most memory that it will hold, once its caches are full.
  size_t ResidentBytes() const;

 private:
  std::shared_ptr<const Geometry> GeometryOf(const GeometryHabits& habits) const;
  std::vector<Silhouette> FindSilhouettes(size_t size, const std::stop_token& stop) const;

  const Exercise exercise_;
  const Tolerances tolerances_;
  const bool has_two_answers_;
  std::vector<Slip> outlines_, details_;

  // Two caches, each with the most recently used entry first, and the mutex that guards both.
  mutable std::mutex mutex_;
  mutable std::list<std::shared_ptr<const Geometry>> geometries_;
  mutable std::list<std::pair<Combination, std::shared_ptr<const Rendering>>> renderings_;

  // By the number of mistakes. Once a list is set it never changes, and can be read without the
  // lock.
  mutable std::timed_mutex silhouettes_mutex_;
  mutable std::array<std::optional<std::vector<Silhouette>>, Combination::kMaxSize + 1>
      silhouettes_;
};

}  // namespace frustum::grade

#include "core/grade/diagnose/examiner.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <unordered_set>

#include "core/grade/diagnose/suspects.h"
#include "core/grade/simulate/sample_faces.h"

namespace frustum::grade {
namespace {

constexpr size_t kBytesOfRenderings = size_t{64} << 20;
constexpr size_t kBytesOfGeometries = size_t{32} << 20;
constexpr size_t kBytesOfSilhouettes = size_t{32} << 20;
// Combinations times primitives, for each size: a few seconds of one core.
constexpr std::array<size_t, Combination::kMaxSize + 1> kMostWork = {SIZE_MAX, SIZE_MAX,
                                                                     120'000'000, 40'000'000};

// Finds or makes an entry, and moves it to the front. Two threads may make the same one at once.
template <class Entry, class Matches, class Make>
Entry Recall(std::list<Entry>& entries, size_t most, std::mutex& mutex, const Matches& matches,
             const Make& make) {
  {
    const std::scoped_lock lock(mutex);
    if (const auto found = std::ranges::find_if(entries, matches); found != entries.end()) {
      entries.splice(entries.begin(), entries, found);
      return entries.front();
    }
  }
  Entry entry = make();
  const std::scoped_lock lock(mutex);
  entries.push_front(entry);
  if (entries.size() > std::max<size_t>(most, 2)) entries.pop_back();
  return entry;
}

size_t BytesOfGeometry(const Exercise& exercise) {
  return 4096 + 2 * sizeof(Face) * exercise.scene.PrimitiveCount();
}

size_t BytesOfRendering(const Exercise& exercise) {
  return BytesOfGeometry(exercise) + sizeof(Rgba8) * exercise.options.WindowOrImage().Area();
}

// Whether ShadingHabits::unit_normals_first can change the picture: whether a triangle that is lit
// at each pixel has normals of different lengths at its corners, once they are in the world.
bool HasNormalsOfUnequalLength(const Exercise& exercise) {
  // Lengths within this ratio are taken as equal, since they turn a blended normal too little to
  // show.
  constexpr double kEqualRatio = 1.01;
  for (const Instance& instance : exercise.scene.instances()) {
    if (instance.ShadingUnder(exercise.options.shading) != Shading::kPhong) continue;
    const auto length_at = [&](uint32_t vertex) {
      return Length(Xyz(instance.world_plane_from_model_plane *
                        Direction(ToVector(instance.mesh->vertices()[vertex].normal))));
    };
    for (const auto& [a, b, c] : instance.mesh->primitives()) {
      const auto [least, most] = std::minmax({length_at(a), length_at(b), length_at(c)});
      if (most > kEqualRatio * least) return true;
    }
  }
  return false;
}

}  // namespace

Examiner::Examiner(Exercise exercise, const Tolerances& tolerances)
    : exercise_(std::move(exercise)),
      tolerances_(tolerances),
      has_two_answers_(HasNormalsOfUnequalLength(exercise_)) {
  for (const Slip slip : SlipsInPictures(exercise_)) {
    (slip.mistake->reach == Mistake::Reach::kDetail ? details_ : outlines_).push_back(slip);
  }
}

std::shared_ptr<const Geometry> Examiner::GeometryOf(const GeometryHabits& habits) const {
  return Recall(
      geometries_, std::min<size_t>(kBytesOfGeometries / BytesOfGeometry(exercise_), 64), mutex_,
      [&](const auto& geometry) { return geometry->habits == habits; },
      [&] { return std::make_shared<const Geometry>(exercise_, habits, tolerances_.line_pixels); });
}

Drawing Examiner::Draw(const Combination& combination) const {
  const Habits habits = combination.ToHabits();
  return {exercise_, habits, GeometryOf(habits)};
}

std::shared_ptr<const Rendering> Examiner::Render(const Combination& combination) const {
  return Recall(
             renderings_, kBytesOfRenderings / BytesOfRendering(exercise_), mutex_,
             [&](const auto& entry) { return entry.first == combination; },
             [&] {
               const Drawing drawing = Draw(combination);
               const Accuracy accuracy = combination.size() == 0 || tolerances_.color_levels < 3
                                             ? Accuracy::kExact
                                             : Accuracy::kAboutOneLevel;
               return std::pair(combination, std::make_shared<const Rendering>(Rendering{
                                                 drawing, SampleFaces(drawing, accuracy)}));
             })
      .second;
}

std::span<const Silhouette> Examiner::Silhouettes(size_t size, const std::stop_token& stop) const {
  const std::scoped_lock lock(silhouettes_mutex_);
  for (size_t i = 0; i <= size; ++i) {
    if (silhouettes_[i]) continue;
    // Or this thread could take up another request while it waits, and that would want the lock.
    std::vector<Silhouette> found =
        tbb::this_task_arena::isolate([&] { return FindSilhouettes(i, stop); });
    if (stop.stop_requested()) return {};
    silhouettes_[i] = std::move(found);
  }
  return *silhouettes_[size];
}

std::vector<Silhouette> Examiner::FindSilhouettes(size_t size, const std::stop_token& stop) const {
  std::vector<Combination> combinations = {{}};
  for (size_t i = 0; i < size; ++i) combinations = Extend(combinations, outlines_);
  if (combinations.size() * exercise_.scene.PrimitiveCount() > kMostWork[size]) return {};

  std::vector<Silhouette> all(combinations.size());
  tbb::parallel_for(size_t{0}, all.size(), [&](size_t i) {
    if (stop.stop_requested()) return;
    const Habits habits = combinations[i].ToHabits();
    all[i] = {combinations[i], Thumbnail(Drawing(exercise_, habits,
                                                 std::make_shared<const Geometry>(
                                                     exercise_, habits, tolerances_.line_pixels)))};
  });
  std::unordered_set<size_t> of_fewer;
  for (size_t i = 0; i < size; ++i) {
    for (const Silhouette& silhouette : *silhouettes_[i])
      of_fewer.insert(silhouette.thumbnail.fingerprint());
  }
  std::erase_if(all,
                [&](const Silhouette& s) { return of_fewer.contains(s.thumbnail.fingerprint()); });
  all.shrink_to_fit();
  return all;
}

size_t Examiner::ResidentBytes() const {
  return kBytesOfSilhouettes + std::max(kBytesOfRenderings, 2 * BytesOfRendering(exercise_)) +
         std::clamp(64 * BytesOfGeometry(exercise_), size_t{0},
                    std::max(kBytesOfGeometries, 2 * BytesOfGeometry(exercise_)));
}

}  // namespace frustum::grade

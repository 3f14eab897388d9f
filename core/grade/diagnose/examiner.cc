#include "core/grade/diagnose/examiner.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <map>
#include <unordered_set>

#include "core/grade/diagnose/suspects.h"
#include "core/grade/simulate/imitation.h"
#include "core/grade/simulate/painting.h"
#include "core/grade/simulate/sample_faces.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// The memory that one examiner may spend on each of its caches.
constexpr size_t kBytesOfRenderings = size_t{64} << 20;
constexpr size_t kBytesOfGeometries = size_t{32} << 20;
// However large its entries are, a cache has room for the right answer and one trial.
constexpr size_t kFewestEntries = 2;
// A cache is searched from end to end, so even small geometries are limited in number.
constexpr size_t kMostGeometries = 64;

// By the number of mistakes, the most combinations times GeometryWork for which silhouettes are
// drawn. Each limit is a second or two of one core.
constexpr std::array<size_t, Combination::kMaxSize + 1> kMostWork = {SIZE_MAX, SIZE_MAX, 10'000'000,
                                                                     8'000'000};

// With a tolerance of fewer levels, there is no room for Accuracy::kAboutOneLevel. By trial.
constexpr double kLevelsForRoughColors = 3;

// Finds an entry in a cache or makes it, and moves it to the front. The lock is not held while one
// is made, so two threads may make the same one at once.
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
  Checkpoint();
  const std::scoped_lock lock(mutex);
  entries.push_front(entry);
  if (entries.size() > std::max(most, kFewestEntries)) entries.pop_back();
  return entry;
}

// An estimate: a page for what every geometry has, and each face twice, for its grid and for
// clipping.
size_t BytesOfGeometry(const Exercise& exercise) {
  constexpr size_t kFixedBytes = 4096;
  return kFixedBytes + 2 * sizeof(Face) * exercise.scene.PrimitiveCount();
}

size_t BytesOfRendering(const Exercise& exercise) {
  return BytesOfGeometry(exercise) + sizeof(Rgba8) * exercise.options.WindowOrImage().Area();
}

// The memory of all the silhouettes that FindSilhouettes may draw from these slips.
size_t BytesOfSilhouettes(const Exercise& exercise, std::span<const Slip> slips) {
  // Each has its slips on the heap, and a copy of its combination while they are being drawn.
  constexpr size_t kBytesOfOne =
      sizeof(Silhouette) + sizeof(Combination) + 4 * Combination::kMaxSize * sizeof(Slip);
  std::map<const Mistake*, size_t> forms;
  for (const Slip slip : slips) ++forms[slip.mistake];
  // The combinations of each size: one more mistake joins each smaller one in any of its forms.
  std::array<size_t, Combination::kMaxSize + 1> counts = {1};
  for (const auto& [mistake, count] : forms) {
    for (size_t size = Combination::kMaxSize; size > 0; --size)
      counts[size] += count * counts[size - 1];
  }
  size_t bytes = 0;
  for (size_t size = 0; size < counts.size(); ++size) {
    if (counts[size] * exercise.scene.PrimitiveCount() <= kMostWork[size])
      bytes += counts[size] * kBytesOfOne;
  }
  return bytes;
}

// The scene's lists, and those of its meshes and textures that are no assets with names of their
// own.
size_t BytesOfScene(const Scene& scene) {
  size_t bytes = scene.instances().size() * sizeof(Instance) +
                 scene.nodes().size() * (sizeof(Node) + sizeof(NodeRecipe));
  std::unordered_set<const void*> seen;
  const auto add = [&](const auto& part) {
    if (part && part->name().empty() && seen.insert(part.get()).second)
      bytes += part->ResidentBytes();
  };
  for (const Instance& instance : scene.instances()) {
    add(instance.mesh);
    for (const TextureMap& map : instance.material.maps.all()) add(map.texture);
  }
  return bytes;
}

// Whether ShadingHabits::unit_normals_first can change the picture: whether a triangle that is lit
// at each pixel has normals of different lengths at its corners, once they are in the world.
bool HasNormalsOfUnequalLength(const Exercise& exercise) {
  // Lengths within this ratio are taken as equal, since they turn a blended normal too little to
  // show.
  constexpr double kEqualRatio = 1.01;
  for (const Instance& instance : exercise.scene.instances()) {
    const Shading shading = instance.ShadingUnder(exercise.options.shading);
    if (shading != Shading::kPhong && !ShowsNormals(shading)) continue;
    const auto length_at = [&](uint32_t vertex) {
      return Length(Xyz(instance.world_plane_from_model_plane *
                        Direction(ToVector(instance.mesh->vertices()[vertex].normal))));
    };
    for (const auto& [a, b, c] : instance.mesh->primitives()) {
      Checkpoint();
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
      has_two_answers_(exercise_.painting == nullptr && HasNormalsOfUnequalLength(exercise_)) {
  for (const Slip slip : SlipsInPictures(exercise_)) {
    (slip.mistake->reach == Mistake::Reach::kDetail ? details_ : outlines_).push_back(slip);
  }
}

std::shared_ptr<const Geometry> Examiner::GeometryOf(const GeometryHabits& habits) const {
  return Recall(
      geometries_, std::min(kBytesOfGeometries / BytesOfGeometry(exercise_), kMostGeometries),
      mutex_, [&](const auto& geometry) { return geometry->habits == habits; },
      [&] { return std::make_shared<const Geometry>(exercise_, habits, tolerances_.line_pixels); });
}

Drawing Examiner::Draw(const Combination& combination) const {
  const Habits habits = combination.ToHabits();
  return {exercise_, habits, GeometryOf(habits)};
}

std::shared_ptr<const Rendering> Examiner::Render(const Combination& combination) const {
  const auto matches = [&](const auto& entry) { return entry.first == combination; };
  const auto make = [&] {
    const Drawing drawing = Draw(combination);
    const bool exact = combination.size() == 0 || tolerances_.color_levels < kLevelsForRoughColors;
    Picture centers = SampleFaces(drawing, exact ? Accuracy::kExact : Accuracy::kAboutOneLevel);
    return std::pair(combination,
                     std::make_shared<const Rendering>(Rendering{drawing, std::move(centers)}));
  };
  const size_t most = kBytesOfRenderings / BytesOfRendering(exercise_);
  return Recall(renderings_, most, mutex_, matches, make).second;
}

Picture Examiner::PictureWith(const Combination& combination) const {
  const std::shared_ptr<const Rendering> rendering = Render(combination);
  const bool has_lines = !rendering->drawing.geometry().lines.empty();
  return has_lines ? Imitate(rendering->drawing) : rendering->centers;
}

std::span<const Silhouette> Examiner::Silhouettes(size_t size, const std::stop_token& stop) const {
  FRUSTUM_REQUIRE(size <= Combination::kMaxSize);
  // Another thread may hold the lock for seconds, and this one must be able to stop meanwhile.
  std::unique_lock lock(silhouettes_mutex_, std::defer_lock);
  while (!lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(5)))
    Checkpoint();
  for (size_t i = 0; i <= size; ++i) {
    if (silhouettes_[i]) continue;
    // Without isolation, TBB could give this thread another request's task while it waits for the
    // loop, and that task could want the lock that this thread holds.
    std::vector<Silhouette> found =
        tbb::this_task_arena::isolate([&] { return FindSilhouettes(i, stop); });
    Checkpoint();
    if (stop.stop_requested()) return {};
    silhouettes_[i] = std::move(found);
  }
  return *silhouettes_[size];
}

std::vector<Silhouette> Examiner::FindSilhouettes(size_t size, const std::stop_token& stop) const {
  std::vector<Combination> combinations = {{}};
  for (size_t i = 0; i < size; ++i) combinations = Extend(combinations, outlines_);
  if (combinations.size() * GeometryWork() > kMostWork[size]) return {};

  std::vector<Silhouette> all(combinations.size());
  tbb::parallel_for(size_t{0}, all.size(), [&](size_t i) {
    if (stop.stop_requested()) return;
    const Habits habits = combinations[i].ToHabits();
    // Each geometry is used once, and would only push others out of the cache.
    auto geometry = std::make_shared<const Geometry>(exercise_, habits, tolerances_.line_pixels);
    all[i] = {combinations[i], Thumbnail(Drawing(exercise_, habits, std::move(geometry)))};
  });
  // A combination that looks like a smaller one has a mistake with no effect, and explains no more.
  std::unordered_set<size_t> of_fewer;
  for (size_t i = 0; i < size; ++i) {
    for (const Silhouette& silhouette : *silhouettes_[i])
      of_fewer.insert(silhouette.thumbnail.fingerprint());
  }
  std::erase_if(all,
                [&](const Silhouette& s) { return of_fewer.contains(s.thumbnail.fingerprint()); });
  return all;
}

size_t Examiner::GeometryWork() const {
  // A triangle's three lines are each clipped, put in a grid and followed across a thumbnail.
  constexpr size_t kWorkOfAnOutline = 6;
  const bool filled = exercise_.options.polygon_mode == PolygonMode::kFill;
  return 1 + exercise_.scene.PrimitiveCount() * (filled ? 1 : kWorkOfAnOutline);
}

size_t Examiner::ResidentBytes() const {
  const size_t geometry = BytesOfGeometry(exercise_);
  return BytesOfScene(exercise_.scene) +
         (exercise_.painting ? exercise_.painting->ResidentBytes() : 0) +
         BytesOfSilhouettes(exercise_, outlines_) +
         std::max(kBytesOfRenderings, kFewestEntries * BytesOfRendering(exercise_)) +
         std::min(kMostGeometries * geometry,
                  std::max(kBytesOfGeometries, kFewestEntries * geometry));
}

}  // namespace frustum::grade

#include "core/grade/simulate/painting.h"

#include <tbb/parallel_for.h>

#include "core/grade/simulate/color_trend.h"
#include "core/grade/simulate/matrices.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// In pixels. A point this near a sample is that sample, but for rounding.
constexpr double kAtTheSample = 1e-3;
// A face that fills fewer pixels says too little about how its colour changes. By trial.
constexpr uint32_t kPixelsForATrend = 32;
// In pixels: how far from its true course the picture may have a line.
constexpr int kReachOfPaintedLine = 1;

uint64_t KeyOfPrimitive(const Source& source) {
  return uint64_t{source.instance} << 32 | source.number;
}

}  // namespace

Painting::Painting(Exercise exercise, Picture picture, bool blends_edges)
    : exercise_(std::move(exercise)),
      drawing_(exercise_, {},
               std::make_shared<const Geometry>(exercise_, GeometryHabits(), kReachOfPaintedLine)),
      picture_(std::move(picture)),
      blends_edges_(blends_edges),
      origin_(drawing_.SpotOf({0, 0})),
      faces_(picture_.pixels.size()),
      pure_(picture_.pixels.size()) {
  FRUSTUM_REQUIRE(exercise_.painting == nullptr && picture_.width == exercise_.options.width &&
                  picture_.height == exercise_.options.height);
  const Matrices matrices = MatricesOf(exercise_, {});
  for (const Instance& instance : exercise_.scene.instances()) {
    Checkpoint();
    clip_from_models_.push_back(matrices.clip_from_eye * matrices.eye_from_world *
                                matrices.world_from_node[instance.node] * instance.node_from_model);
  }
  if (drawing_.shows_faces()) FindFaces();
  FitGuesses();
}

void Painting::FindFaces() {
  const auto for_each_pixel = [&](const auto& visit) {
    tbb::parallel_for(0, picture_.height, [&](int y) {
      Checkpoint();
      for (int x = 0; x < picture_.width; ++x) visit(Pixel{x, y});
    });
    Checkpoint();
  };
  for_each_pixel([&](Pixel p) { faces_[IndexOf(p)] = drawing_.Find(drawing_.SpotOf(p)).face; });
  for_each_pixel([&](Pixel p) { pure_[IndexOf(p)] = ShowsOnlyItsFace(p) ? 1 : 0; });
}

bool Painting::ShowsOnlyItsFace(Pixel pixel) const {
  const Face* face = FaceAt(pixel);
  if (face == nullptr) return false;
  // Where the instructor's outline runs a little inside the scene's, the pixel is background.
  const bool may_be_outside =
      Apart(picture_.At(pixel.x, pixel.y), drawing_.background()) <= kRoundingLevels;
  if (!blends_edges_ && !may_be_outside) return true;
  for (int y = pixel.y - 1; y <= pixel.y + 1; ++y) {
    for (int x = pixel.x - 1; x <= pixel.x + 1; ++x) {
      if (picture_.Contains(x, y) &&
          !AreContinuous(exercise_.scene, face, FaceAt({x, y}), origin_.x + x, origin_.y + y))
        return false;
    }
  }
  return true;
}

void Painting::FitGuesses() {
  const std::vector<Face>& all = drawing_.geometry().faces;
  std::vector<uint32_t> pixels_of_face(all.size());
  std::vector<std::pair<Levels, double>> sums(exercise_.scene.instances().size());
  for (size_t i = 0; i < faces_.size(); ++i) {
    Checkpoint();
    if (pure_[i] == 0) continue;
    ++pixels_of_face[faces_[i] - all.data()];
    auto& [sum, count] = sums[faces_[i]->source.instance];
    sum = sum + LevelsOf(picture_.pixels[i]);
    ++count;
  }
  for (const auto& [sum, count] : sums)
    mean_colors_.push_back(count > 0 ? std::optional(sum / count) : std::nullopt);

  std::unordered_map<uint64_t, ColorTrend> trends;
  for (size_t i = 0; i < faces_.size(); ++i) {
    Checkpoint();
    if (pure_[i] == 0 || pixels_of_face[faces_[i] - all.data()] < kPixelsForATrend) continue;
    const Spot spot = drawing_.SpotOf(picture_.PixelOf(i));
    const Face& face = *faces_[i];
    trends[KeyOfPrimitive(face.source)].Add(
        drawing_.PaintedPoint({&face, face.BarycentricsAt(spot.x, spot.y)}),
        LevelsOf(picture_.pixels[i]));
  }
  for (const auto& [key, trend] : trends) corner_colors_[key] = trend.Corners();
}

std::optional<Corner> Painting::Project(const Source& source, Vector3 barycentrics) const {
  const Mesh& mesh = *exercise_.scene.instances()[source.instance].mesh;
  const auto corner = [&](int k) {
    return ToVector(mesh.vertices()[mesh.primitives()[source.number][k]].position);
  };
  const Vector4 clip = clip_from_models_[source.instance] *
                       Point(reference::Blend({corner(0), corner(1), corner(2)}, barycentrics));
  if (!(clip.w > 0 && std::abs(clip.z) <= clip.w)) return std::nullopt;
  const RenderOptions& options = exercise_.options;
  const Corner point =
      ToScreen({clip, barycentrics}, options.ViewportOrImage(), options.height, {});
  if (!(std::abs(point.x) + std::abs(point.y) < kFarOffScreen)) return std::nullopt;
  return point;
}

Place Painting::PlaceOf(const Source& source, Vector3 barycentrics) const {
  const std::optional<Corner> point = Project(source, barycentrics);
  if (!point) return {};
  Place place = {nullptr, point->x - origin_.x, point->y - origin_.y};
  const Pixel nearest = place.Nearest();
  // Mostly, one of the four samples around the point shows the same primitive.
  for (const int y : {nearest.y, nearest.y + (place.y < nearest.y ? -1 : 1)}) {
    for (const int x : {nearest.x, nearest.x + (place.x < nearest.x ? -1 : 1)}) {
      const Face* face = FaceAt({x, y});
      if (face != nullptr && IsSamePrimitive(face->source, source)) return {face, place.x, place.y};
    }
  }
  const Pixel in_picture = {std::clamp(nearest.x, 0, picture_.width - 1),
                            std::clamp(nearest.y, 0, picture_.height - 1)};
  const Hit hit = drawing_.Find({point->x, point->y, in_picture});
  // A point on an edge may be found on the face at the other side of that. One that a student has
  // extrapolated beyond the edge is also a little off that face's plane.
  const bool beyond = std::min({barycentrics.x, barycentrics.y, barycentrics.z}) < 0;
  const double slack_pixels = beyond ? 1 : kAtTheSample;
  if (hit.face != nullptr && hit.face->source.instance == source.instance &&
      (hit.face->source.number == source.number ||
       std::abs(hit.depth - point->depth) <= slack_pixels * hit.face->DepthSlope()))
    place.face = hit.face;
  return place;
}

bool Painting::IsSampled(const Place& place) const {
  const Pixel pixel = place.Nearest();
  return place.face != nullptr && FaceAt(pixel) == place.face && IsPure(pixel) &&
         std::abs(place.x - pixel.x) + std::abs(place.y - pixel.y) < kAtTheSample;
}

std::optional<Levels> Painting::ColorOf(const Source& source, Vector3 barycentrics) const {
  if (!drawing_.shows_faces() || !exercise_.scene.instances()[source.instance].HasFaces())
    return ColorOfLine(source, barycentrics);
  const Place place = PlaceOf(source, barycentrics);
  if (place.face == nullptr) return Guess(source, barycentrics);
  const Pixel nearest = place.Nearest();
  if (IsSampled(place)) return picture_.At(nearest.x, nearest.y);

  // Bilinear interpolation among the samples of the surface. If none of the four nearest is one,
  // the same with a tent that is twice as wide, and so on.
  constexpr int kWidestTent = 3;
  const auto left = static_cast<int>(std::floor(place.x));
  const auto top = static_cast<int>(std::floor(place.y));
  for (int reach = 1; reach <= kWidestTent; ++reach) {
    Levels sum;
    double total = 0;
    ForEachOnSurface(place, {left + 1 - reach, top + 1 - reach, left + 1 + reach, top + 1 + reach},
                     [&](Pixel p) {
                       const double weight =
                           (reach - std::abs(p.x - place.x)) * (reach - std::abs(p.y - place.y));
                       sum = sum + weight * LevelsOf(picture_(p.x, p.y));
                       total += weight;
                     });
    if (total > kAtTheSample) return sum / total;
  }
  if (FaceAt(nearest) != nullptr) return picture_.At(nearest.x, nearest.y);
  return Guess(source, barycentrics);
}

// A line has no pixels that are surely its own. It gets the colour nearby that stands out most from
// the background or, over a face, from the pixels beyond its reach.
std::optional<Levels> Painting::ColorOfLine(const Source& source, Vector3 barycentrics) const {
  const std::optional<Corner> point = Project(source, barycentrics);
  if (!point) return std::nullopt;
  const auto [x, y] = Place{nullptr, point->x - origin_.x, point->y - origin_.y}.Nearest();
  if (!picture_.Contains(x, y)) return std::nullopt;
  Levels under = drawing_.background();
  if (FaceAt({x, y}) != nullptr) {
    constexpr int kBeyond = kReachOfPaintedLine + 1;
    under = (picture_.At(x - kBeyond, y - kBeyond) + picture_.At(x + kBeyond, y - kBeyond) +
             picture_.At(x - kBeyond, y + kBeyond) + picture_.At(x + kBeyond, y + kBeyond)) /
            4;
  }
  Levels boldest = picture_.At(x, y);
  for (int dy = -kReachOfPaintedLine; dy <= kReachOfPaintedLine; ++dy) {
    for (int dx = -kReachOfPaintedLine; dx <= kReachOfPaintedLine; ++dx) {
      const Levels color = picture_.At(x + dx, y + dy);
      if (Apart(color, under) > Apart(boldest, under)) boldest = color;
    }
  }
  return boldest;
}

std::optional<Levels> Painting::Guess(const Source& source, Vector3 barycentrics) const {
  const auto corners = corner_colors_.find(KeyOfPrimitive(source));
  if (corners == corner_colors_.end()) return mean_colors_[source.instance];
  const auto [r, g, b] = reference::Blend(corners->second, barycentrics);
  return Levels{std::clamp(r, 0.0, 255.0), std::clamp(g, 0.0, 255.0), std::clamp(b, 0.0, 255.0)};
}

size_t Painting::ResidentBytes() const {
  // An entry of the map also has a key, a link and a bucket. A face is counted twice, for its grid.
  constexpr size_t kBytesPerTrend = sizeof(std::array<Levels, 3>) + 3 * sizeof(void*);
  const Geometry& geometry = drawing_.geometry();
  return picture_.pixels.size() * (sizeof(Rgba8) + sizeof(void*) + sizeof(uint8_t)) +
         corner_colors_.size() * kBytesPerTrend +
         2 * (geometry.faces.size() * sizeof(Face) + geometry.lines.size() * sizeof(Line)) +
         clip_from_models_.size() * (sizeof(Instance) + sizeof(PlacedModel) + sizeof(Matrix4));
}

}  // namespace frustum::grade

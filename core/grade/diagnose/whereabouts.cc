#include "core/grade/diagnose/whereabouts.h"

#include <map>

#include "core/work/checkpoint.h"

namespace frustum::grade {
namespace {

// "Nearly all" of some pixels. The rest allows for the fringes that other small faults leave.
constexpr double kNearlyAll = 0.9;
// To say that the wrong pixels are in a kind of place tells nothing if more than this fraction of
// all that is drawn is there too.
constexpr double kMostOfDrawn = 0.75;
// A triangle with fewer pixels can be lost to a small shift, and is not said to be missing.
constexpr size_t kFewestPixelsOfATriangle = 20;
constexpr size_t kMostTrianglesListed = 5;
// About so many pixels of each kind, wrong and any, are looked at closely.
constexpr size_t kPixelsPlaced = 8000;

// An instance, and the number of a primitive in its mesh.
using TriangleId = std::pair<uint32_t, uint32_t>;

TriangleId TriangleOf(const Face& face) { return {face.source.instance, face.source.number}; }

bool IsNearlyAll(size_t part, size_t whole) {
  return whole > 0 && static_cast<double>(part) >= kNearlyAll * static_cast<double>(whole);
}

// Whether a face is of a triangle that a plane of the view volume cuts.
bool IsCut(const Face& face, const PixelRect& view) {
  return std::ranges::any_of(face.corners, [&](const Corner& corner) {
    return MaxComponent(corner.barycentrics) < 1 || corner.x < view.left || corner.x > view.right ||
           corner.y < view.top || corner.y > view.bottom;
  });
}

// How many of some pixels are in each kind of place.
struct Places {
  void Add(const Drawing& drawing, const Submission& submission, Pixel pixel) {
    const Spot spot = drawing.SpotOf(pixel);
    const Face* face = drawing.Find(spot).face;
    ++all;
    const auto differs = [&](double dx, double dy) {
      const Face* other = drawing.Find(spot.Moved(dx, dy)).face;
      if (face == nullptr || other == nullptr) return face != other;
      return TriangleOf(*other) != TriangleOf(*face);
    };
    if (differs(-1, -1) || differs(1, -1) || differs(-1, 1) || differs(1, 1)) ++on_edges;
    if (face == nullptr) return;
    ++drawn;
    if (!submission.IsBackground(pixel.x, pixel.y)) ++drawn_by_both;
    if (IsCut(*face, drawing.geometry().scissor)) ++clipped;
    bool hides_another = false;
    drawing.ForEachHit(spot, 0, [&](const Hit& hit) {
      hides_another |= TriangleOf(*hit.face) != TriangleOf(*face);
    });
    if (hides_another) ++overlapping;
  }

  size_t all = 0, drawn = 0, drawn_by_both = 0, on_edges = 0, clipped = 0, overlapping = 0;
};

std::vector<std::string> PlacesInWords(const Drawing& drawing, const Submission& submission,
                                       std::span<const uint32_t> wrong) {
  const Picture& picture = submission.picture;
  Places of_wrong;
  for (size_t i = 0; i < wrong.size(); i += 1 + wrong.size() / kPixelsPlaced)
    of_wrong.Add(drawing, submission, picture.PixelOf(wrong[i]));
  Places of_any;
  for (size_t i = 0; i < picture.pixels.size(); i += 1 + picture.pixels.size() / kPixelsPlaced)
    of_any.Add(drawing, submission, picture.PixelOf(i));
  const auto keep_to = [&](size_t Places::*kind) {
    return IsNearlyAll(of_wrong.*kind, of_wrong.all) &&
           static_cast<double>(of_any.*kind) <= kMostOfDrawn * static_cast<double>(of_any.drawn);
  };
  if (keep_to(&Places::on_edges))
    return {"Nearly all the wrong pixels are within a pixel of a triangle's edge."};
  std::vector<std::string> sentences;
  if (keep_to(&Places::clipped))
    sentences.emplace_back("Nearly all the wrong pixels are on triangles that need clipping.");
  if (keep_to(&Places::overlapping))
    sentences.emplace_back("Nearly all the wrong pixels are where triangles overlap.");
  if (sentences.empty() && IsNearlyAll(of_wrong.drawn_by_both, of_wrong.all))
    sentences.emplace_back(
        "Nearly all the wrong pixels are wrong colours inside the right outlines.");
  return sentences;
}

struct Missing {
  std::vector<TriangleId> triangles;
  size_t pixels = 0;  // That show what is behind them.
};

// The triangles nearly all of whose pixels are wrong, and show the background or another triangle.
Missing MissingTriangles(const Drawing& drawing, const Submission& submission,
                         std::span<const uint32_t> wrong, double color_levels) {
  struct Counts {
    size_t visible = 0, seen_through = 0;
  };
  const std::vector<Face>& faces = drawing.geometry().faces;
  std::vector<Counts> of_faces(faces.size());
  auto next_wrong = wrong.begin();
  for (uint32_t i = 0; i < submission.picture.pixels.size(); ++i) {
    const bool is_wrong = next_wrong != wrong.end() && *next_wrong == i;
    if (is_wrong) ++next_wrong;
    const Pixel pixel = submission.picture.PixelOf(i);
    const Spot spot = drawing.SpotOf(pixel);
    const Face* face = drawing.Find(spot).face;
    if (face == nullptr) continue;
    Counts& counts = of_faces[face - faces.data()];
    ++counts.visible;
    if (!is_wrong) continue;
    bool seen_through = submission.IsBackground(pixel.x, pixel.y);
    drawing.ForEachHit(spot, 0, [&](const Hit& hit) {
      if (seen_through || hit.face == face) return;
      seen_through =
          Apart(drawing.ColorOf(hit), submission.picture.At(pixel.x, pixel.y)) <= color_levels;
    });
    if (seen_through) ++counts.seen_through;
  }
  std::map<TriangleId, Counts> of_triangles;
  for (size_t i = 0; i < faces.size(); ++i) {
    Checkpoint();
    if (of_faces[i].visible == 0) continue;
    Counts& counts = of_triangles[TriangleOf(faces[i])];
    counts.visible += of_faces[i].visible;
    counts.seen_through += of_faces[i].seen_through;
  }
  Missing missing;
  for (const auto& [triangle, counts] : of_triangles) {
    if (counts.visible >= kFewestPixelsOfATriangle &&
        IsNearlyAll(counts.seen_through, counts.visible)) {
      missing.triangles.push_back(triangle);
      missing.pixels += counts.seen_through;
    }
  }
  return missing;
}

std::string MissingInWords(const Scene& scene, std::span<const TriangleId> missing) {
  std::string list;
  for (const auto& [instance, number] :
       missing.first(std::min(missing.size(), kMostTrianglesListed))) {
    const auto node = scene.instances()[instance].node;
    const std::string& name = scene.nodes()[node].name;
    list += list.empty() ? "" : ", ";
    list += std::to_string(number) + " of ";
    list += name.empty() ? "node " + std::to_string(node) : '"' + name + '"';
  }
  if (missing.size() > kMostTrianglesListed)
    list += ", and " + std::to_string(missing.size() - kMostTrianglesListed) + " more";
  return "Triangles that are missing, counted from 0: " + list + ".";
}

}  // namespace

std::vector<std::string> Whereabouts(const Drawing& drawing, const Submission& submission,
                                     std::span<const uint32_t> wrong,
                                     const Tolerances& tolerances) {
  if (!drawing.shows_faces() || drawing.geometry().faces.empty()) return {};
  std::vector<std::string> sentences = PlacesInWords(drawing, submission, wrong);
  const std::vector<TriangleId> missing =
      MissingTriangles(drawing, submission, wrong, tolerances.color_levels).triangles;
  if (!missing.empty()) sentences.push_back(MissingInWords(drawing.exercise().scene, missing));
  return sentences;
}

bool OnlyLacksTriangles(const Drawing& drawing, const Submission& submission,
                        std::span<const uint32_t> wrong, const Tolerances& tolerances) {
  // The rest allows for blended edges, and is less than the fringe of a shift by half a pixel.
  constexpr double kLeastShare = 0.99;
  if (!drawing.shows_faces()) return false;
  const size_t pixels =
      MissingTriangles(drawing, submission, wrong, tolerances.color_levels).pixels;
  return static_cast<double>(pixels) >= kLeastShare * static_cast<double>(wrong.size());
}

}  // namespace frustum::grade

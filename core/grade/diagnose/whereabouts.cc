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

// Whether another triangle than that of `face`, which may be null, shows within a pixel of a spot.
bool IsNearAnEdge(const Drawing& drawing, const Spot& spot, const Face* face) {
  const auto differs = [&](double dx, double dy) {
    const Face* other = drawing.Find(spot.Moved(dx, dy)).face;
    if (face == nullptr || other == nullptr) return face != other;
    return TriangleOf(*other) != TriangleOf(*face);
  };
  return differs(-1, -1) || differs(1, -1) || differs(-1, 1) || differs(1, 1);
}

// How many of some pixels are in each kind of place.
struct Places {
  void Add(const Drawing& drawing, const Submission& submission, Pixel pixel) {
    const Spot spot = drawing.SpotOf(pixel);
    const Face* face = drawing.Find(spot).face;
    ++all;
    if (IsNearAnEdge(drawing, spot, face)) ++on_edges;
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

// Whether a pixel has the colour of the background, or of a face behind the one that it should
// show.
bool ShowsWhatIsBehind(const Drawing& drawing, const Submission& submission, Pixel pixel,
                       const Face* front, double color_levels) {
  bool shows = submission.IsBackground(pixel.x, pixel.y);
  drawing.ForEachHit(drawing.SpotOf(pixel), 0, [&](const Hit& hit) {
    if (shows || hit.face == front) return;
    shows = Apart(drawing.ColorOf(hit), submission.picture.At(pixel.x, pixel.y)) <= color_levels;
  });
  return shows;
}

// Whether a pixel may be a blend of faces, some of which the drawing hides.
bool MayBlendFaces(const Drawing& drawing, const Submission& submission, Pixel pixel) {
  if (!submission.blends_edges) return false;
  const auto triangles_at = [&](double dx, double dy) {
    std::vector<TriangleId> triangles;
    drawing.ForEachHit(drawing.SpotOf(pixel).Moved(dx, dy), 0,
                       [&](const Hit& hit) { triangles.push_back(TriangleOf(*hit.face)); });
    return triangles;
  };
  return triangles_at(-0.5, -0.5) != triangles_at(0.5, 0.5) ||
         triangles_at(0.5, -0.5) != triangles_at(-0.5, 0.5);
}

// What a submission has at the pixels that should show one triangle.
struct TrianglePixels {
  // A right pixel is no proof of the triangle if what is behind has its colour. So in a solid of
  // one colour, only a patch of a missing triangle shows. A fringe along its edges does not count
  // as one.
  bool IsMissing() const {
    return visible >= kFewestPixelsOfATriangle && IsNearlyAll(gone + undecided, visible) &&
           (2 * gone >= visible || gone_inside >= kFewestPixelsOfATriangle);
  }

  size_t visible = 0;
  size_t gone = 0;         // Wrong, and with the colour of what is behind.
  size_t gone_inside = 0;  // Those of them that are not along its edges.
  size_t undecided = 0;    // Blends, and right pixels with the colour of what is behind.
  size_t wrong_blends = 0;
};

struct Missing {
  std::vector<TriangleId> triangles;
  size_t kept = 0;    // The pixels that should show any other triangle.
  size_t pixels = 0;  // Their wrong pixels that show what is behind.
  size_t blends = 0;  // Wrong pixels of any triangle, in which a missing one may have had a part.
};

Missing MissingTriangles(const Drawing& drawing, const Submission& submission,
                         std::span<const uint32_t> wrong, double color_levels) {
  const Picture& picture = submission.picture;
  const auto face_at = [&](uint32_t i) {
    return drawing.Find(drawing.SpotOf(picture.PixelOf(i))).face;
  };
  std::map<TriangleId, TrianglePixels> of_triangles;
  for (const uint32_t i : wrong) {
    if (const Face* face = face_at(i)) of_triangles.try_emplace(TriangleOf(*face));
  }
  Missing missing;
  auto next_wrong = wrong.begin();
  for (uint32_t i = 0; i < picture.pixels.size(); ++i) {
    const bool is_wrong = next_wrong != wrong.end() && *next_wrong == i;
    if (is_wrong) ++next_wrong;
    const Face* face = face_at(i);
    if (face == nullptr) continue;
    ++missing.kept;
    const auto entry = of_triangles.find(TriangleOf(*face));
    if (entry == of_triangles.end()) continue;
    TrianglePixels& pixels = entry->second;
    ++pixels.visible;
    const Pixel pixel = picture.PixelOf(i);
    const bool behind = ShowsWhatIsBehind(drawing, submission, pixel, face, color_levels);
    if (!behind && !MayBlendFaces(drawing, submission, pixel)) continue;
    if (!behind || !is_wrong) ++pixels.undecided;
    if (!is_wrong) continue;
    ++(behind ? pixels.gone : pixels.wrong_blends);
    if (behind && !IsNearAnEdge(drawing, drawing.SpotOf(pixel), face)) ++pixels.gone_inside;
  }
  for (const auto& [triangle, pixels] : of_triangles) {
    missing.blends += pixels.wrong_blends;
    if (!pixels.IsMissing()) continue;
    missing.triangles.push_back(triangle);
    missing.pixels += pixels.gone;
    missing.kept -= pixels.visible;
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
  // Of the wrong pixels that are not blends. The rest allows for specks of triangles, and is less
  // than the fringe of a shift by half a pixel.
  constexpr double kLeastShare = 0.99;
  if (!drawing.shows_faces()) return false;
  const Missing missing = MissingTriangles(drawing, submission, wrong, tolerances.color_levels);
  const size_t unblended = wrong.size() - missing.blends;
  // A tiny drawing lacks nearly all of every triangle too, and so most of what is drawn must be
  // where triangles are kept.
  return IsNearlyAll(missing.pixels, wrong.size()) &&
         static_cast<double>(missing.pixels) >= kLeastShare * static_cast<double>(unblended) &&
         2 * missing.kept >= submission.foreground_pixels;
}

}  // namespace frustum::grade

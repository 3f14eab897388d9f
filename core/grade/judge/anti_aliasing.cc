// An edge is a step from one flat colour to another across a middle pixel. In an aliased picture
// that pixel has one of the two colours, and in an anti-aliased one it often lies between them.
#include "core/grade/judge/anti_aliasing.h"

#include <optional>

namespace frustum::grade {
namespace {

// All of these were found by trial.
constexpr int kLeastEdgeContrast = 32;  // In levels.
// Two pixels count as the same colour if they differ by at most one part in this many of the edge's
// contrast.
constexpr int kPartsOfContrast = 8;
// In levels: how much longer the way through a blend may be than the step itself.
constexpr int kMostDetour = 8;
constexpr int kEnoughToTell = 30;  // Edges, or blends.
// A picture is anti-aliased if more than one edge in so many is blended. Where there are few
// blends, they may be chance, and must be a larger part.
constexpr int kEdgesPerBlend = 50;
constexpr int kEdgesPerBlendIfFew = 16;
// A large picture is searched along about so many rows and columns of its shorter side.
constexpr int kEnoughScanLines = 200;

class EdgeCensus {
 public:
  explicit EdgeCensus(Rgba8 background) : background_(background) {}

  // Takes four pixels in a line.
  void Count(Rgba8 before, Rgba8 middle, Rgba8 after, Rgba8 beyond) {
    const int contrast = Apart(before, after);
    if (contrast < kLeastEdgeContrast || kPartsOfContrast * Apart(after, beyond) > contrast) return;
    const int first_half = Apart(before, middle);
    const int second_half = Apart(middle, after);
    const bool blended = kPartsOfContrast * std::min(first_half, second_half) > contrast &&
                         first_half + second_half < contrast + kMostDetour;
    Tally& tally = Apart(before, background_) <= kRoundingLevels ? outlines_ : inner_edges_;
    ++tally.edges;
    tally.blends += blended ? 1 : 0;
  }

  bool Blended() const {
    // Edges against the background are the better witnesses, since a texture can blur the others.
    const auto [edges, blends] = outlines_.edges >= kEnoughToTell ? outlines_ : inner_edges_;
    if (edges < kEnoughToTell) return true;
    return (blends < kEnoughToTell ? kEdgesPerBlendIfFew : kEdgesPerBlend) * blends > edges;
  }

  // The fraction of the outlines that is blended. Empty if there are too few to tell.
  std::optional<double> ShareOfOutlines() const {
    if (outlines_.edges < kEnoughToTell) return std::nullopt;
    return static_cast<double>(outlines_.blends) / outlines_.edges;
  }

 private:
  struct Tally {
    int edges = 0, blends = 0;
  };

  const Rgba8 background_;
  Tally outlines_, inner_edges_;
};

EdgeCensus CensusOf(const Picture& picture, Rgba8 background) {
  EdgeCensus census(background);
  const auto count_both_ways = [&](const Rgba8* pixel, ptrdiff_t step) {
    if (pixel[-step] == pixel[step]) return;
    census.Count(pixel[-step], *pixel, pixel[step], pixel[2 * step]);
    census.Count(pixel[step], *pixel, pixel[-step], pixel[-2 * step]);
  };
  const int stride = std::max(1, std::min(picture.width, picture.height) / kEnoughScanLines);
  for (int y = 2; y + 2 < picture.height; ++y) {
    const Rgba8* row = &picture.pixels[static_cast<size_t>(y) * picture.width];
    for (int x = 2; y % stride == 0 && x + 2 < picture.width; ++x) count_both_ways(row + x, 1);
    for (int x = 2; x + 2 < picture.width; x += stride) count_both_ways(row + x, picture.width);
  }
  return census;
}

}  // namespace

bool BlendsEdges(const Picture& picture, Rgba8 background) {
  return CensusOf(picture, background).Blended();
}

bool BlendsMoreEdges(const Picture& picture, const Picture& aliased, Rgba8 background) {
  const EdgeCensus census = CensusOf(picture, background);
  const std::optional<double> share = census.ShareOfOutlines();
  const std::optional<double> by_shading = CensusOf(aliased, background).ShareOfOutlines();
  if (!share || !by_shading || !census.Blended()) return census.Blended();
  // Anti-aliasing blends at least this much of a curved outline that was not blended before.
  constexpr double kLeastAddedShare = 0.1;
  return *share > *by_shading + std::min(*by_shading, kLeastAddedShare);
}

}  // namespace frustum::grade

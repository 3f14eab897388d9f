#include "core/grade/diagnose/probes.h"

#include <random>

namespace frustum::grade {
namespace {

// All three were found by trial.
constexpr size_t kProbesOfEachKind = 32;
// The search for probes gives up after so many pixels, since a picture may have few edges or none.
constexpr int kMostPixelsTried = 40'000;
// A pixel is on an edge if it is more than so many levels from a neighbour.
constexpr double kEdgeLevels = 24;

}  // namespace

std::vector<Pixel> ChooseProbes(const Submission& submission) {
  const Picture& picture = submission.picture;
  std::minstd_rand random;
  const auto pixel_in = [&](const PixelRect& area) {
    const int x = area.left + static_cast<int>(random() % area.Width());
    return Pixel{x, area.top + static_cast<int>(random() % area.Height())};
  };
  const PixelRect whole = {0, 0, picture.width, picture.height};
  std::vector<Pixel> probes;
  while (probes.size() < kProbesOfEachKind) probes.push_back(pixel_in(whole));

  size_t on_edges = 0;
  size_t on_foreground = 0;
  for (int tried = kProbesOfEachKind;
       tried < kMostPixelsTried && std::min(on_edges, on_foreground) < kProbesOfEachKind; ++tried) {
    const auto [x, y] = pixel_in(submission.foreground.Empty() ? whole : submission.foreground);
    // Looking to each side in turn finds the pixels on both sides of an edge.
    const int side = tried % 2 == 0 ? 1 : -1;
    const bool on_edge = std::max(Apart(picture.At(x, y), picture.At(x + side, y)),
                                  Apart(picture.At(x, y), picture.At(x, y + side))) > kEdgeLevels;
    if (on_edge && on_edges < kProbesOfEachKind) {
      ++on_edges;
      probes.push_back({x, y});
    } else if (on_foreground < kProbesOfEachKind && !submission.IsBackground(x, y)) {
      ++on_foreground;
      probes.push_back({x, y});
    }
  }
  return probes;
}

void AddProbes(const Picture& picture, std::span<const uint32_t> wrong,
               std::vector<Pixel>& probes) {
  // The middle one of each of `count` equal stretches of the list.
  const size_t count = std::min(wrong.size(), kProbesOfEachKind);
  for (size_t i = 0; i < count; ++i)
    probes.push_back(picture.PixelOf(wrong[(2 * i + 1) * wrong.size() / (2 * count)]));
}

}  // namespace frustum::grade

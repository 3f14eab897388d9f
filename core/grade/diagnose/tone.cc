#include "core/grade/diagnose/tone.h"

#include "core/work/checkpoint.h"

namespace frustum::grade {
namespace {

// A tone fits if this fraction of the pixels come within so many levels. The rest allows for edges.
constexpr double kLeastMatchingTones = 0.9;
constexpr double kMatchingToneLevels = 4;
// About so many pixels are compared.
constexpr size_t kTonePixels = 4000;
constexpr double kFullLevel = 255;
// Rounding spoils the ratio to a level that is lower than this.
constexpr double kLeastLevelOfARatio = 16;

struct ColorPair {
  Levels expected, submitted;
};

// The median, which the pixels along edges do not move, or `otherwise` if there are no values.
double MedianOr(std::vector<double> values, double otherwise) {
  if (values.empty()) return otherwise;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

bool Fits(const Tone& tone, const std::vector<ColorPair>& pairs) {
  const auto matches = [&](const ColorPair& pair) {
    const auto clamped = [&](double level) {
      return std::clamp(level + tone.offset, 0.0, kFullLevel);
    };
    const auto [r, g, b] = tone.gain * pair.expected;
    return Apart({clamped(r), clamped(g), clamped(b)}, pair.submitted) <= kMatchingToneLevels;
  };
  return static_cast<double>(std::ranges::count_if(pairs, matches)) >=
         kLeastMatchingTones * static_cast<double>(pairs.size());
}

}  // namespace

std::optional<Tone> FitTone(const Submission& expected, const Submission& submitted) {
  std::vector<ColorPair> pairs;
  size_t missing = 0;
  const size_t stride = 1 + expected.foreground_pixels / kTonePixels;
  for (size_t i = 0, seen = 0; i < expected.picture.pixels.size(); ++i) {
    Checkpoint();
    const auto [x, y] = expected.picture.PixelOf(i);
    if (expected.IsBackground(x, y) || seen++ % stride != 0) continue;
    pairs.push_back({expected.picture.At(x, y), submitted.picture.At(x, y)});
    missing += submitted.IsBackground(x, y) ? 1 : 0;
  }
  // Shapes that are mostly background are missing, and not dark.
  if (2 * missing > pairs.size() || Fits({}, pairs)) return std::nullopt;

  std::vector<double> all_ratios;
  std::vector<double> differences;
  Vector3 gains;
  for (const auto channel : {&Vector3::x, &Vector3::y, &Vector3::z}) {
    std::vector<double> ratios;
    for (const auto& [from, to] : pairs) {
      // A level that may have been clamped tells nothing.
      if (to.*channel == kFullLevel) continue;
      if (from.*channel >= kLeastLevelOfARatio) ratios.push_back(to.*channel / from.*channel);
      if (to.*channel > 0) differences.push_back(to.*channel - from.*channel);
    }
    all_ratios.insert(all_ratios.end(), ratios.begin(), ratios.end());
    gains.*channel = MedianOr(std::move(ratios), 1);
  }
  const double gain = MedianOr(std::move(all_ratios), 1);
  for (const Tone& tone :
       {Tone{.gain = {gain, gain, gain}}, Tone{.offset = MedianOr(std::move(differences), 0)},
        Tone{.gain = gains}}) {
    if (Fits(tone, pairs)) return tone;
  }
  return std::nullopt;
}

}  // namespace frustum::grade

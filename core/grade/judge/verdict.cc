#include "core/grade/judge/verdict.h"

#include "core/grade/judge/line_judge.h"

namespace frustum::grade {
namespace {

// After so many more than are allowed, the picture is plainly wrong and the count need not be exact
// on edges.
constexpr size_t kWrongPixelsBeforeHurry = 1000;

struct Judges {
  Judges(const Drawing& drawing, const Picture* centers, const Submission& submission,
         const Tolerances& tolerances)
      : faces(drawing, centers, submission, tolerances),
        lines(drawing, faces, submission, tolerances) {}

  Match Judge(Pixel pixel, bool hurry = false) const {
    const Match match = faces.Judge(pixel, hurry);
    return match != Match::kRight && lines.Explains(pixel) ? Match::kRight : match;
  }

  // Looks at steps from all over the lines.
  int CountGaps(const Geometry& geometry) const {
    constexpr uint32_t kSteps = 48;
    int gaps = 0;
    for (uint32_t i = 0; i < kSteps && !geometry.lines.empty(); ++i) {
      const Line& line = geometry.lines[i * geometry.lines.size() / kSteps];
      const auto [first, end] = lines.StepsOf(line);
      const uint64_t fraction = (i + 1) * 0x9E37'79B9U;
      if (first < end && !line.dotted &&
          lines.GapAt({&line, first + static_cast<int>(fraction * (end - first) >> 32)}))
        ++gaps;
    }
    return gaps;
  }

  // A line must have no gaps, and lines that are drawn as dots must have many.
  void AddFaultsOfLines(const Geometry& geometry, const Picture& picture,
                        const std::stop_token& stop, std::vector<uint32_t>& wrong) const {
    std::vector<uint32_t> solid;
    double gaps_missing = 0;
    const auto add = [&](Pixel pixel, std::vector<uint32_t>& list) {
      if (picture.Contains(pixel.x, pixel.y)) list.push_back(pixel.y * picture.width + pixel.x);
    };
    for (const Line& line : geometry.lines) {
      const ShallowLine shallow(line);
      const auto [first, end] = lines.StepsOf(line);
      for (int step = first; step < end && !stop.stop_requested(); ++step) {
        const std::optional<Pixel> gap = lines.GapAt({&line, step});
        if (gap && !line.dotted) add(*gap, wrong);
        if (!line.dotted) continue;
        gaps_missing += 0.4 * (1 - std::abs(shallow.rise / shallow.run)) - (gap ? 1 : 0);
        if (!gap)
          add(shallow.PixelAt(step,
                              static_cast<int>(shallow.y + shallow.Along(step) * shallow.rise)),
              solid);
      }
    }
    if (gaps_missing > 0) wrong.insert(wrong.end(), solid.begin(), solid.end());
  }

  const FaceJudge faces;
  const LineJudge lines;
};

}  // namespace

std::vector<uint32_t> WrongPixels(const Drawing& drawing, const Picture& centers,
                                  const Submission& submission, const Tolerances& tolerances,
                                  const std::stop_token& stop) {
  const Judges judges(drawing, &centers, submission, tolerances);
  const Picture& picture = submission.picture;
  std::vector<uint32_t> wrong;
  std::vector<uint32_t> strays;
  size_t inexact = 0;
  const size_t plainly_wrong = kWrongPixelsBeforeHurry + tolerances.wrong_pixels;
  const auto width = static_cast<uint32_t>(picture.width);
  std::vector<bool> faulty(picture.pixels.size());
  for (uint32_t i = 0; i < picture.pixels.size(); ++i) {
    if (picture.pixels[i] == centers.pixels[i] ||
        Apart(picture.pixels[i], centers.pixels[i]) <= tolerances.color_levels)
      continue;
    if (stop.stop_requested()) return wrong;
    const bool hurry = wrong.size() > plainly_wrong;
    const bool amid_faults = hurry && i >= width && faulty[i - 1] && faulty[i - width];
    const Match match = amid_faults ? Match::kWrong : judges.Judge(picture.PixelOf(i), hurry);
    faulty[i] = match != Match::kRight;
    if (match != Match::kRight) (match == Match::kWrong ? wrong : strays).push_back(i);
    inexact += Apart(picture.pixels[i], centers.pixels[i]) > 4 * tolerances.color_levels ? 1 : 0;
  }
  const ptrdiff_t in_order = std::ssize(wrong);
  if (strays.size() > MostStrays(inexact) || wrong.size() > plainly_wrong)
    wrong.insert(wrong.end(), strays.begin(), strays.end());

  judges.AddFaultsOfLines(drawing.geometry(), picture, stop, wrong);
  std::sort(wrong.begin() + in_order, wrong.end());
  std::ranges::inplace_merge(wrong, wrong.begin() + in_order);
  wrong.erase(std::unique(wrong.begin(), wrong.end()), wrong.end());
  return wrong;
}

bool PassesSpotCheck(const Drawing& drawing, std::span<const Pixel> probes,
                     const Submission& submission, const Tolerances& tolerances) {
  const Judges judges(drawing, nullptr, submission, tolerances);
  size_t wrong = 0;
  size_t strays = 0;
  // The last probes are those that have refuted other drawings.
  for (size_t i = probes.size(); i-- > 0;) {
    const Match match = judges.Judge(probes[i]);
    if (match == Match::kWrong && ++wrong > std::min<size_t>(tolerances.wrong_pixels, 8) + 1)
      return false;
    if (match == Match::kStray && ++strays > MostStrays(probes.size())) return false;
  }
  return judges.CountGaps(drawing.geometry()) <= 1;
}

double Unlikeness(const Drawing& drawing, std::span<const Pixel> probes,
                  const Submission& submission, const Tolerances& tolerances) {
  const Judges judges(drawing, nullptr, submission, tolerances);
  double sum = 2 * judges.CountGaps(drawing.geometry());
  for (const Pixel pixel : probes) {
    const Spot spot = drawing.SpotOf(pixel);
    const Hit hit = drawing.shows_faces() ? drawing.Find(spot) : Hit();
    const double apart = Apart(submission.picture.At(pixel.x, pixel.y), drawing.ColorOf(hit));
    if (apart <= tolerances.color_levels || judges.lines.Explains(pixel)) continue;
    // A wrong outline says more than a wrong colour, which one more mistake may mend.
    const bool wrong_outline =
        drawing.shows_faces() && (hit.face == nullptr) != submission.IsBackground(pixel.x, pixel.y);
    sum += (wrong_outline ? 2 : 0.3) + std::min(apart / 64, 1.0);
  }
  return sum;
}

}  // namespace frustum::grade

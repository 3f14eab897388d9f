#include "core/grade/diagnose/observations.h"

#include <charconv>
#include <optional>

#include "core/math/angle.h"

namespace frustum::grade {
namespace {

// Where what is drawn lies, and how far it spreads.
struct Moments {
  explicit Moments(const Submission& submission) {
    Vector3 squares;
    for (int y = submission.foreground.top; y < submission.foreground.bottom; ++y) {
      for (int x = submission.foreground.left; x < submission.foreground.right; ++x) {
        if (submission.IsBackground(x, y)) continue;
        const Vector3 p = {x + 0.5, y + 0.5};
        center = center + p;
        squares = squares + p * p;
      }
    }
    const auto count = static_cast<double>(submission.foreground_pixels);
    center = center / count;
    const Vector3 variance = squares / count - center * center;
    spread = {std::sqrt(variance.x + 1 / 12.0), std::sqrt(variance.y + 1 / 12.0)};
  }

  Vector3 center, spread;
};

// Scales about the centre of what is drawn, and then turns counter-clockwise.
struct Warp {
  double scale_x, scale_y, degrees;
};

class WarpFitter {
 public:
  WarpFitter(const Submission& expected, const Submission& submitted)
      : expected_(expected), submitted_(submitted), from_(expected), to_(submitted) {
    const size_t stride = 1 + submitted.foreground_pixels / 300;
    size_t seen = 0;
    for (size_t i = 0; i < submitted.picture.pixels.size(); ++i) {
      const Pixel pixel = submitted.picture.PixelOf(i);
      if (!submitted.IsBackground(pixel.x, pixel.y) && seen++ % stride == 0)
        probes_.push_back(pixel);
    }
  }

  std::optional<std::string> Describe() const {
    const double size = Length(to_.spread) / Length(from_.spread);
    const double wide = to_.spread.x / from_.spread.x;
    const double tall = to_.spread.y / from_.spread.y;
    std::vector<Warp> warps = {
        {size, size, 0}, {wide, tall, 0}, {-wide, tall, 0}, {wide, -tall, 0}};
    for (int degrees = -179; degrees <= 180; ++degrees)
      warps.push_back({size, size, 1.0 * degrees});
    std::optional<Warp> best;
    double least = 0.04;
    for (const Warp& warp : warps) {
      const double misses = Misses(warp) + (warp.degrees != 0 ? 0.01 : 0);
      if (misses >= least) continue;
      best = warp;
      least = misses;
    }
    return best ? Words(*best) : std::nullopt;
  }

 private:
  Vector3 Forward(const Warp& warp, Vector3 p) const {
    const auto [sin, cos] = SinCosDegrees(warp.degrees);
    const Vector3 arm = (p - from_.center) * Vector3{warp.scale_x, warp.scale_y};
    return to_.center + Vector3{cos * arm.x + sin * arm.y, cos * arm.y - sin * arm.x};
  }

  // The share of the probes that have no pixel of their colour near where they came from.
  double Misses(const Warp& warp) const {
    const auto [sin, cos] = SinCosDegrees(warp.degrees);
    double misses = 0;
    for (const Pixel pixel : probes_) {
      const Vector3 arm = Vector3{pixel.x + 0.5, pixel.y + 0.5} - to_.center;
      const int x = static_cast<int>(from_.center.x + (cos * arm.x - sin * arm.y) / warp.scale_x);
      const int y = static_cast<int>(from_.center.y + (cos * arm.y + sin * arm.x) / warp.scale_y);
      const Levels color = submitted_.picture.At(pixel.x, pixel.y);
      if (Apart(color, expected_.picture.At(x, y)) <= 12) continue;
      ColorHull near;
      for (int i = 0; i < 9; ++i) near.Include(expected_.picture.At(x + i % 3 - 1, y + i / 3 - 1));
      misses += near.Contains(color, 12) ? 0.1 : 1;
    }
    return misses / static_cast<double>(probes_.size());
  }

  std::optional<std::string> Words(const Warp& warp) const {
    std::vector<std::string> parts;
    if (warp.scale_x < 0) parts.emplace_back("mirrored left to right");
    if (warp.scale_y < 0) parts.emplace_back("upside down");
    const double wide = std::abs(warp.scale_x);
    const double tall = std::abs(warp.scale_y);
    if (std::abs(wide / tall - 1) > 0.01) {
      parts.push_back("scaled by " + Rounded(wide) + " in width and " + Rounded(tall) +
                      " in height");
    } else if (std::abs(wide - 1) > 0.004) {
      parts.push_back("scaled by " + Rounded(wide));
    }
    if (warp.degrees != 0)
      parts.push_back("turned by " + Rounded(std::abs(warp.degrees)) +
                      (warp.degrees > 0 ? " degrees counter-clockwise" : " degrees clockwise"));
    const Vector3 middle = {expected_.picture.width / 2.0, expected_.picture.height / 2.0};
    const Vector3 moved = Forward(warp, middle) - middle;
    const double least = parts.empty() ? 0.3 : 2.5;
    if (std::abs(moved.x) > least)
      parts.push_back("moved " + Rounded(std::round(2 * std::abs(moved.x)) / 2) +
                      (moved.x > 0 ? " pixels right" : " pixels left"));
    if (std::abs(moved.y) > least)
      parts.push_back("moved " + Rounded(std::round(2 * std::abs(moved.y)) / 2) +
                      (moved.y > 0 ? " pixels down" : " pixels up"));
    if (parts.empty()) return std::nullopt;
    std::string sentence = "It is the right picture";
    for (const std::string& part : parts) sentence += ", " + part;
    return sentence + ".";
  }

  const Submission& expected_;
  const Submission& submitted_;
  const Moments from_, to_;
  std::vector<Pixel> probes_;
};

std::string ColorInWords(Rgba8 color) {
  const Levels levels = LevelsOf(color);
  return "(" + Rounded(levels.x) + ", " + Rounded(levels.y) + ", " + Rounded(levels.z) + ")";
}

}  // namespace

std::string Rounded(double value) {
  std::array<char, 32> text{};
  const int digits = std::abs(value) >= 1000 ? 6 : 3;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                     std::chars_format::general, digits)
                           .ptr};
}

std::vector<std::string> Observe(const Submission& expected, const Submission& submitted,
                                 std::span<const uint32_t> wrong) {
  const Picture& picture = submitted.picture;
  if (submitted.one_color)
    return {"The whole picture has the one colour " + ColorInWords(picture.pixels[0]) + "."};
  if (expected.IsBackground(0, 0) && !submitted.IsBackground(0, 0) &&
      2 * static_cast<size_t>(std::ranges::count(picture.pixels, picture.pixels[0])) >
          picture.pixels.size() - expected.foreground_pixels) {
    return {"The background is " + ColorInWords(picture.pixels[0]) + ", and should be " +
            ColorInWords(expected.background) + "."};
  }
  if (expected.foreground_pixels > 0 && submitted.foreground_pixels > 0) {
    if (const auto warp = WarpFitter(expected, submitted).Describe()) return {*warp};
  }

  std::array<size_t, 3> counts{};
  for (const uint32_t index : wrong) {
    const auto [x, y] = picture.PixelOf(index);
    ++counts[submitted.IsBackground(x, y) ? 0 : (expected.IsBackground(x, y) ? 1 : 2)];
  }
  constexpr std::array<const char*, 3> kKinds = {
      "Pixels that are missing: ", "Pixels that are drawn where nothing should be: ",
      "Pixels that are in the right place but the wrong colour: "};
  std::vector<std::string> sentences;
  for (size_t kind = 0; kind < counts.size(); ++kind) {
    if (counts[kind] != 0) sentences.push_back(kKinds[kind] + std::to_string(counts[kind]) + ".");
  }
  return sentences;
}

}  // namespace frustum::grade

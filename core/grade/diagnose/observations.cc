#include "core/grade/diagnose/observations.h"

#include <array>
#include <charconv>
#include <optional>

#include "core/grade/diagnose/warp.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// With three significant digits or, where that would need an exponent, six.
std::string Rounded(double value) {
  std::array<char, 32> text{};
  const int digits = std::abs(value) >= 1000 ? 6 : 3;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                     std::chars_format::general, digits)
                           .ptr};
}

std::string ColorInWords(Rgba8 color) {
  const Levels levels = LevelsOf(color);
  return "(" + Rounded(levels.x) + ", " + Rounded(levels.y) + ", " + Rounded(levels.z) + ")";
}

// Empty if the warp is too slight to be sure of.
std::optional<std::string> WarpInWords(const Warp& warp) {
  // The least that is worth a mention. All four were found by trial.
  constexpr double kLeastStretch = 0.01;
  constexpr double kLeastZoom = 0.004;
  constexpr double kLeastShiftPixels = 0.3;
  // An error in a scale or a turn shows as a shift too.
  constexpr double kLeastShiftPixelsBesideOthers = 2.5;

  std::string clauses;
  if (warp.scale_x < 0) clauses += ", mirrored left to right";
  if (warp.scale_y < 0) clauses += ", upside down";
  const double wide = std::abs(warp.scale_x);
  const double tall = std::abs(warp.scale_y);
  if (std::abs(wide / tall - 1) > kLeastStretch) {
    clauses += ", scaled by " + Rounded(wide) + " in width and " + Rounded(tall) + " in height";
  } else if (std::abs(wide - 1) > kLeastZoom) {
    clauses += ", scaled by " + Rounded(wide);
  }
  if (warp.degrees != 0) {
    clauses += ", turned by " + Rounded(std::abs(warp.degrees)) +
               (warp.degrees > 0 ? " degrees counter-clockwise" : " degrees clockwise");
  }
  const double least_shift = clauses.empty() ? kLeastShiftPixels : kLeastShiftPixelsBesideOthers;
  const auto add_shift = [&](double pixels, const char* direction) {
    const double in_halves = std::round(2 * std::abs(pixels)) / 2;
    if (std::abs(pixels) > least_shift)
      clauses += ", moved " + Rounded(in_halves) + " pixels " + direction;
  };
  add_shift(warp.shift.x, warp.shift.x > 0 ? "right" : "left");
  add_shift(warp.shift.y, warp.shift.y > 0 ? "down" : "up");
  if (clauses.empty()) return std::nullopt;
  return "It is the right picture" + clauses + ".";
}

// Whether the first pixel should be background, and has another colour that fills more than half as
// many pixels as the background should.
bool HasOtherBackground(const Submission& expected, const Submission& submitted) {
  if (!expected.IsBackground(0, 0) || submitted.IsBackground(0, 0)) return false;
  const std::vector<Rgba8>& pixels = submitted.picture.pixels;
  const auto like_first = static_cast<size_t>(std::ranges::count(pixels, pixels[0]));
  return 2 * like_first > pixels.size() - expected.foreground_pixels;
}

std::vector<std::string> CountsInWords(const Submission& expected, const Submission& submitted,
                                       std::span<const uint32_t> wrong) {
  size_t missing = 0;
  size_t extra = 0;
  for (const uint32_t index : wrong) {
    Checkpoint();
    const auto [x, y] = submitted.picture.PixelOf(index);
    if (submitted.IsBackground(x, y)) {
      ++missing;
    } else if (expected.IsBackground(x, y)) {
      ++extra;
    }
  }
  std::vector<std::string> sentences;
  const auto add = [&](const char* label, size_t count) {
    if (count != 0) sentences.push_back(label + std::to_string(count) + ".");
  };
  add("Pixels that are missing: ", missing);
  add("Pixels that are drawn where nothing should be: ", extra);
  add("Pixels that are in the right place but the wrong colour: ", wrong.size() - missing - extra);
  return sentences;
}

}  // namespace

std::vector<std::string> Observe(const Submission& expected, const Submission& submitted,
                                 std::span<const uint32_t> wrong) {
  const Picture& picture = submitted.picture;
  FRUSTUM_REQUIRE(picture.width == expected.picture.width &&
                  picture.height == expected.picture.height);
  if (submitted.one_color)
    return {"The whole picture has the one colour " + ColorInWords(picture.pixels[0]) + "."};
  if (HasOtherBackground(expected, submitted)) {
    return {"The background is " + ColorInWords(picture.pixels[0]) + ", and should be " +
            ColorInWords(expected.background) + "."};
  }
  if (const std::optional<Warp> warp = FitWarp(expected, submitted)) {
    if (const std::optional<std::string> sentence = WarpInWords(*warp)) return {*sentence};
  }
  return CountsInWords(expected, submitted, wrong);
}

}  // namespace frustum::grade

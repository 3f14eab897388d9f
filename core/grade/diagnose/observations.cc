#include "core/grade/diagnose/observations.h"

#include <array>
#include <charconv>
#include <optional>

#include "core/grade/diagnose/tone.h"
#include "core/grade/diagnose/warp.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

constexpr int kUsualDigits = 3;

// With so many significant digits or, where that would need an exponent, six.
std::string Rounded(double value, int digits = kUsualDigits) {
  std::array<char, 32> text{};
  if (std::abs(value) >= std::pow(10, digits)) digits = 6;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                     std::chars_format::general, digits)
                           .ptr};
}

std::string ColorInWords(Rgba8 color) {
  const Levels levels = LevelsOf(color);
  return "(" + Rounded(levels.x) + ", " + Rounded(levels.y) + ", " + Rounded(levels.z) + ")";
}

// With as many digits as it takes to tell it from 1.
std::string FactorInWords(double factor) {
  constexpr double kNearOne = 0.01;
  return Rounded(factor, factor > 1 && factor < 1 + kNearOne ? kUsualDigits + 1 : kUsualDigits);
}

// The corner of the picture that a warp leaves in place, if it is a plain zoom and leaves one.
std::optional<std::string> FixedCorner(const Warp& warp, Vector3 middle) {
  // The shift must be that of the corner to within this fraction. By trial.
  constexpr double kMostError = 0.15;
  if (warp.degrees != 0 || warp.scale_x < 0 || warp.scale_y < 0) return std::nullopt;
  for (const double down : {-1.0, 1.0}) {
    for (const double right : {-1.0, 1.0}) {
      const Vector3 shift = Vector3{right * (1 - warp.scale_x), down * (1 - warp.scale_y)} * middle;
      if (Length(warp.shift - shift) < kMostError * Length(shift))
        return std::string(down > 0 ? "bottom" : "top") + (right > 0 ? "-right" : "-left");
    }
  }
  return std::nullopt;
}

// Empty if the warp is too slight to be sure of. `middle` is the centre of the picture.
std::optional<std::string> WarpInWords(const Warp& warp, Vector3 middle) {
  // The least that is worth a mention. All four were found by trial.
  constexpr double kLeastStretch = 0.01;
  constexpr double kLeastZoom = 0.001;
  constexpr double kLeastShiftPixels = 0.15;
  // An error in a scale or a turn shows as a shift too.
  constexpr double kLeastShiftPixelsBesideOthers = 1.5;
  constexpr double kStepsInAPixel = 10;  // A shift is rounded to these.

  std::string clauses;
  if (warp.scale_x < 0) clauses += ", mirrored left to right";
  if (warp.scale_y < 0) clauses += ", upside down";
  const double wide = std::abs(warp.scale_x);
  const double tall = std::abs(warp.scale_y);
  if (std::abs(wide / tall - 1) > kLeastStretch) {
    clauses += ", scaled by " + FactorInWords(wide) + " in width and " + FactorInWords(tall) +
               " in height";
  } else if (const double size = (wide + tall) / 2; std::abs(size - 1) > kLeastZoom) {
    clauses += ", scaled by " + FactorInWords(size);
  }
  if (const auto corner = FixedCorner(warp, middle); corner && !clauses.empty())
    return "It is the right picture" + clauses + " about its " + *corner + " corner.";
  if (warp.degrees != 0) {
    clauses += ", turned by " + Rounded(std::abs(warp.degrees)) +
               (warp.degrees > 0 ? " degrees counter-clockwise" : " degrees clockwise");
  }
  const double least_shift = clauses.empty() ? kLeastShiftPixels : kLeastShiftPixelsBesideOthers;
  const auto add_shift = [&](double pixels, const char* direction) {
    const double rounded = std::round(kStepsInAPixel * std::abs(pixels)) / kStepsInAPixel;
    if (std::abs(pixels) > least_shift)
      clauses +=
          ", moved " + Rounded(rounded) + (rounded == 1 ? " pixel " : " pixels ") + direction;
  };
  add_shift(warp.shift.x, warp.shift.x > 0 ? "right" : "left");
  add_shift(warp.shift.y, warp.shift.y > 0 ? "down" : "up");
  if (clauses.empty()) return std::nullopt;
  return "It is the right picture" + clauses + ".";
}

std::string ToneInWords(const Tone& tone) {
  constexpr int kDigitsOfAGain = 2;  // Levels are too coarse for more.
  const auto factor = [](double gain) { return Rounded(gain, kDigitsOfAGain); };
  const auto [red, green, blue] = tone.gain;
  if (tone.offset != 0) {
    return "The colours are " + Rounded(std::abs(tone.offset)) + " levels too " +
           (tone.offset > 0 ? "light." : "dark.");
  }
  if (red == green && green == blue) return "The colours are multiplied by " + factor(red) + ".";
  return "Red, green and blue are multiplied by " + factor(red) + ", " + factor(green) + " and " +
         factor(blue) + ".";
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
                                 std::span<const uint32_t> wrong,
                                 const std::function<std::vector<std::string>()>& where) {
  const Picture& picture = submitted.picture;
  FRUSTUM_REQUIRE(picture.width == expected.picture.width &&
                  picture.height == expected.picture.height);
  if (submitted.one_color)
    return {"The whole picture has the one colour " + ColorInWords(picture.pixels[0]) + "."};
  if (HasOtherBackground(expected, submitted)) {
    return {"The background is " + ColorInWords(picture.pixels[0]) + ", and should be " +
            ColorInWords(expected.background) + "."};
  }
  if (const std::optional<Tone> tone = FitTone(expected, submitted)) return {ToneInWords(*tone)};
  if (const std::optional<Warp> warp = FitWarp(expected, submitted, wrong)) {
    const Vector3 middle = {picture.width / 2.0, picture.height / 2.0};
    if (const std::optional<std::string> sentence = WarpInWords(*warp, middle)) return {*sentence};
  }
  std::vector<std::string> sentences = where ? where() : std::vector<std::string>();
  std::ranges::move(CountsInWords(expected, submitted, wrong), std::back_inserter(sentences));
  return sentences;
}

}  // namespace frustum::grade

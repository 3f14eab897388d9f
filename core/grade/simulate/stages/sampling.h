// Which point of the screen a student samples for each pixel of the image file.
#pragma once

#include "core/grade/simulate/picture.h"
#include "core/pipeline/options.h"

namespace frustum::grade {

struct SamplingHabits {
  bool upside_down = false;  // The screen's rows go into the file in reverse order.
  int rows_down = 0;         // They then land this many rows too low.
  // How far the sample is from the pixel's centre, in pixels, with y down.
  double x_offset = 0, y_offset = 0;
  // The samples are where the scene states, without Exercise::sample_offset. Either way is right.
  bool as_scene_states = false;
};

// A point of the screen, and the pixel of the screen that it is sampled for.
struct Spot {
  Spot Moved(double dx, double dy) const { return {x + dx, y + dy, pixel}; }

  double x, y;
  Pixel pixel;
};

// The pixel of the screen that a pixel of the file shows. It may be off the screen.
inline Pixel ScreenPixelOf(Pixel in_file, int height, const SamplingHabits& habits) {
  const int row = in_file.y - habits.rows_down;
  return {in_file.x, habits.upside_down ? height - 1 - row : row};
}

// The inverse of ScreenPixelOf.
inline Pixel FilePixelOf(Pixel on_screen, int height, const SamplingHabits& habits) {
  const int row = habits.upside_down ? height - 1 - on_screen.y : on_screen.y;
  return {on_screen.x, row + habits.rows_down};
}

inline Spot SampleOf(Pixel on_screen, SamplePoint asked, const SamplingHabits& habits) {
  const auto [x, y] = PlaceInPixel(asked);
  const Spot spot = {on_screen.x + x, on_screen.y + y, on_screen};
  // Where the exercise itself asks for a corner, an offset is not simulated.
  return asked == SamplePoint::kCenter ? spot.Moved(habits.x_offset, habits.y_offset) : spot;
}

}  // namespace frustum::grade

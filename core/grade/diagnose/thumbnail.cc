#include "core/grade/diagnose/thumbnail.h"

#include <bit>

#include "core/grade/simulate/shallow_line.h"

namespace frustum::grade {
namespace {

void Stir(double value, size_t& hash) {
  // Without the last bits, in which two ways to the same matrix differ.
  hash = (hash ^ std::bit_cast<uint32_t>(static_cast<float>(value) + 0.0F) >> 4) * 0x100'0000'01B3;
}

}  // namespace

void Thumbnail::SetColor(int cell, Levels color) {
  colors_[2 * cell] = static_cast<uint8_t>(color.y);
  colors_[2 * cell + 1] = static_cast<uint8_t>((color.x + color.z) / 2);
}

Thumbnail::Thumbnail(const Drawing& drawing) {
  const int width = drawing.exercise().options.width;
  const int height = drawing.exercise().options.height;
  const Geometry& geometry = drawing.geometry();
  for (int cell = 0; cell < kCells && drawing.shows_faces(); ++cell) {
    const Hit hit = drawing.Find(drawing.SpotOf(CenterOf(cell, width, height)));
    if (hit.face == nullptr) continue;
    covered_.set(cell);
    SetColor(cell, drawing.ColorOf(hit));
  }
  for (const Line& line : geometry.lines) {
    const ShallowLine shallow(line);
    const auto [low, high] = std::minmax({shallow.x, shallow.x + shallow.run});
    const int stride = 1 + std::min(width, height) / (3 * kSide);
    const double end = std::min<double>(high, std::max(width, height));
    for (int step = static_cast<int>(std::clamp(low, 0.0, 1e6)); step <= end; step += stride) {
      const double along = shallow.Along(step);
      const Pixel pixel = drawing.PixelOf(shallow.PixelAt(
          step, static_cast<int>(std::clamp(shallow.y + along * shallow.rise, -1.0, 1e6))));
      if (PixelRect{0, 0, width, height}.Contains(pixel.x, pixel.y) &&
          !drawing.Hides(line, along, 1))
        Mark(pixel, width, height);
    }
    for (const double value :
         {line.from.x, line.from.y, line.to.x, line.to.y, line.dotted ? 1.0 : 0.0})
      Stir(value, fingerprint_);
  }
  if (const Box& box = geometry.bounds;
      !box.Empty() && !DiscardsWholeView(drawing.habits().depth)) {
    const Pixel first = drawing.PixelOf({static_cast<int>(box.min.x), static_cast<int>(box.min.y)});
    const Pixel last = drawing.PixelOf({static_cast<int>(box.max.x), static_cast<int>(box.max.y)});
    bounds_ = {first.x, std::min(first.y, last.y), last.x + 1, std::max(first.y, last.y) + 1};
  }

  const DepthHabits& depth = drawing.habits().depth;
  for (const Face& face : geometry.faces) {
    for (const Corner& corner : face.corners) {
      const double side =
          (IsTooNear(corner.depth, depth) ? 1 : 0) + (IsTooFar(corner.depth, depth) ? 2 : 0);
      for (const double value : {corner.x, corner.y, side}) Stir(value, fingerprint_);
    }
  }
  for (const uint8_t level : colors_) Stir(level, fingerprint_);
  Stir(drawing.habits().sampling.upside_down && !geometry.bounds.Empty() ? 1 : 0, fingerprint_);
}

Thumbnail::Thumbnail(const Submission& submission, bool has_lines)
    : bounds_(submission.foreground) {
  const Picture& picture = submission.picture;
  for (int cell = 0; cell < kCells; ++cell) {
    const Pixel pixel = CenterOf(cell, picture.width, picture.height);
    if (submission.IsBackground(pixel.x, pixel.y)) continue;
    covered_.set(cell);
    SetColor(cell, picture.At(pixel.x, pixel.y));
  }
  for (int y = bounds_.top; has_lines && y < bounds_.bottom; ++y) {
    for (int x = bounds_.left; x < bounds_.right; ++x) {
      if (!submission.IsBackground(x, y)) Mark({x, y}, picture.width, picture.height);
    }
  }
}

double Thumbnail::DistanceTo(const Thumbnail& other) const {
  const auto cells = static_cast<double>((covered_ | other.covered_).count() + 4);
  const auto outline = static_cast<double>((covered_ ^ other.covered_).count());
  int levels = 0;
  for (size_t i = 0; i < colors_.size(); ++i) levels += std::abs(colors_[i] - other.colors_[i]);

  const PixelRect& a = bounds_;
  const PixelRect& b = other.bounds_;
  double frame = a.Empty() == b.Empty() ? 0 : 1;
  if (!a.Empty() && !b.Empty()) {
    const int moved = std::abs(a.left - b.left) + std::abs(a.right - b.right) +
                      std::abs(a.top - b.top) + std::abs(a.bottom - b.bottom);
    frame = moved / (16.0 + Union(a, b).Width() + Union(a, b).Height());
  }
  return (outline + levels / 1024.0) / cells + 0.2 * frame;
}

}  // namespace frustum::grade

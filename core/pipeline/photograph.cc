#include "core/pipeline/photograph.h"

#include <algorithm>
#include <cmath>

#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum {
namespace {

// What one pixel covers of a row or a column of texels.
class TexelSpan {
 public:
  TexelSpan(int pixel, int pixels, int texels) {
    const double ratio = static_cast<double>(texels) / pixels;
    const double center = (pixel + 0.5) * ratio;
    const double half = std::max(ratio, 1.0) / 2;
    from_ = std::max(center - half, 0.0);
    to_ = std::min<double>(center + half, texels);
  }

  int first() const { return static_cast<int>(from_); }
  int end() const { return static_cast<int>(std::ceil(to_)); }
  // The weights of the texels from first() to end() sum to 1.
  double WeightOf(int texel) const {
    return (std::min<double>(texel + 1, to_) - std::max<double>(texel, from_)) / (to_ - from_);
  }

 private:
  double from_, to_;
};

// The texels of a row, which is counted from the top.
const Rgba8* RowOfPhotograph(const Texture& photograph, int row) {
  return photograph.Texel(0, photograph.height() - 1 - row);
}

// Levels are weighed by their alpha, so that what is transparent lends no colour to its neighbours.
Vector4 WeighedLevels(Rgba8 texel) {
  const double alpha = texel >> 24;
  return {alpha * (texel & 0xFF), alpha * (texel >> 8 & 0xFF), alpha * (texel >> 16 & 0xFF), alpha};
}

Rgba8 RoundedLevels(Vector4 weighed) {
  return weighed.w > 0 ? PackColor(Xyz(weighed) / (255 * weighed.w), weighed.w / 255) : 0;
}

// `rect` is counted from the viewport's top-left corner.
void AppendResampled(const View& view, const PixelRect& rect, std::vector<Rgba8>& levels) {
  const Texture& photograph = *view.options.photograph;
  const Viewport viewport = view.options.ViewportOrImage();
  std::vector<TexelSpan> columns;
  for (int x = rect.left; x < rect.right; ++x)
    columns.emplace_back(x, viewport.width, photograph.width());
  const int first = columns.front().first();
  std::vector<Vector4> line;
  uint64_t texels_read = 0;
  for (int y = rect.top; y < rect.bottom; ++y) {
    const TexelSpan rows(y, viewport.height, photograph.height());
    line.assign(columns.back().end() - first, {});
    texels_read += line.size() * (rows.end() - rows.first());
    for (int row = rows.first(); row < rows.end(); ++row) {
      Checkpoint();
      const double weight = rows.WeightOf(row);
      const Rgba8* texels = RowOfPhotograph(photograph, row) + first;
      for (size_t i = 0; i < line.size(); ++i)
        line[i] = line[i] + weight * WeighedLevels(texels[i]);
    }
    for (const TexelSpan& span : columns) {
      Vector4 mean;
      for (int column = span.first(); column < span.end(); ++column)
        mean = mean + span.WeightOf(column) * line[column - first];
      levels.push_back(RoundedLevels(mean));
    }
  }
  view.Spend(texels_read);
}

}  // namespace

std::vector<Rgba8> LevelsOfPhotograph(const View& view, const PixelRect& pixels) {
  FRUSTUM_REQUIRE(!pixels.Empty() && Intersect(pixels, view.grid.scissor) == pixels);
  const Texture& photograph = *view.options.photograph;
  const Viewport viewport = view.options.ViewportOrImage();
  const PixelRect rect =
      pixels.Moved(-viewport.left, viewport.bottom + viewport.height - view.options.height);
  std::vector<Rgba8> levels;
  levels.reserve(rect.Area());
  if (photograph.width() != viewport.width || photograph.height() != viewport.height) {
    AppendResampled(view, rect, levels);
    return levels;
  }
  for (int y = rect.top; y < rect.bottom; ++y) {
    const Rgba8* row = RowOfPhotograph(photograph, y);
    levels.insert(levels.end(), row + rect.left, row + rect.right);
  }
  return levels;
}

}  // namespace frustum

#include "server/codec/drop_alpha.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "core/shade/streaming.h"

namespace frustum::server {

void DropAlpha(std::span<const Rgba8> pixels, std::byte* rgb) {
  constexpr size_t kPixelsWorthAThread = size_t{1} << 16;
  using Range = tbb::blocked_range<size_t>;
  tbb::parallel_for(Range(0, pixels.size(), kPixelsWorthAThread), [&](const Range& run) {
    for (size_t first = run.begin(); first < run.end(); first += kMostRgbWords) {
      const size_t count = std::min(kMostRgbWords, run.end() - first);
      StreamCopy(&pixels[first], count, {rgb + 3 * first, count, count, 1, /*is_rgb=*/true});
    }
    FinishStreaming();
  });
}

}  // namespace frustum::server

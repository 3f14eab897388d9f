#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <new>
#include <span>

#include "core/pipeline/frame_stats.h"
#include "core/pipeline/options.h"
#include "core/scene/scene.h"

namespace frustum {

// Red in the low byte, then green, blue and alpha.
using Rgba8 = uint32_t;

// round(255 x clamp(c)) for each channel, with halves rounded up.
inline Rgba8 PackColor(Vector3 rgb, double alpha = 1) {
  const auto level = [](double c) {
    return static_cast<uint32_t>(255 * (c > 0 ? std::min(c, 1.0) : 0) + 0.5);
  };
  return level(rgb.x) | level(rgb.y) << 8 | level(rgb.z) << 16 | level(alpha) << 24;
}

// What a pixel shows; -1 twice where nothing is drawn.
struct PixelId {
  int32_t node, primitive;

  friend bool operator==(const PixelId&, const PixelId&) = default;
};
inline constexpr PixelId kNoPixelId = {-1, -1};

inline PixelId IdOf(const Instance& instance, PrimitiveId primitive) {
  return {instance.node, static_cast<int32_t>(primitive - instance.first_primitive_of_node)};
}

inline constexpr float kNoDistance = std::numeric_limits<float>::infinity();

// Pixels row by row from the top. Resizing neither clears them nor gives memory back: for a simple
// scene, either would take longer than drawing.
template <typename T>
class PixelBuffer {
 public:
  void Resize(size_t size) {
    if (size > capacity_) {
      data_.reset();
      capacity_ = size_ = 0;
      data_.reset(static_cast<T*>(::operator new(size * sizeof(T), kCacheLine)));
      capacity_ = size;
    }
    size_ = size;
  }

  std::span<T> pixels() { return {data_.get(), size_}; }
  std::span<const T> pixels() const { return {data_.get(), size_}; }
  size_t CapacityBytes() const { return capacity_ * sizeof(T); }

 private:
  // Tiles that start on cache lines share none with their neighbours.
  static constexpr std::align_val_t kCacheLine{64};
  struct Free {
    void operator()(T* data) const { ::operator delete(data, kCacheLine); }
  };

  std::unique_ptr<T, Free> data_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// The result of a render. Outputs that were not asked for are empty.
struct Frame {
  PixelRect window;  // The part of the image that the buffers hold.
  PixelBuffer<Rgba8> color;
  PixelBuffer<float> depth;  // The distance along the view axis, or kNoDistance.
  PixelBuffer<PixelId> ids;
  PixelBuffer<Float3> normals;  // In world space, or zero.
  PixelBuffer<int32_t> overdraw;
  FrameStats stats;

  // Calls `visit` with a pointer to each member that is a buffer.
  template <class Visit>
  static void ForEachBuffer(const Visit& visit) {
    visit(&Frame::color);
    visit(&Frame::depth);
    visit(&Frame::ids);
    visit(&Frame::normals);
    visit(&Frame::overdraw);
  }

  // Sizes the buffers, and leaves their contents undefined.
  void Reset(const RenderOptions& options) {
    window = options.WindowOrImage();
    color.Resize(options.outputs.color ? window.Area() : 0);
    depth.Resize(options.outputs.depth ? window.Area() : 0);
    ids.Resize(options.outputs.ids ? window.Area() : 0);
    normals.Resize(options.outputs.normals ? window.Area() : 0);
    overdraw.Resize(options.outputs.overdraw ? window.Area() : 0);
    stats = {};
  }

  // Where the image's pixel (x, y) is in each buffer.
  size_t IndexOf(int x, int y) const {
    return static_cast<size_t>(y - window.top) * window.Width() + (x - window.left);
  }

  size_t CapacityBytes() const {
    size_t bytes = 0;
    ForEachBuffer([&](auto buffer) { bytes += (this->*buffer).CapacityBytes(); });
    return bytes;
  }
};

}  // namespace frustum

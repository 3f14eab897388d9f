#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <span>

#include "core/pipeline/frame_stats.h"
#include "core/pipeline/options.h"
#include "core/scene/scene.h"
#include "system/precondition.h"

namespace frustum {

inline PixelId IdOf(const Instance& instance, PrimitiveId primitive) {
  return {instance.node, static_cast<int32_t>(primitive - instance.first_primitive_of_node)};
}

// Every word of an output's pixel where nothing is drawn.
inline uint32_t EmptyWord(const OutputSpec& spec, const Scene& scene) {
  return spec.empty_word ? *spec.empty_word : PackColor(scene.background, scene.background_alpha);
}

// The memory of one output. Resizing neither clears it nor gives any back: for a simple scene,
// either would take longer than drawing.
class PixelBuffer {
 public:
  // Tiles that start on cache lines share none with their neighbours.
  static constexpr size_t kAlignment = 64;

  // Empties it. From now on the pixels are in `memory`, or in its own again if that is empty.
  // Requires that the memory has kAlignment, and room for every size that is asked for.
  void Borrow(std::span<std::byte> memory) {
    FRUSTUM_REQUIRE(reinterpret_cast<uintptr_t>(memory.data()) % kAlignment == 0);
    borrowed_ = memory;
    size_ = 0;
  }

  void Resize(size_t bytes) {
    FRUSTUM_REQUIRE(borrowed_.empty() || bytes <= borrowed_.size());
    if (borrowed_.empty() && bytes > capacity_) {
      data_.reset();
      capacity_ = size_ = 0;
      data_.reset(static_cast<std::byte*>(::operator new(bytes, kCacheLine)));
      capacity_ = bytes;
    }
    size_ = bytes;
  }

  std::span<std::byte> bytes() { return {Start(), size_}; }
  std::span<const std::byte> bytes() const { return {Start(), size_}; }
  size_t CapacityBytes() const { return capacity_; }

 private:
  static constexpr std::align_val_t kCacheLine{kAlignment};
  struct Free {
    void operator()(std::byte* data) const { ::operator delete(data, kCacheLine); }
  };

  std::byte* Start() const { return borrowed_.empty() ? data_.get() : borrowed_.data(); }

  std::unique_ptr<std::byte, Free> data_;
  std::span<std::byte> borrowed_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// The result of a render: the pixels of each output, row by row from the top. An output that was
// not asked for has none.
class Frame {
 public:
  // Sizes the buffers, and leaves their contents undefined.
  void Reset(const RenderOptions& options) {
    FRUSTUM_REQUIRE((options.outputs & OutputSet::From(OutputSource::kDepth)).Empty());
    window = options.WindowOrImage();
    for (const OutputSpec& spec : kOutputs) {
      const size_t pixels = options.outputs.Has(spec.output) ? window.Area() : 0;
      buffers_[RowOf(spec.output)].Resize(pixels * BytesPerPixel(spec));
    }
    stats = {};
  }

  // Has an output drawn in the caller's memory. See PixelBuffer::Borrow.
  void Borrow(Output output, std::span<std::byte> memory) {
    buffers_[RowOf(output)].Borrow(memory);
    if (output == Output::kColor) is_rgb_ = false;
  }
  // The same for the colours without their alphas, in three bytes each. They are then only Bytes,
  // and only the Render of renderer.h can draw them.
  void BorrowRgb(std::span<std::byte> memory) {
    Borrow(Output::kColor, memory);
    is_rgb_ = true;
  }
  bool IsRgb(Output output) const { return is_rgb_ && output == Output::kColor; }
  size_t BytesPerPixel(const OutputSpec& spec) const {
    return IsRgb(spec.output) ? 3 : spec.BytesPerPixel();
  }

  template <Output kOutput>
  std::span<PixelOf<kOutput>> Pixels() {
    FRUSTUM_REQUIRE(!IsRgb(kOutput));
    return As<PixelOf<kOutput>>(Bytes(kOutput));
  }
  template <Output kOutput>
  std::span<const PixelOf<kOutput>> Pixels() const {
    FRUSTUM_REQUIRE(!IsRgb(kOutput));
    return As<const PixelOf<kOutput>>(Bytes(kOutput));
  }

  // The same pixels, for code that treats all outputs alike.
  std::span<std::byte> Bytes(Output output) { return buffers_[RowOf(output)].bytes(); }
  std::span<const std::byte> Bytes(Output output) const { return buffers_[RowOf(output)].bytes(); }

  // Where the image's pixel (x, y) is among each output's pixels.
  size_t IndexOf(int x, int y) const {
    return static_cast<size_t>(y - window.top) * window.Width() + (x - window.left);
  }

  size_t CapacityBytes() const {
    size_t bytes = 0;
    for (const PixelBuffer& buffer : buffers_) bytes += buffer.CapacityBytes();
    return bytes;
  }

  PixelRect window;  // The part of the image that the buffers hold.
  FrameStats stats;

 private:
  template <class Pixel, class Byte>
  static std::span<Pixel> As(std::span<Byte> bytes) {
    return {reinterpret_cast<Pixel*>(bytes.data()), bytes.size() / sizeof(Pixel)};
  }

  std::array<PixelBuffer, kOutputs.size()> buffers_;
  bool is_rgb_ = false;
};

}  // namespace frustum

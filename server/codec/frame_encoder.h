#pragma once

#include <vector>

#include "core/pipeline/frame.h"
#include "server/codec/image_encoder.h"

namespace frustum::server {

// An output that a request asks for.
struct RequestedOutput {
  const OutputSpec* spec;
  v1::Encoding encoding;  // Checked, and with every default filled in.
};

// The field of a frame that holds an output.
v1::Image& ImageOf(const OutputSpec& spec, v1::Frame& frame);

// Encodes every output of a frame, from its rows as ImageEncoder takes them.
class FrameEncoder {
 public:
  // `has_alpha` is whether the background is transparent.
  FrameEncoder(std::span<const RequestedOutput> outputs, bool has_alpha, const DepthRange& range,
               const FileSettings& settings);

  // ImageEncoder's members of these names, for the output with this index.
  size_t PlainBytes(size_t index) const { return files_[index].encoder.PlainBytes(); }
  void WriteInto(size_t index, std::span<std::byte> place);

  // Lends a frame each such place that takes pixels just as they are drawn. Requires that the frame
  // is then drawn whole. `draws_rgb` is whether it can be drawn after Frame::BorrowRgb.
  void LendPlaces(Frame& frame, bool draws_rgb) const;

  // Sets the images of `out` to the next bytes of each file. Throws CANCELLED after a stop.
  void Append(const Frame& rows, v1::Frame& out);

 private:
  struct File {
    // Encodes `count` of the frame's pixels from number `first` on, counted row by row.
    void Append(const Frame& rows, size_t first, size_t count, v1::Image& piece);

    const OutputSpec* spec;
    bool as_picture;
    bool rounds_doubles;  // To floats, which is all that its format holds.
    bool is_as_drawn;     // Whether its pixels have the layout of the frame's.
    PictureScale scale;
    ImageEncoder encoder;
    std::span<std::byte> place = {};
  };

  std::vector<File> files_;
  std::stop_token stop_;
};

}  // namespace frustum::server

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "server/codec/image_codec.h"
#include "server/codec/png/png.h"

namespace frustum::server {

// Whether a file can be written a few rows at a time. The others are held until they are whole.
bool IsWrittenInStrips(v1::ImageFormat format);

// What the files of one frame have in common.
struct FileSettings {
  int width, height;
  // Set if only the part of each file from this row on is made.
  std::optional<int> first_row;
  bool srgb;
  ImageCodec* codec;
  std::stop_token stop;
};

// Makes one image file from its rows, top first. A piece has the whole image's description, and the
// next bytes of the file as its data.
class ImageEncoder {
 public:
  ImageEncoder(const v1::Encoding& encoding, int channels, v1::ChannelType type,
               const FileSettings& settings);

  // As PngEncoder's. It changes no other format.
  void MarkAsSrgb() {
    if (png_) png_->MarkAsSrgb();
  }

  // What the image's pixels take, if it is raw or NPY. Any other format gives 0.
  size_t PlainBytes() const;
  // Sends those pixels to `place`, and leaves only a header in the pieces. Rows that are there
  // already are not copied. Requires that the place has PlainBytes().
  void WriteInto(std::span<std::byte> place);

  // Appends raw pixels with the channels and type that were given. Requires a format other than
  // PNG.
  void Append(std::string_view rows, v1::Image& piece);

  // Appends 8-bit colours, or the values of a 16-bit PNG file. All but the last call need whole
  // bands of a PNG file.
  void AppendColors(std::span<const Rgba8> rows, v1::Image& piece);

  // Open comes before the appends that fill one piece with so many rows, and Close after them.
  void Open(int rows, v1::Image& piece) const;
  void Close(v1::Image& piece);

 private:
  std::string Header() const;
  size_t RowBytes() const;

  v1::Encoding encoding_;
  v1::Image shape_;
  FileSettings settings_;
  size_t bytes_done_;
  std::string held_;
  std::byte* place_ = nullptr;
  std::optional<PngEncoder> png_;
};

}  // namespace frustum::server

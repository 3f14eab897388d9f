#include "client/formats/gif/gif_writer.h"

#include <gif_lib.h>

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/formats/gif/palette.h"

namespace frustum::client {
namespace {

void CheckGif(int result) {
  if (result != GIF_OK) throw std::runtime_error("cannot write the GIF file");
}

}  // namespace

void GifWriter::Open(int width, int height) {
  const auto collect = [](GifFileType* file, const GifByteType* bytes, int count) {
    static_cast<std::string*>(file->UserData)->append(bytes, bytes + count);
    return count;
  };
  file_ = EGifOpen(&bytes_, collect, nullptr);
  CheckGif(file_ != nullptr ? GIF_OK : GIF_ERROR);
  EGifSetGifVersion(file_, true);
  CheckGif(EGifPutScreenDesc(file_, width, height, 8, 0, nullptr));
  constexpr std::string_view kLoopExtension = "NETSCAPE2.0";
  constexpr std::array<GifByteType, 3> kForEver = {1, 0, 0};
  CheckGif(EGifPutExtensionLeader(file_, APPLICATION_EXT_FUNC_CODE));
  CheckGif(EGifPutExtensionBlock(file_, kLoopExtension.size(), kLoopExtension.data()));
  CheckGif(EGifPutExtensionBlock(file_, kForEver.size(), kForEver.data()));
  CheckGif(EGifPutExtensionTrailer(file_));
}

std::string GifWriter::Add(const v1::Image& frame) {
  const auto width = static_cast<int>(frame.width());
  const auto height = static_cast<int>(frame.height());
  if (file_ == nullptr) Open(width, height);
  if (width != file_->SWidth || height != file_->SHeight)
    BadInput("the frames of a GIF must be of one size; give --size");

  IndexedImage image = Quantize(frame.data());
  std::array<GifColorType, 256> colors{};
  std::ranges::transform(image.palette, colors.begin(), [](const auto& c) {
    return GifColorType{c[0], c[1], c[2]};
  });
  const ColorMapObject palette = {static_cast<int>(colors.size()), 8, false, colors.data()};
  // Times are in hundredths of a second, and their rounding must not add up.
  const int delay = 100 * (frames_ + 1) / frames_per_second_ - 100 * frames_ / frames_per_second_;
  ++frames_;
  const GraphicsControlBlock control = {DISPOSE_BACKGROUND, false, delay,
                                        IndexedImage::kTransparent};
  std::array<GifByteType, 4> extension{};
  EGifGCBToExtension(&control, extension.data());
  CheckGif(EGifPutExtension(file_, GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));
  CheckGif(EGifPutImageDesc(file_, 0, 0, width, height, false, &palette));
  CheckGif(EGifPutLine(file_, image.indices.data(), width * height));
  return std::exchange(bytes_, {});
}

std::string GifWriter::Finish() {
  if (file_ != nullptr) EGifCloseFile(std::exchange(file_, nullptr), nullptr);
  return std::exchange(bytes_, {});
}

}  // namespace frustum::client

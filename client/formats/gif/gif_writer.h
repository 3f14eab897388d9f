#pragma once

#include <string>

#include "frustum/v1/image.pb.h"

struct GifFileType;

namespace frustum::client {

// An animation that loops, with a palette for each frame. Each call returns the next bytes of the
// file, or throws a Failure.
class GifWriter {
 public:
  explicit GifWriter(int frames_per_second) : frames_per_second_(frames_per_second) {}
  GifWriter(const GifWriter&) = delete;
  GifWriter& operator=(const GifWriter&) = delete;
  ~GifWriter() { Finish(); }

  // Takes raw RGBA of one size.
  std::string Add(const v1::Image& frame);
  std::string Finish();

 private:
  void Open(int width, int height);

  const int frames_per_second_;
  int frames_ = 0;
  GifFileType* file_ = nullptr;
  std::string bytes_;
};

}  // namespace frustum::client

// Where the images of a frame go.
#pragma once

#include <list>
#include <optional>
#include <string>
#include <vector>

#include "client/cli/output/output_flags.h"
#include "client/formats/files/files.h"
#include "client/formats/gif/gif_writer.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::client {

inline constexpr std::string_view kStandardOutput = "-";

// One image of each frame.
struct Output : OutputFlag {
  bool IsGif() const { return extension == ".gif"; }
  // Whether all frames go to one place.
  bool IsStream() const { return IsGif() || name == kStandardOutput; }

  std::string name;  // Of its file, or a pattern for that.
  std::string extension;
};

// A file that appears when it is committed, or standard output.
class Destination {
 public:
  Destination(const Output& output, const std::string& name, int gif_frames_per_second);

  void Write(const v1::Image& piece);
  void WriteBytes(std::string_view bytes);
  void Commit();

 private:
  std::optional<StagedFile> file_;
  std::optional<GifWriter> gif_;
};

// The files of one scene's frames, written piece by piece. None of a frame's appears before all are
// whole.
class FrameFiles {
 public:
  // A stereo pair has two files for each output, with "_left" and "_right" in their names.
  FrameFiles(const std::vector<Output>& outputs, bool pair, int gif_frames_per_second);

  // Takes a name for each output. That of a stream counts only in the first frame. An empty name
  // leaves its output out of this frame.
  void StartFrame(const std::vector<std::string>& names);

  // Takes a whole frame, or its next strip.
  void Append(const v1::Frame& piece);

  // Returns the frame without its images, and with the sums of the pieces' counts and times.
  v1::Frame EndFrame();

  // After the last frame. Returns a line for each output, such as "f0.png to f9.png".
  std::vector<std::string> Finish();

 private:
  struct Slot {
    Output output;
    bool right_eye;
    bool in_frame = true;
    std::string first_name, last_name;
    std::optional<Destination> destination;
  };

  const int gif_frames_per_second_;
  const bool pair_;
  std::list<Slot> slots_;
  v1::Frame summary_;
};

}  // namespace frustum::client

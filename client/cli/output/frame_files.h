// Where the images of a frame go.
#pragma once

#include <list>
#include <string>
#include <vector>

#include "client/cli/files.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::cli {

// One image of each frame.
struct Output {
  const char* flag;
  const char* field;  // In Outputs and in Frame.
  std::string name;   // Of its file.
};

// The files of one frame, written piece by piece. None appears before all are whole.
class FrameFiles {
 public:
  // A stereo pair has two files for each output, with "_left" and "_right" in their names.
  FrameFiles(const std::vector<Output>& outputs, bool pair);

  // Takes a whole frame, or its next strip.
  void Append(const v1::Frame& piece);

  // Returns the frame without its images, and with the sums of the pieces' counts and times.
  v1::Frame Commit();

  const std::vector<std::string>& names() const { return names_; }

 private:
  std::vector<Output> outputs_;
  bool pair_;
  std::vector<std::string> names_;
  std::list<StagedFile> files_;
  v1::Frame summary_;
};

}  // namespace frustum::cli

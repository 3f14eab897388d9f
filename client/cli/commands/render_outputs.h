#pragma once

#include "client/cli/commands/commands.h"
#include "client/cli/output/frame_files.h"
#include "client/formats/cameras/camera_list.h"
#include "client/formats/scene/scene_input.h"

namespace frustum::client {

// The files that `frustum render` is asked for.
class RenderOutputs {
 public:
  // Throws a Failure for all that can be found wrong before any work is done. `played_frames` is
  // the length of an animation that is played without a turntable.
  RenderOutputs(const CommonFlags& common, const RenderFlags& flags,
                const std::vector<ListedCamera>& cameras, std::optional<int> played_frames);

  const std::vector<Output>& all() const { return outputs_; }
  int frame_count() const { return frame_count_; }
  bool UsesStandardOutput() const;
  // Takes the name of a field of v1::Outputs.
  bool Has(const char* field) const { return !flags_.files.at(field).empty(); }

  // One for each output.
  std::vector<std::string> NamesOf(size_t input, int frame) const;

  // Whether any file is there already, and so could be an input.
  bool ReplacesFiles() const;
  // Throws a Failure if a file of any of this input's frames has been read by now.
  void CheckNoneWasRead(size_t input) const;

  // The flags say which images are made. Of a file's `outputs` only their settings count.
  void Request(SceneInput& input) const;

 private:
  void Complete(Output& output) const;
  void CheckFlow() const;
  void CheckNames() const;
  v1::ObjectQuery ObjectQueryOf(SceneInput& input) const;
  std::vector<std::string> AllNames() const;

  const RenderFlags& flags_;
  const std::vector<ListedCamera>& cameras_;
  const int frame_count_;
  std::vector<Output> outputs_;
};

}  // namespace frustum::client

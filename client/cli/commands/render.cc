#include <algorithm>
#include <vector>

#include "client/cli/commands/commands.h"
#include "client/cli/connection/connection.h"
#include "client/cli/failure.h"
#include "client/cli/files.h"
#include "client/cli/output/json.h"
#include "client/cli/output/output_name.h"
#include "client/cli/output/progress_bar.h"
#include "client/cli/scene/scene_input.h"

namespace frustum::cli {
namespace {

// One image of each frame, and where it goes.
struct Output {
  const char* flag;
  const char* field;
  std::string name;
  v1::Encoding* (v1::Outputs::*encoding)();
  v1::Image* (v1::Frame::*release)();
};

class RenderCommand {
 public:
  RenderCommand(const CommonFlags& common, const RenderFlags& flags)
      : common_(common),
        turntable_(flags.turntable),
        outputs_({{"-o", "outputs.color", flags.color, &v1::Outputs::mutable_color,
                   &v1::Frame::release_color},
                  {"--depth", "outputs.depth", flags.depth, &v1::Outputs::mutable_depth,
                   &v1::Frame::release_depth},
                  {"--ids", "outputs.ids", flags.ids, &v1::Outputs::mutable_ids,
                   &v1::Frame::release_ids},
                  {"--normals", "outputs.normals", flags.normals, &v1::Outputs::mutable_normals,
                   &v1::Frame::release_normals}}) {
    std::erase_if(outputs_, [](const Output& output) { return output.name.empty(); });
  }

  void Run() {
    CheckFlags();
    Connection connection(common_.server);
    SceneInput input(common_.input, connection.client());
    input.OverrideSize(common_.size);
    ChooseOutputs(input);
    if (turntable_) {
      RenderTurntable(input, connection.client());
    } else {
      v1::RenderResponse response;
      input.Check(connection.client().Render(input.request(), response));
      Save(std::move(*response.mutable_frame()));
    }
    Report();
  }

 private:
  std::string NameOf(const Output& output, int frame) const {
    return turntable_ ? NumberedName(output.name, frame) : output.name;
  }

  // All that can be found wrong before any work is done.
  void CheckFlags() const {
    CheckReadable(common_.input);
    if (outputs_.empty())
      BadInput("nothing to write; give -o IMAGE, or --depth, --ids or --normals");
    std::vector<std::filesystem::path> paths;
    for (const Output& output : outputs_) {
      FormatOf(output.name);
      CheckWritable(NameOf(output, 0));
      const std::filesystem::path path =
          std::filesystem::weakly_canonical(std::filesystem::absolute(NameOf(output, 0)));
      if (std::ranges::count(paths, path) != 0)
        BadInput("{} {}: another output has that name", output.flag, output.name);
      paths.push_back(path);
    }
  }

  // The flags say which images are made and how. Of a file's `outputs` only the quality counts.
  void ChooseOutputs(SceneInput& input) const {
    v1::Outputs chosen;
    for (const Output& output : outputs_) {
      v1::Encoding& encoding = *(chosen.*output.encoding)() =
          *(input.request().mutable_outputs()->*output.encoding)();
      encoding.set_format(FormatOf(output.name));
      if (encoding.format() != v1::IMAGE_FORMAT_JPEG && encoding.format() != v1::IMAGE_FORMAT_WEBP)
        encoding.clear_quality();
      input.SetByFlag(fmt::format("{}.format", output.field),
                      fmt::format("{} {}", output.flag, output.name));
    }
    *input.request().mutable_outputs() = chosen;
  }

  void RenderTurntable(SceneInput& input, Client& client) {
    v1::RenderFramesRequest request;
    request.mutable_scene()->Swap(input.request().mutable_scene());
    request.mutable_camera()->Swap(input.request().mutable_camera());
    request.mutable_options()->Swap(input.request().mutable_options());
    request.mutable_outputs()->Swap(input.request().mutable_outputs());
    request.mutable_turntable()->set_frame_count(*turntable_);
    input.SetByFlag("turntable", "--turntable");
    ProgressBar progress(*turntable_, "frames");
    input.Check(client.RenderFrames(request, [&](v1::RenderFramesResponse& response) {
      Save(std::move(*response.mutable_frame()));
      progress.Advance();
      return true;
    }));
  }

  // Writes the frame's images, and keeps the rest of it.
  void Save(v1::Frame frame) {
    std::vector<std::unique_ptr<v1::Image>> images;
    std::vector<FileContent> files;
    for (const Output& output : outputs_) {
      const auto& image = images.emplace_back((frame.*output.release)());
      if (!image)
        throw Failure(kExitServerFailed,
                      fmt::format("the server sent nothing for {}", output.field));
      files.push_back({NameOf(output, static_cast<int>(frames_.size())), image->data()});
    }
    WriteFiles(files);
    frames_.push_back(std::move(frame));
  }

  void Report() const {
    if (common_.json) return PrintFramesJson(frames_, stdout);
    for (const Output& output : outputs_) {
      const std::string last =
          frames_.size() > 1 ? " to " + NameOf(output, static_cast<int>(frames_.size()) - 1) : "";
      fmt::print("wrote {}\n", Printable(NameOf(output, 0) + last));
    }
  }

  const CommonFlags& common_;
  const std::optional<int> turntable_;
  std::vector<Output> outputs_;
  std::vector<v1::Frame> frames_;
};

}  // namespace

void RunRender(const CommonFlags& common, const RenderFlags& flags) {
  RenderCommand(common, flags).Run();
}

}  // namespace frustum::cli

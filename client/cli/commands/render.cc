#include <algorithm>
#include <vector>

#include "client/cli/commands/open_scene.h"
#include "client/cli/failure.h"
#include "client/cli/output/frame_files.h"
#include "client/cli/output/json.h"
#include "client/cli/output/output_name.h"
#include "client/cli/output/progress_bar.h"

namespace frustum::cli {
namespace {

// Anything larger is a poster, and comes in strips.
constexpr uint64_t kMostPixelsAtOnce = uint64_t{3840} * 2160;

v1::Encoding& EncodingOf(const Output& output, v1::Outputs& outputs) {
  return static_cast<v1::Encoding&>(*v1::Outputs::GetReflection()->MutableMessage(
      &outputs, v1::Outputs::descriptor()->FindFieldByName(output.field)));
}

class RenderCommand {
 public:
  RenderCommand(const CommonFlags& common, const RenderFlags& flags)
      : common_(common),
        flags_(flags),
        outputs_({{"-o", "color", flags.color},
                  {"--depth", "depth", flags.depth},
                  {"--ids", "ids", flags.ids},
                  {"--normals", "normals", flags.normals},
                  {"--overdraw", "overdraw", flags.overdraw}}) {
    std::erase_if(outputs_, [](const Output& output) { return output.name.empty(); });
  }

  void Run() {
    CheckFlags();
    OpenScene scene(common_);
    ChooseOutputs(scene.input());
    const v1::RenderOptions& options = scene.input().request().options();
    pair_ = options.stereo().layout() == v1::STEREO_LAYOUT_PAIR;
    if (flags_.tile || uint64_t{options.width()} * options.height() > kMostPixelsAtOnce) {
      RenderPosters(scene);
    } else if (flags_.turntable) {
      RenderTurntable(scene);
    } else {
      Save(scene.Render(scene.input().request()));
    }
    Report();
  }

 private:
  // With the names that they have in one frame.
  std::vector<Output> OutputsOf(size_t frame) const {
    std::vector<Output> outputs = outputs_;
    for (Output& output : outputs) {
      if (flags_.turntable) output.name = NumberedName(output.name, static_cast<int>(frame));
    }
    return outputs;
  }

  // All that can be found wrong before any work is done.
  void CheckFlags() const {
    CheckReadable(common_.input);
    if (outputs_.empty())
      BadInput("nothing to write; give -o IMAGE, or --depth, --ids, --normals or --overdraw");
    std::vector<std::filesystem::path> paths;
    for (const Output& output : OutputsOf(0)) {
      FormatOf(output.name);
      CheckWritable(output.name);
      const std::filesystem::path path =
          std::filesystem::weakly_canonical(std::filesystem::absolute(output.name));
      if (std::ranges::count(paths, path) != 0)
        BadInput("{} {}: another output has that name", output.flag, output.name);
      paths.push_back(path);
    }
  }

  // The flags say which images are made and how. Of a file's `outputs` only the quality counts.
  void ChooseOutputs(SceneInput& input) const {
    v1::Outputs chosen;
    for (const Output& output : outputs_) {
      v1::Encoding& encoding = EncodingOf(output, chosen) =
          EncodingOf(output, *input.request().mutable_outputs());
      encoding.set_format(FormatOf(output.name));
      if (encoding.format() != v1::IMAGE_FORMAT_JPEG && encoding.format() != v1::IMAGE_FORMAT_WEBP)
        encoding.clear_quality();
      input.SetByFlag(fmt::format("outputs.{}.format", output.field),
                      fmt::format("{} {}", output.flag, output.name));
    }
    *input.request().mutable_outputs() = chosen;
  }

  void RenderTurntable(OpenScene& scene) {
    auto request = scene.input().As<v1::RenderFramesRequest>();
    *request.mutable_outputs() = scene.input().request().outputs();
    request.mutable_turntable()->set_frame_count(*flags_.turntable);
    ProgressBar progress(*flags_.turntable, "frames");
    scene.input().Check(
        scene.client().RenderFrames(request, [&](v1::RenderFramesResponse& response) {
          Save(response.frame());
          progress.Advance();
          return true;
        }));
  }

  void RenderPosters(OpenScene& scene) {
    auto request = scene.input().As<v1::RenderStripsRequest>();
    *request.mutable_outputs() = scene.input().request().outputs();
    if (flags_.tile) request.set_tile_size(*flags_.tile);
    const double first_degrees = request.camera().orbit_degrees();
    const int count = flags_.turntable.value_or(1);
    std::optional<ProgressBar> progress;
    for (int i = 0; i < count; ++i) {
      if (flags_.turntable)
        request.mutable_camera()->set_orbit_degrees(first_degrees + 360.0 * i / count);
      FrameFiles files(OutputsOf(i), pair_);
      scene.input().Check(
          scene.client().RenderStrips(request, [&](v1::RenderStripsResponse& strip) {
            if (!progress) progress.emplace(count * strip.strip_count(), "strips");
            files.Append(strip.frame());
            progress->Advance();
            return true;
          }));
      Commit(files);
    }
  }

  void Save(const v1::Frame& frame) {
    FrameFiles files(OutputsOf(frames_.size()), pair_);
    files.Append(frame);
    Commit(files);
  }

  void Commit(FrameFiles& files) {
    frames_.push_back(files.Commit());
    (frames_.size() == 1 ? first_names_ : last_names_) = files.names();
  }

  void Report() const {
    if (common_.json) return PrintFramesJson(frames_, stdout);
    for (size_t i = 0; i < first_names_.size(); ++i) {
      fmt::print("wrote {}\n",
                 Printable(first_names_[i] + (last_names_.empty() ? "" : " to " + last_names_[i])));
    }
  }

  const CommonFlags& common_;
  const RenderFlags& flags_;
  std::vector<Output> outputs_;
  bool pair_ = false;
  std::vector<v1::Frame> frames_;
  std::vector<std::string> first_names_, last_names_;
};

}  // namespace

void RunRender(const CommonFlags& common, const RenderFlags& flags) {
  RenderCommand(common, flags).Run();
}

}  // namespace frustum::cli

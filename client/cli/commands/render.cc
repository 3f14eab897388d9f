#include <algorithm>
#include <set>

#include "client/cli/commands/empty_picture.h"
#include "client/cli/commands/open_scene.h"
#include "client/cli/commands/render_flow.h"
#include "client/cli/commands/render_outputs.h"
#include "client/cli/commands/render_photographs.h"
#include "client/cli/commands/render_playback.h"
#include "client/cli/output/progress_bar.h"
#include "client/cli/terminal.h"
#include "client/formats/document/json_writer.h"

namespace frustum::client {
namespace {

// Anything larger is a poster, and comes in strips.
constexpr uint64_t kMostPixelsAtOnce = uint64_t{3840} * 2160;

// All the frames of one input.
class FrameRenderer {
 public:
  FrameRenderer(const RenderFlags& flags, const RenderOutputs& outputs, size_t input,
                OpenScene& scene, std::vector<v1::Frame>& summaries, ViewChoices choices)
      : flags_(flags),
        outputs_(outputs),
        input_(input),
        scene_(&scene),
        summaries_(summaries),
        choices_(choices),
        files_(outputs.all(), Still().options().stereo().layout() == v1::STEREO_LAYOUT_PAIR,
               flags.fps.value_or(kDefaultFramesPerSecond)) {
    ChooseEndOfFlow();
    outputs.CheckNoneWasRead(input);
    outputs.Request(scene.input());
    CheckSize();
    may_be_empty_ = IsCheckedForEmptiness(scene);
  }

  // Takes a photograph for each camera, or none. Returns what it wrote.
  std::vector<std::string> Run(const std::vector<ListedCamera>& cameras,
                               const std::vector<std::filesystem::path>& photographs) {
    if (flags_.turntable) return RenderSequence([&] { RenderTurntable(*flags_.turntable); });
    if (!cameras.empty()) return RenderSequence([&] { RenderFrom(cameras, photographs); });
    if (IsPoster()) {
      RenderPoster(Still().camera());
    } else {
      const v1::Frame frame = scene_->Render(Still());
      if (may_be_empty_ && frame.stats().samples_covered() == 0) CheckEmptyPicture();
      Save(frame);
    }
    return Finish();
  }

  // `open` opens the input in a pose. Returns what it wrote.
  std::vector<std::string> Play(const Playback& playback,
                                const std::function<OpenScene(const ModelOptions&)>& open) {
    const v1::Node stage = playback.Stage();
    return RenderSequence([&] {
      for (int i = 0; i < playback.frame_count(); ++i) {
        OpenScene posed = open(playback.OptionsAt(i));
        scene_ = &posed;
        outputs_.Request(posed.input());
        *Still().mutable_scene()->add_nodes() = stage;
        if (flags_.turntable)
          Still().mutable_camera()->set_orbit_degrees(360.0 * i / *flags_.turntable);
        if (Still().options().polygon_mode() > v1::POLYGON_MODE_FILL) ReplaceStageByItsCamera();
        RenderOne();
      }
    });
  }

 private:
  // Thrown at the first frame that shows something, if frames before it have been passed over.
  struct LateStart {};

  // What is refused as empty is never written. So empty frames at the start of a sequence are
  // passed over, and it is drawn again once it is known to be wanted.
  std::vector<std::string> RenderSequence(const std::function<void()>& render_all) {
    OpenScene* const first = scene_;
    const auto from_the_start = [&] {
      progress_.emplace(outputs_.frame_count(), "frames");
      try {
        render_all();
      } catch (const LateStart&) {
        // `has_passed_over_` is set, so there is a second round.
      }
      scene_ = first;
      progress_.reset();
    };
    from_the_start();
    if (may_be_empty_) CheckEmptyPicture();
    if (has_passed_over_) from_the_start();
    return Finish();
  }

  // Takes the counts of a sequence's next frame. Returns whether it is not to be written yet.
  bool PassesOver(const v1::FrameStats& stats) {
    if (!may_be_empty_) return false;
    may_be_empty_ = stats.samples_covered() == 0;
    if (!may_be_empty_ && has_passed_over_) throw LateStart();
    has_passed_over_ = may_be_empty_;
    return has_passed_over_;
  }

  // The request for a single picture.
  v1::RenderRequest& Still() const { return scene_->input().request(); }

  uint64_t Pixels() const {
    return uint64_t{Still().options().width()} * Still().options().height();
  }

  void CheckSize() const { flags_.check_size(Pixels(), outputs_.frame_count()); }

  bool IsSequence() const { return flags_.turntable || !flags_.cameras.empty(); }

  // A file's `flow_to`, like its `outputs`, counts only if the flags ask for that image.
  void ChooseEndOfFlow() {
    if (!outputs_.Has("flow") || IsSequence()) return Still().clear_flow_to();
    if (!flags_.flow_to.empty()) {
      *Still().mutable_flow_to() = ReadFlowTarget(flags_.flow_to, *scene_);
      scene_->input().SetByFlag("flow_to", flags_.flow_to);
    }
    if (!Still().has_flow_to())
      BadInput(
          "{}: --flow needs a second moment: --flow-to SCENE, a flow_to in the scene file, "
          "--turntable or --cameras",
          flags_.inputs[input_]);
  }

  // The last frame of a sequence has no flow.
  std::vector<std::string> NamesOfFrame() const {
    std::vector<std::string> names = outputs_.NamesOf(input_, frame_);
    for (size_t i = 0; i < names.size(); ++i) {
      if (outputs_.all()[i].IsFlow() && IsSequence() && frame_ + 1 == outputs_.frame_count())
        names[i].clear();
    }
    return names;
  }

  void RenderOne() { IsPoster() ? RenderPoster(Still().camera()) : Save(scene_->Render(Still())); }

  // Edges are drawn whatever their alpha, so those of the stage, the last node, would show as dots.
  void ReplaceStageByItsCamera() {
    v1::Camera& camera = *Still().mutable_camera();
    if (camera.has_view() && camera.view() != v1::CLASSICAL_VIEW_SHEET) {
      auto request = scene_->input().As<v1::TransformRequest>();
      request.add_nodes(request.scene().nodes_size() - 1);
      const v1::TransformResponse framed = scene_->Transform(request);
      camera.clear_orbit_degrees();
      *camera.mutable_view_matrix() = framed.view();
      *camera.mutable_projection_matrix() = framed.projection();
    }
    Still().mutable_scene()->mutable_nodes()->RemoveLast();
  }

  void CheckEmptyPicture() {
    may_be_empty_ = false;
    warnings_.insert(ExplainEmptyPicture(*scene_, choices_));
  }

  std::vector<std::string> Finish() {
    for (const std::string& warning : warnings_) Warn(flags_.inputs[input_] + ": " + warning);
    return files_.Finish();
  }

  bool IsPoster() const {
    if (outputs_.Has("objects")) return false;
    const bool is_poster = flags_.tile || Pixels() > kMostPixelsAtOnce;
    if (is_poster && std::ranges::any_of(outputs_.all(), &Output::IsGif))
      BadInput("a GIF is at most as large as 3840x2160, and is not drawn in tiles");
    return is_poster;
  }

  template <class Request>
  Request Ask() const {
    auto request = scene_->input().As<Request>();
    *request.mutable_outputs() = Still().outputs();
    return request;
  }

  void RenderTurntable(int count) {
    if (!IsPoster()) {
      auto request = Ask<v1::RenderFramesRequest>();
      request.mutable_turntable()->set_frame_count(count);
      return RenderFrames(request);
    }
    const auto camera_of = [&](int frame) {
      v1::Camera camera = Still().camera();
      camera.set_orbit_degrees(camera.orbit_degrees() + 360.0 * frame / count);
      return camera;
    };
    for (int i = 0; i < count; ++i)
      RenderPoster(camera_of(i), i + 1 < count ? std::optional(camera_of(i + 1)) : std::nullopt);
  }

  // One call for each run of cameras that have the same size, or for each photograph.
  void RenderFrom(const std::vector<ListedCamera>& cameras,
                  const std::vector<std::filesystem::path>& photographs) {
    for (const char* field : {"camera", "cameras", "flow_to"})
      scene_->input().SetByFlag(field, flags_.cameras);
    const auto camera_of = [&](size_t i) {
      v1::Camera camera = cameras[i].camera;
      if (Still().camera().has_photograph())
        *camera.mutable_photograph() = Still().camera().photograph();
      return camera;
    };
    for (size_t i = 0; i < cameras.size();) {
      const std::optional<ImageSize> size = cameras[i].size;
      if (size) Still().mutable_options()->set_width(size->width);
      if (size) Still().mutable_options()->set_height(size->height);
      CheckSize();
      if (photographs.empty() && !IsPoster()) {
        auto request = Ask<v1::RenderFramesRequest>();
        request.clear_camera();
        for (; i < cameras.size() && cameras[i].size == size; ++i)
          *request.add_cameras() = camera_of(i);
        RenderFrames(request);
        continue;
      }
      v1::Camera camera = camera_of(i);
      std::optional<HeldPhotograph> held;
      if (!photographs.empty())
        camera.mutable_photograph()->set_image_asset(held.emplace(photographs[i], *scene_).asset());
      const auto next = ++i < cameras.size() ? std::optional(cameras[i].camera) : std::nullopt;
      IsPoster() ? RenderPoster(camera, next)
                 : Save(scene_->Render(AskForFrame<v1::RenderRequest>(camera, next)));
    }
  }

  void RenderFrames(const v1::RenderFramesRequest& request) {
    scene_->input().Check(
        scene_->client().RenderFrames(request, [&](const v1::RenderFramesResponse& response) {
          Save(response.frame());
          return true;
        }));
  }

  // The request for one frame by itself. `next` is the camera after it in a sequence.
  template <class Request>
  Request AskForFrame(const v1::Camera& camera, std::optional<v1::Camera> next) const {
    auto request = Ask<Request>();
    *request.mutable_camera() = camera;
    if (Still().has_flow_to()) *request.mutable_flow_to() = Still().flow_to();
    if (next) next->clear_photograph();
    if (next && outputs_.Has("flow")) *request.mutable_flow_to()->mutable_camera() = *next;
    if (!request.has_flow_to()) request.mutable_outputs()->clear_flow();
    return request;
  }

  void RenderPoster(const v1::Camera& camera, std::optional<v1::Camera> next = std::nullopt) {
    auto request = AskForFrame<v1::RenderStripsRequest>(camera, std::move(next));
    if (flags_.tile) request.set_tile_size(*flags_.tile);
    const bool is_alone = !progress_;
    // Standard output cannot take back the strips above the first that shows something.
    if (may_be_empty_ && (!is_alone || outputs_.UsesStandardOutput())) {
      const v1::FrameStats stats = FirstCoveredStrip(request);
      if (is_alone && stats.samples_covered() == 0) CheckEmptyPicture();
      if (PassesOver(stats)) return;
    }
    std::optional<ProgressBar> strips;
    files_.StartFrame(NamesOfFrame());
    scene_->input().Check(
        scene_->client().RenderStrips(request, [&](const v1::RenderStripsResponse& strip) {
          if (!strips && is_alone) strips.emplace(strip.strip_count(), "strips");
          files_.Append(strip.frame());
          if (strip.frame().stats().samples_covered() > 0) may_be_empty_ = false;
          if (strips) strips->Advance();
          return true;
        }));
    strips.reset();
    if (may_be_empty_) CheckEmptyPicture();
    EndFrame();
  }

  // The counts of the first strip that shows something, or else of the last.
  v1::FrameStats FirstCoveredStrip(const v1::RenderStripsRequest& request) {
    v1::FrameStats stats;
    const Status status =
        scene_->client().RenderStrips(request, [&](const v1::RenderStripsResponse& strip) {
          stats = strip.frame().stats();
          return stats.samples_covered() == 0;
        });
    if (stats.samples_covered() == 0) scene_->input().Check(status);
    return stats;
  }

  void Save(const v1::Frame& frame) {
    if (PassesOver(frame.stats())) return;
    files_.StartFrame(NamesOfFrame());
    files_.Append(frame);
    EndFrame();
  }

  void EndFrame() {
    const v1::Frame& summary = summaries_.emplace_back(files_.EndFrame());
    warnings_.insert(summary.warnings().begin(), summary.warnings().end());
    ++frame_;
    if (progress_) progress_->Advance();
  }

  const RenderFlags& flags_;
  const RenderOutputs& outputs_;
  const size_t input_;
  OpenScene* scene_;  // While an animation plays, that of the frame.
  std::vector<v1::Frame>& summaries_;
  const ViewChoices choices_;
  FrameFiles files_;
  int frame_ = 0;
  bool may_be_empty_ = false;  // No frame has shown anything, and that has not been looked into.
  bool has_passed_over_ = false;
  std::optional<ProgressBar> progress_;
  std::set<std::string> warnings_;
};

std::vector<ListedCamera> CamerasOf(const CommonFlags& common, const RenderFlags& flags) {
  const SceneFlags& given = common.scene;
  if (flags.overlay || !flags.photographs.empty()) {
    const char* flag = flags.overlay ? "--overlay" : "--photographs";
    if (flags.cameras.empty())
      BadInput("{} needs --cameras; for one picture, use --photograph", flag);
    if (!(given.photograph + given.background).empty())
      BadInput("{} cannot go with --photograph or --background", flag);
  }
  if (flags.cameras.empty()) return {};
  if (flags.turntable || flags.play || !given.view.empty())
    BadInput("--cameras cannot go with --turntable, --play or --view");
  return ChooseCameras(flags.cameras, given);
}

// Nothing unless the length of an animation decides the number of frames.
std::optional<int> PlayedFrames(const CommonFlags& common, const RenderFlags& flags) {
  if (!flags.play || flags.turntable) return std::nullopt;
  if (flags.inputs.size() > 1) BadInput("--play takes one model, unless it goes with --turntable");
  return Playback(flags.inputs[0], common.scene.Model(), flags).frame_count();
}

// One input's picture could have the name of a later input's texture. Reading them all first tells
// the InputGuard of every file. What is wrong with an input is said when its turn comes.
void ReadAhead(const std::vector<std::string>& inputs, Client& client) {
  for (const std::string& input : inputs) {
    try {
      SceneInput(input, client, [](const std::string&) {}).assets().RemoveAll();
    } catch (const Failure&) {
      continue;
    }
  }
}

}  // namespace

// One bad input among many does not stop the others.
void RunRender(const CommonFlags& common, const RenderFlags& flags,
               std::shared_ptr<Connection> connection) {
  const bool many = flags.inputs.size() > 1;
  if (!many) CheckReadable(flags.inputs[0]);
  const std::vector<ListedCamera> cameras = CamerasOf(common, flags);
  const bool overlay = flags.overlay || !flags.photographs.empty();
  std::vector<std::filesystem::path> photographs;
  if (overlay) photographs = FindPhotographs(cameras, flags.photographs);
  const RenderOutputs outputs(common, flags, cameras, PlayedFrames(common, flags));
  if (!connection) connection = std::make_shared<Connection>(common.server, many);
  SceneOptions options = {.model = common.scene.Model(), .for_picture = true};
  // A list of cameras is in the coordinates of the model's file.
  if (!cameras.empty()) options.model.up = options.model.up.value_or('y');
  // So that opening the scene warns of channels that are not played.
  if (flags.play) options.model.time = options.model.time.value_or(0);

  if (many && outputs.ReplacesFiles())
    ReadAhead(flags.inputs, connection->client_without_waiting());

  const SceneFlags& given = common.scene;
  const ViewChoices choices = {
      .camera_or_culling = !cameras.empty() || !(given.view + given.camera + given.cull).empty(),
      .size = !given.size.empty()};
  std::vector<v1::Frame> summaries;
  size_t failures = 0;
  CommonFlags one = common;
  if (!cameras.empty()) one.scene.camera.clear();
  // A reconstruction's y is seldom up, and the photographs have shadows of their own.
  if (overlay) one.scene.ground_shadow = given.ground_shadow.value_or(false);
  for (size_t i = 0; i < flags.inputs.size(); ++i) {
    one.input = flags.inputs[i];
    try {
      OpenScene scene(one, connection, options);
      FrameRenderer renderer(flags, outputs, i, scene, summaries, choices);
      // Opening the scene has given its warnings already.
      const auto open_posed = [&](const ModelOptions& pose) {
        SceneOptions posed = options;
        posed.model = pose;
        return OpenScene(one, connection, posed, [](const std::string&) {});
      };
      for (const std::string& line :
           flags.play ? renderer.Play(Playback(one.input, options.model, flags), open_posed)
                      : renderer.Run(cameras, photographs)) {
        if (!common.json)
          fmt::print(outputs.UsesStandardOutput() ? stderr : stdout, "wrote {}\n", Printable(line));
      }
    } catch (const Failure& failure) {
      if (!many || !failure.IsBadInput()) throw;
      fmt::print(stderr, "{}\n", Printable(failure.what()));
      ++failures;
    }
  }
  if (common.json) PrintFramesJson(summaries, stdout);
  if (failures > 0) BadInput("{} of the {} inputs were not drawn", failures, flags.inputs.size());
}

}  // namespace frustum::client

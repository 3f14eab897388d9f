#include "server/jobs/render_batch_frames.h"

#include <numeric>
#include <unordered_map>

#include "server/jobs/frame_loop.h"
#include "server/jobs/render_flow.h"
#include "server/mapping/geometry.h"
#include "server/mapping/pose.h"
#include "server/mapping/scene_flattener.h"

namespace frustum::server {
namespace {

constexpr int kMaxFramesInBatch = 100'000;

void CheckListFits(int size, int frames, std::string_view name) {
  if (size > 1 && size != frames)
    Field(name).Refuse("has {} entries; give one for all frames, or one for each of the {}", size,
                       frames);
}

// The place in a list that has one entry for all frames, or one for each.
template <class List>
int PlaceIn(const List& list, int frame) {
  return list.size() > 1 ? frame : 0;
}

template <class Message>
const Message& EntryIn(const google::protobuf::RepeatedPtrField<Message>& list, int frame) {
  return list.empty() ? Message::default_instance() : list[PlaceIn(list, frame)];
}

bool FramesItsScene(const v1::Camera& camera) {
  return camera.projection_case() == v1::Camera::PROJECTION_NOT_SET || camera.has_view() ||
         camera.enclose_scene();
}

}  // namespace

BatchFrames::BatchFrames(const v1::RenderBatchRequest& request)
    : request_(request),
      count_(InRange(request.frame_count(), 1, kMaxFramesInBatch, Field("frame_count"))) {
  CheckListFits(request.scenes_size(), count_, "scenes");
  CheckListFits(request.scene_assets_size(), count_, "scene_assets");
  CheckListFits(request.cameras_size(), count_, "cameras");
  CheckListFits(request.updates_size(), count_, "updates");
  if (!request.scenes().empty() && !request.scene_assets().empty())
    Field("scene_assets").Refuse("cannot be given together with scenes");
  for (int i = 0; i < request.cameras_size() && !request.view_matrices().empty(); ++i) {
    if (request.cameras(i).pose_case() != v1::Camera::POSE_NOT_SET)
      Field("cameras")[i].Refuse("has a pose of its own; give either poses or view_matrices");
  }
}

void BatchFrames::BindScenes(JobContext& context) {
  SceneBinder binder(request_.options(), context);
  request_.scene_assets().empty() ? BindInline(binder, context) : BindUploaded(binder);
  binder.ReportMissing();
  CheckSharedUpdateFits();
  updates_differ_ = request_.updates_size() > 1 || MomentOf(0).is_stacked();
}

void BatchFrames::BindInline(SceneBinder& binder, JobContext& context) {
  const Field field("scenes");
  const int count = std::max(request_.scenes_size(), 1);
  std::vector<std::shared_ptr<const StatedScene>> stated(count);
  MeshPool pool;
  ForEachFrame(count, tbb::this_task_arena::max_concurrency(), [&](int /*thread*/, int i) {
    stated[i] = ToStatedScene(EntryIn(request_.scenes(), i), field[i], context, {}, &pool);
  });
  scenes_.reserve(count);
  for (int i = 0; i < count; ++i) scenes_.push_back(binder.Bind(std::move(stated[i]), field[i]));
  scene_numbers_.resize(count);
  std::iota(scene_numbers_.begin(), scene_numbers_.end(), 0);
}

void BatchFrames::BindUploaded(SceneBinder& binder) {
  std::unordered_map<std::string_view, size_t> numbers;
  for (int i = 0; i < request_.scene_assets_size(); ++i) {
    const auto [entry, is_new] = numbers.try_emplace(request_.scene_assets(i), numbers.size());
    scene_numbers_.push_back(entry->second);
    if (is_new) {
      scenes_.push_back(binder.Bind(binder.Find(request_.scene_assets(i), Field("scene_assets")[i]),
                                    Field("scenes")[i]));
    }
  }
}

// With scenes of different sizes, the same bytes could be one frame's for one and all frames' for
// another.
void BatchFrames::CheckSharedUpdateFits() const {
  if (request_.updates_size() != 1) return;
  const v1::SceneUpdate& update = request_.updates(0);
  if (!update.nodes().empty() || (update.poses().empty() && update.visible().empty())) return;
  const size_t first = scenes_[0].stated->nodes.size();
  for (const BoundScene& scene : scenes_) {
    if (const size_t nodes = scene.stated->nodes.size(); nodes != first) {
      Field("updates[0].nodes")
          .Refuse(
              "is needed, since {} has {} nodes and the first scene {}; or give an update for "
              "each frame",
              scene.field.path(), nodes, first);
    }
  }
}

void BatchFrames::Check(const RenderPlan& plan, JobContext& context) const {
  struct Checker {
    Checker(const BatchFrames& frames, const RenderPlan& whole, JobContext& job)
        : context(JobContext::PieceOf{job}), plan(whole, context), cameras(frames) {}

    JobContext context;
    RenderPlan plan;
    Cameras cameras;
  };
  const bool cameras_differ = request_.cameras_size() > 1 || !request_.view_matrices().empty();
  std::vector<std::optional<Checker>> checkers(tbb::this_task_arena::max_concurrency());
  ForEachFrame(count_, static_cast<int>(checkers.size()), [&](int thread, int frame) {
    if (!request_.updates().empty() && !ShowTheSame(frame, 0)) MomentOf(frame);
    if (frame > 0 && plan.has_flow()) CheckSameParts(SceneOf(frame - 1), SceneOf(frame));
    if (frame > 0 && !cameras_differ) return;
    std::optional<Checker>& checker = checkers[thread];
    if (!checker) checker.emplace(*this, plan, context);
    const v1::Camera& camera = checker->cameras.Of(frame);
    if (!FramesItsScene(camera) && !request_.options().has_stereo())
      checker->plan.LayOut(camera, FieldOfCamera(frame));
  });
}

Moment BatchFrames::MomentOf(int frame) const {
  return {SceneOf(frame), EntryIn(request_.updates(), frame),
          Field("updates")[PlaceIn(request_.updates(), frame)],
          request_.updates_size() == 1 ? FrameInBatch{frame, count_} : FrameInBatch()};
}

bool BatchFrames::ShowTheSame(int frame, int other) const {
  return frame == other || (!updates_differ_ && &SceneOf(frame) == &SceneOf(other));
}

Field BatchFrames::FieldOfCamera(int frame) const {
  return Field("cameras")[PlaceIn(request_.cameras(), frame)];
}

const v1::Camera& BatchFrames::Cameras::Of(int frame) {
  const v1::RenderBatchRequest& request = frames_.request_;
  const v1::Camera& camera = EntryIn(request.cameras(), frame);
  if (request.view_matrices().empty()) return camera;
  const Field field("view_matrices");
  const PackedArray matrices(request.view_matrices(), {1, sizeof(Matrix4), "camera"}, field,
                             {frame, frames_.count_});
  const Matrix4 matrix = {matrices.FiniteAt<double, 16>(0, PlaceIn(request.cameras(), frame))};
  CheckViewMatrix(matrix, field[frame]);
  if (std::exchange(source_, &camera) != &camera) posed_ = camera;
  posed_.mutable_view_matrix()->mutable_values()->Assign(matrix.values.begin(),
                                                         matrix.values.end());
  return posed_;
}

}  // namespace frustum::server

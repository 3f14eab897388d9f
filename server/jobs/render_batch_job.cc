#include "server/jobs/render_batch_job.h"

#include "server/jobs/frame_loop.h"
#include "server/jobs/render_batch_frames.h"
#include "server/jobs/render_batch_reply.h"
#include "server/jobs/render_flow.h"

namespace frustum::server {
namespace {

// Draws the frames that one thread takes. It keeps a scene and its trees while frames show the
// same.
class FramePainter {
 public:
  FramePainter(const BatchFrames& frames, const RenderPlan& plan, JobContext& context)
      : frames_(frames),
        context_(JobContext::PieceOf{context}),
        plan_(plan, context_),
        cameras_(frames) {}

  void Draw(int frame, BatchReply& reply) {
    if (!last_frame_ || !frames_.ShowTheSame(frame, *last_frame_)) {
      plan_.SetScene({});
      context_.ReleaseAll();
      plan_.SetScene(frames_.MomentOf(frame).ToScene(context_));
      plan_.HoldMemory(kMaxImageSide, 1);
    }
    last_frame_ = frame;
    Layout layout = plan_.LayOut(cameras_.Of(frame), frames_.FieldOfCamera(frame));
    const int next = frame + 1;
    if (!plan_.has_flow() || next == frames_.count()) return Paint(frame, layout, reply);

    JobContext flow_context(JobContext::PieceOf{context_});
    FlowEnd flow(plan_);
    if (!frames_.ShowTheSame(frame, next))
      flow.Move(frames_.MomentOf(frame), frames_.MomentOf(next), flow_context);
    flow.Aim(layout, cameras_.Of(next), frames_.FieldOfCamera(next));
    Paint(frame, layout, reply);
  }

  const RenderPlan::Times& times() const { return plan_.times(); }

 private:
  void Paint(int frame, const Layout& layout, BatchReply& reply) {
    std::vector<FrameEncoder> encoders = plan_.MakeEncoders(layout);
    reply.Direct(frame, encoders[0]);
    reply.Add(frame, plan_.Draw(layout, plan_.region(), encoders));
  }

  const BatchFrames& frames_;
  JobContext context_;
  RenderPlan plan_;
  BatchFrames::Cameras cameras_;
  std::optional<int> last_frame_;
};

void CheckBatchFitsOneReply(const v1::RenderBatchRequest& request, const RenderPlan& plan) {
  if (request.options().stereo().layout() == v1::STEREO_LAYOUT_PAIR)
    Field("options.stereo.layout").Refuse("(pair) is two images for a frame; use side_by_side");
  const size_t pixels = plan.region().Area() * request.frame_count();
  if (pixels <= plan.MostPixelsInOneReply()) return;
  Field("frame_count")
      .Refuse("({}) makes {} pixels, and the limit for one reply is {}; send fewer frames a call",
              request.frame_count(), pixels, plan.MostPixelsInOneReply());
}

// As many as there are threads, unless so many frames of the largest scene would take more than
// half of the memory that the call can still have.
int CountFramesAtOnce(const BatchFrames& frames, const RenderPlan& plan, JobContext& context) {
  const int threads = std::min(frames.count(), tbb::this_task_arena::max_concurrency());
  if (threads == 1) return 1;
  const size_t room = (context.resources.memory.capacity() - context.held_bytes()) / 2;
  const BoundScene& largest =
      *std::ranges::max_element(frames.scenes(), {}, &BoundScene::primitive_count);
  JobContext piece(JobContext::PieceOf{context});
  RenderPlan trial(plan, piece);
  trial.SetScene(Moment(largest, v1::SceneUpdate::default_instance(), {}).ToScene(piece));
  trial.HoldMemory(kMaxImageSide, 1);
  return static_cast<int>(std::clamp<size_t>(room / piece.held_bytes(), 1, threads));
}

}  // namespace

v1::RenderBatchResponse RunRenderBatch(const v1::RenderBatchRequest& request, JobContext& context) {
  BatchFrames frames(request);
  RenderPlan plan(request.options(), request.outputs(), context);
  CheckBatchFitsOneReply(request, plan);
  const std::optional<SharedPart> part =
      SharedPartOf(request.outputs(), context.resources.shared_memory);
  frames.BindScenes(context);
  double work = 0;
  for (int frame = 0; frame < frames.count(); ++frame)
    work += plan.WorkOfFrame(frames.SceneOf(frame).primitive_count, kMaxImageSide);
  plan.AdmitWork(work);
  for (int i = 0; i < request.cameras_size(); ++i)
    plan.photographs().Load(request.cameras(i), Field("cameras")[i]);
  plan.photographs().ReportMissing();
  frames.Check(plan, context);

  BatchReply reply(plan, request.outputs().has_objects(), frames.count(), part, context);
  std::vector<std::optional<FramePainter>> painters(CountFramesAtOnce(frames, plan, context));
  ForEachFrame(frames.count(), static_cast<int>(painters.size()), [&](int thread, int frame) {
    std::optional<FramePainter>& painter = painters[thread];
    if (!painter) painter.emplace(frames, plan, context);
    painter->Draw(frame, reply);
  });

  // Each thread also maps and encodes between its frames, so the wall time of drawing alone is that
  // of the thread that drew for longest.
  RenderPlan::Times longest;
  for (const std::optional<FramePainter>& painter : painters) {
    if (painter && painter->times().rendering >= longest.rendering) longest = painter->times();
  }
  return reply.Finish(longest);
}

}  // namespace frustum::server

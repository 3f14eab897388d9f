#include "server/rpc/methods.h"

#include <array>

#include "server/jobs/asset_job.h"
#include "server/jobs/grade_job.h"
#include "server/jobs/ray_job.h"
#include "server/jobs/render_batch_job.h"
#include "server/jobs/render_job.h"
#include "server/jobs/transform_job.h"
#include "server/rpc/render_reply_bytes.h"

namespace frustum::server {
namespace {

template <class Request, class Response>
void Answer(Response (*run)(const Request&, JobContext&), Call& call) {
  call.SendLast(run(*call.ReadRequest<Request>(), call.context()));
}

template <auto kRun>
void Unary(Call& call) {
  Answer(kRun, call);
}

void AnswerRender(Call& call) {
  call.SendLastBytes(
      BytesOfRender(RunSplitRender(*call.ReadRequest<v1::RenderRequest>(), call.context())));
}

// Each reply is made while the one before it is being sent, and no further ahead.
template <class Job>
void Stream(Call& call) {
  const auto request = call.ReadRequest<typename Job::Request>();
  for (Job job(*request, call.context()); !job.Done();) call.Send(job.Next());
}

void Upload(Call& call) {
  UploadJob job(call.context());
  for (v1::UploadAssetRequest piece; call.ReadPiece(piece) && job.Take(piece);) {
  }
  call.SendLast(job.Finish());
}

constexpr const char* kRenderService = "frustum.v1.RenderService";
constexpr const char* kAssetService = "frustum.v1.AssetService";
constexpr const char* kGradingService = "frustum.v1.GradingService";

constexpr auto kMethods = std::to_array<Method>({
    {kRenderService, "Render", AnswerRender},
    {kRenderService, "RenderFrames", Stream<FramesJob>},
    {kRenderService, "RenderStrips", Stream<StripsJob>},
    {kRenderService, "RenderBatch", Unary<RunRenderBatch>},
    {kRenderService, "Transform", Unary<RunTransform>},
    {kRenderService, "Unproject", Unary<RunUnproject>},
    {kRenderService, "CastRays", Unary<RunCastRays>},
    {kAssetService, "UploadAsset", Upload},
    {kAssetService, "FindMissingAssets", Unary<RunFindMissingAssets>},
    {kGradingService, "CompareImage", Unary<RunCompareImage>},
    {kGradingService, "CompareNumbers", Unary<RunCompareNumbers>},
    {kGradingService, "CheckTest", Unary<RunCheckTest>},
    {kGradingService, "DrawMistakes", Unary<RunDrawMistakes>},
    {kGradingService, "ListMistakes", Unary<RunListMistakes>},
});

}  // namespace

std::span<const Method> AllMethods() { return kMethods; }

std::string PathOf(const Method& method) {
  return fmt::format("/{}/{}", method.service, method.name);
}

}  // namespace frustum::server

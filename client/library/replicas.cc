#include "client/library/replicas.h"

#include <set>

#include "frustum/contract.h"
#include "frustum/v1/asset_service.grpc.pb.h"

namespace frustum {

int CountAnsweringReplicas(Caller& caller, const Bounds& bounds) {
  constexpr size_t kMostQuestions = 130;
  std::set<std::string> ids;
  const Rpc ask_for_no_assets = [&](grpc::ClientContext& context) {
    v1::FindMissingAssetsResponse none;
    grpc::Status status =
        v1::AssetService::Stub(caller.channel()).FindMissingAssets(&context, {}, &none);
    // Even a refusal shows a server, unless it is about to leave.
    if (std::string id = TrailerOf(context, kServerIdKey);
        !id.empty() && status.error_code() != grpc::UNAVAILABLE)
      ids.insert(std::move(id));
    return status;
  };
  for (size_t asked = 0; asked < std::min(2 * ids.size() + 2, kMostQuestions); ++asked)
    caller.CallOnce(bounds, ask_for_no_assets);
  return static_cast<int>(std::max<size_t>(ids.size(), 1));
}

ReplicaWatch::ReplicaWatch(Caller& caller, int count)
    : most_(count), thread_([this, &caller](const std::stop_token& stop) {
        Bounds bounds({});
        bounds.stop = stop;
        while (Pause(kBetweenLooks, bounds))
          most_ = std::max<int>(most_, CountAnsweringReplicas(caller, bounds));
      }) {}

}  // namespace frustum

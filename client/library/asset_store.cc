#include "client/library/asset_store.h"

#include <map>

#include "frustum/contract.h"
#include "frustum/v1/asset_service.grpc.pb.h"
#include "frustum/v1/error.pb.h"

namespace frustum {
namespace {

constexpr size_t kChunkBytes = size_t{1} << 20;

const Status kDoNotFit = {
    grpc::RESOURCE_EXHAUSTED,
    "the scene's assets do not stay in the server's cache together; raise its --asset-cache-mib"};

const Status kCrowdedOut = {
    grpc::RESOURCE_EXHAUSTED,
    "other scenes keep pushing this one's assets out of the server's cache; try again later, or "
    "raise its --asset-cache-mib"};

// The contract gives every field that names assets such an ending, and no other field.
bool NamesAssets(const google::protobuf::FieldDescriptor& field) {
  return field.type() == google::protobuf::FieldDescriptor::TYPE_STRING &&
         (field.name().ends_with("_asset") || field.name().ends_with("_assets"));
}

void CollectAssets(const google::protobuf::Message& message, std::set<std::string>& names) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const google::protobuf::FieldDescriptor* field : fields) {
    const bool is_list = field->is_repeated();
    const int count = is_list ? reflection.FieldSize(message, field) : 1;
    for (int i = 0; i < count && field->message_type() != nullptr; ++i) {
      CollectAssets(is_list ? reflection.GetRepeatedMessage(message, field, i)
                            : reflection.GetMessage(message, field),
                    names);
    }
    for (int i = 0; i < count && NamesAssets(*field); ++i) {
      std::string name = is_list ? reflection.GetRepeatedString(message, field, i)
                                 : reflection.GetString(message, field);
      // A malformed name is left for the server to refuse, with the field that has it.
      if (IsAssetName(name)) names.insert(std::move(name));
    }
  }
}

}  // namespace

// What one call has learnt about its scene's assets.
struct AssetStore::Ledger {
  bool WasSupplied(const std::string& server) const {
    const auto found = held.find(server);
    return found != held.end() && found->second == names;
  }

  bool ExceedsCache() const {
    uint64_t total = 0;
    for (const auto& [name, size] : resident_bytes) total += size;
    return total > cache_bytes;
  }

  std::set<std::string> names;
  // By a server's id, those that it has been seen to have.
  std::map<std::string, std::set<std::string>> held;
  // Of those that were uploaded.
  std::map<std::string, uint64_t> resident_bytes;
  // The largest of the servers' caches.
  uint64_t cache_bytes = 0;
};

std::string AssetStore::Add(const v1::Asset& asset) {
  const auto stored = std::make_shared<Stored>();
  stored->bytes = asset.SerializeAsString();
  CollectAssets(asset, stored->named_assets);
  std::string name = AssetName(stored->bytes);
  const std::scoped_lock lock(mutex_);
  by_name_.emplace(name, stored);
  return name;
}

void AssetStore::Remove(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  by_name_.erase(name);
}

std::shared_ptr<const AssetStore::Stored> AssetStore::Find(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  const auto found = by_name_.find(name);
  return found != by_name_.end() ? found->second : nullptr;
}

std::shared_ptr<const std::string> AssetStore::BytesOf(const std::string& name) {
  const std::shared_ptr<const Stored> stored = Find(name);
  if (!stored) return nullptr;
  return {stored, &stored->bytes};
}

std::set<std::string> AssetStore::AssetsOf(const google::protobuf::Message& request) {
  std::set<std::string> named;
  CollectAssets(request, named);
  std::set<std::string> all = named;
  for (const std::string& name : named) {
    if (const std::shared_ptr<const Stored> stored = Find(name))
      all.insert(stored->named_assets.begin(), stored->named_assets.end());
  }
  return all;
}

// A server lacks assets for one of two reasons, which call for opposite cures.
//
// It has not been sent them, as each call may reach another replica. Then the next round sends
// twice as many copies. A replica that has an asset already is sent hardly any of it.
//
// Or it had them all, and another scene's have pushed them out. Uploading at once would do the same
// to that scene, so the client first leaves it time to finish its uploads and start its call.
//
// But if they are there just before the call and gone in it, time after time, then the scene pushes
// itself out with what the server derives from it, such as mipmaps. No waiting cures that.
Status AssetStore::CallWith(const google::protobuf::Message& request, const Bounds& bounds,
                            const Rpc& rpc, const uint32_t* progress) {
  using Clock = std::chrono::steady_clock;
  using Millis = std::chrono::milliseconds;
  constexpr int kMostCopies = 256;
  constexpr int kFewestEvictions = 3;
  constexpr int kMostLossesInCall = 5;
  constexpr int kMostDoublings = 4;
  constexpr Millis kShortestRound(50);

  std::string server;
  v1::ErrorDetail detail;
  const Rpc noting_server = [&](grpc::ClientContext& context) {
    grpc::Status status = rpc(context);
    server = TrailerOf(context, kServerIdKey);
    if (!status.ok()) detail.ParseFromString(TrailerOf(context, kErrorDetailKey));
    return status;
  };
  Ledger ledger;
  int copies = 0;
  int evictions = 0;
  int losses_in_call = 0;
  bool were_all_there = false;
  Clock::time_point crowded_since;
  Millis last_round = kShortestRound;
  while (true) {
    const uint32_t before = progress != nullptr ? *progress : 0;
    Status status = caller_.Call(bounds, noting_server, progress);
    if (status.code != grpc::NOT_FOUND) return status;
    if (progress != nullptr && *progress != before) evictions = losses_in_call = 0;
    if (ledger.names.empty()) ledger.names = AssetsOf(request);
    // Only the server knows what is in a scene that another client has uploaded.
    const size_t known = ledger.names.size();
    ledger.names.insert(detail.missing_assets().begin(), detail.missing_assets().end());
    if (ledger.names.empty()) return status;

    if (ledger.WasSupplied(server)) {
      losses_in_call = were_all_there ? losses_in_call + 1 : 0;
      if (losses_in_call == kMostLossesInCall) return kDoNotFit;
      if (evictions++ == 0) crowded_since = Clock::now();
      if (evictions > kFewestEvictions) {
        if (Clock::now() - crowded_since >= caller_.options().retry_while_busy) return kCrowdedOut;
        if (!were_all_there)
          caller_.Warn(
              "other scenes are pushing this one's assets out of the server's cache; waiting");
      }
      // The other scene is taken to need about as long as this one. One of the two gets through if
      // their pauses differ by a round, so the range of pauses is several rounds wide.
      const int rounds = 1 << std::min(evictions + 1, kMostDoublings);
      Pause(RandomTime({}, rounds * last_round), bounds);
      copies = static_cast<int>(ledger.held.size());
      ledger.held[server].clear();
    } else {
      copies = std::max(ledger.names.size() > known ? copies : 2 * copies, 1);
      if (copies > kMostCopies) return kDoNotFit;
    }

    const Clock::time_point start = Clock::now();
    if (status = Supply(copies, bounds, ledger); !status.ok()) return status;
    if (ledger.ExceedsCache()) return kDoNotFit;
    last_round = std::max(kShortestRound, std::chrono::ceil<Millis>(Clock::now() - start));
    were_all_there = evictions > 0 && AreAllThere(copies, bounds, ledger);
  }
}

bool AssetStore::AreAllThere(int copies, const Bounds& bounds, const Ledger& ledger) {
  v1::FindMissingAssetsRequest request;
  request.mutable_sha256s()->Assign(ledger.names.begin(), ledger.names.end());
  v1::FindMissingAssetsResponse missing;
  const Rpc find_missing = [&](grpc::ClientContext& context) {
    return v1::AssetService::Stub(caller_.channel()).FindMissingAssets(&context, request, &missing);
  };
  for (int i = 0; i < copies; ++i) {
    if (!caller_.Call(bounds, find_missing).ok() || !missing.sha256s().empty()) return false;
  }
  return true;
}

Status AssetStore::Supply(int copies, const Bounds& bounds, Ledger& ledger) {
  v1::FindMissingAssetsRequest request;
  request.mutable_sha256s()->Assign(ledger.names.begin(), ledger.names.end());
  std::set<std::string> wanted;
  const Rpc find_missing = [&](grpc::ClientContext& context) {
    v1::FindMissingAssetsResponse missing;
    grpc::Status status =
        v1::AssetService::Stub(caller_.channel()).FindMissingAssets(&context, request, &missing);
    if (!status.ok()) return status;
    std::set<std::string>& held = ledger.held[TrailerOf(context, kServerIdKey)] = ledger.names;
    for (const std::string& name : missing.sha256s()) held.erase(*wanted.insert(name).first);
    return status;
  };
  for (int i = 0; i < copies; ++i) {
    if (Status status = caller_.Call(bounds, find_missing); !status.ok()) return status;
  }
  for (const std::string& name : wanted) {
    for (int i = 0; i < copies; ++i) {
      if (Status status = Upload(name, bounds, ledger); !status.ok()) return status;
    }
  }
  return {};
}

Status AssetStore::Upload(const std::string& name, const Bounds& bounds) {
  Ledger unused;
  return Upload(name, bounds, unused);
}

Status AssetStore::Upload(const std::string& name, const Bounds& bounds, Ledger& ledger) {
  const std::shared_ptr<const Stored> stored = Find(name);
  if (!stored)
    return {grpc::NOT_FOUND, "neither the server nor this client has the asset " + name, {}, name};

  Status status = caller_.Call(bounds, [&](grpc::ClientContext& context) {
    v1::UploadAssetResponse response;
    const auto writer = v1::AssetService::Stub(caller_.channel()).UploadAsset(&context, &response);
    v1::UploadAssetRequest piece;
    piece.set_sha256(name);
    piece.set_skip_if_present(true);
    for (size_t offset = 0; offset < stored->bytes.size(); offset += kChunkBytes) {
      piece.mutable_chunk()->assign(stored->bytes, offset, kChunkBytes);
      if (!writer->Write(piece)) break;
    }
    writer->WritesDone();
    grpc::Status end = writer->Finish();
    if (!end.ok()) return end;
    ledger.held[TrailerOf(context, kServerIdKey)].insert(name);
    ledger.resident_bytes[name] = response.resident_bytes();
    ledger.cache_bytes = std::max(ledger.cache_bytes, response.cache_bytes());
    return end;
  });
  if (!status.ok()) status.asset = name;
  return status;
}

}  // namespace frustum

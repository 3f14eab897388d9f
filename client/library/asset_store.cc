#include "client/library/asset_store.h"
#include "frustum/contract.h"
#include "proto/material_maps.h"

#include <set>
#include <string_view>

namespace frustum {
namespace {

constexpr size_t kChunkBytes = size_t{1} << 20;

const Status kDoNotFit = {
    grpc::RESOURCE_EXHAUSTED,
    "the scene's assets do not stay in the server's cache together; raise its --asset-cache-mib"};

template <class NodeOrPart>
void CollectOwnAssets(const NodeOrPart& owner, std::set<std::string>& names) {
  if (owner.has_mesh_asset()) names.insert(owner.mesh_asset());
  for (const MaterialMapField& map : MaterialMapFields()) {
    const v1::Texture& texture = map.Of(owner.material());
    if (texture.has_image_asset()) names.insert(texture.image_asset());
  }
}

void CollectAssets(const google::protobuf::RepeatedPtrField<v1::Node>& nodes,
                   std::set<std::string>& names) {
  for (const v1::Node& node : nodes) {
    CollectOwnAssets(node, names);
    for (const v1::ModelPart& part : node.model().parts()) CollectOwnAssets(part, names);
    CollectAssets(node.children(), names);
  }
}

}  // namespace

std::string AssetStore::Add(const v1::Asset& asset) {
  auto bytes = std::make_shared<const std::string>(asset.SerializeAsString());
  std::string name = AssetName(*bytes);
  const std::scoped_lock lock(mutex_);
  bytes_by_name_.emplace(name, std::move(bytes));
  return name;
}

void AssetStore::Remove(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  bytes_by_name_.erase(name);
}

// Each call may reach another replica. So every round sends twice as many copies as the one before,
// until all have them. A replica that has an asset already is sent hardly any of it.
Status AssetStore::CallWith(const v1::Scene& scene, const Bounds& bounds, const Rpc& rpc,
                            const uint32_t* progress) {
  constexpr int kMostCopies = 256;
  std::map<std::string, uint64_t> sizes;
  for (int copies = 1;; copies *= 2) {
    Status status = caller_.Call(bounds, rpc, progress);
    if (status.code != grpc::NOT_FOUND) return status;
    if (copies > kMostCopies) return kDoNotFit;
    status = Supply(scene, copies, bounds, sizes);
    if (!status.ok()) return status;
  }
}

Status AssetStore::Supply(const v1::Scene& scene, int copies, const Bounds& bounds,
                          std::map<std::string, uint64_t>& sizes) {
  std::set<std::string> names;
  CollectAssets(scene.nodes(), names);
  v1::FindMissingAssetsRequest request;
  request.mutable_sha256s()->Assign(names.begin(), names.end());
  names.clear();
  for (int i = 0; i < copies; ++i) {
    v1::FindMissingAssetsResponse missing;
    Status status = caller_.Call(bounds, [&](grpc::ClientContext& context) {
      return stub_->FindMissingAssets(&context, request, &missing);
    });
    if (!status.ok()) return status;
    names.insert(missing.sha256s().begin(), missing.sha256s().end());
  }
  v1::UploadAssetResponse response;
  for (const std::string& name : names) {
    for (int i = 0; i < copies; ++i) {
      if (Status status = Upload(name, bounds, response); !status.ok()) return status;
    }
    sizes[name] = response.resident_bytes();
  }
  uint64_t total = 0;
  for (const auto& [name, size] : sizes) total += size;
  return !names.empty() && total > response.cache_bytes() ? kDoNotFit : Status();
}

std::string AssetStore::Ping(const Bounds& bounds) {
  std::string id;
  std::ignore = caller_.Call(bounds, [&](grpc::ClientContext& context) {
    v1::FindMissingAssetsResponse none;
    std::ignore = stub_->FindMissingAssets(&context, {}, &none);
    id = TrailerOf(context, kServerIdKey);
    return grpc::Status::OK;
  });
  return id;
}

Status AssetStore::Upload(const std::string& name, const Bounds& bounds,
                          v1::UploadAssetResponse& response) {
  std::shared_ptr<const std::string> bytes;
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = bytes_by_name_.find(name); found != bytes_by_name_.end())
      bytes = found->second;
  }
  if (!bytes)
    return {grpc::NOT_FOUND, "neither the server nor this client has the asset " + name, {}, name};

  Status status = caller_.Call(bounds, [&](grpc::ClientContext& context) {
    const auto writer = stub_->UploadAsset(&context, &response);
    v1::UploadAssetRequest piece;
    piece.set_sha256(name);
    piece.set_skip_if_present(true);
    for (size_t offset = 0; offset < bytes->size(); offset += kChunkBytes) {
      piece.mutable_chunk()->assign(*bytes, offset, kChunkBytes);
      if (!writer->Write(piece)) break;
    }
    writer->WritesDone();
    return writer->Finish();
  });
  if (!status.ok()) status.asset = name;
  return status;
}

}  // namespace frustum

#include "client/asset_store.h"

#include <set>
#include <string_view>

namespace frustum {
namespace {

constexpr size_t kChunkBytes = size_t{1} << 20;

template <class NodeOrPart>
void CollectOwnAssets(const NodeOrPart& owner, std::set<std::string>& names) {
  if (owner.has_mesh_asset()) names.insert(owner.mesh_asset());
  if (owner.material().texture().has_image_asset())
    names.insert(owner.material().texture().image_asset());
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

Status AssetStore::Supply(const v1::Scene& scene, Deadline deadline) {
  std::set<std::string> names;
  CollectAssets(scene.nodes(), names);
  v1::FindMissingAssetsRequest request;
  request.mutable_sha256s()->Assign(names.begin(), names.end());
  v1::FindMissingAssetsResponse missing;
  Call call(deadline);
  Status status = call.ToStatus(stub_->FindMissingAssets(&call.context, request, &missing));
  for (int i = 0; status.ok() && i < missing.sha256s_size(); ++i) {
    status = Upload(missing.sha256s(i), deadline);
    if (!status.ok()) status.asset = missing.sha256s(i);
  }
  return status;
}

Status AssetStore::Upload(const std::string& name, Deadline deadline) {
  std::shared_ptr<const std::string> bytes;
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = bytes_by_name_.find(name); found != bytes_by_name_.end())
      bytes = found->second;
  }
  if (!bytes) return {grpc::NOT_FOUND, "neither the server nor this client has the asset " + name};

  Call call(deadline);
  v1::UploadAssetResponse response;
  const auto writer = stub_->UploadAsset(&call.context, &response);
  v1::UploadAssetRequest piece;
  piece.set_sha256(name);
  for (size_t offset = 0; offset < bytes->size(); offset += kChunkBytes) {
    piece.mutable_chunk()->assign(*bytes, offset, kChunkBytes);
    if (!writer->Write(piece)) break;
  }
  writer->WritesDone();
  return call.ToStatus(writer->Finish());
}

}  // namespace frustum

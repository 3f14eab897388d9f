#include "server/rpc/reply_bytes.h"

#include <google/protobuf/io/coded_stream.h>

#include <climits>

#include "server/mapping/paced_stream.h"
#include "system/heap.h"

namespace frustum::server {
namespace {

using Owner = std::shared_ptr<const google::protobuf::Message>;

// Collects slices: of one buffer for what protobuf writes, and of the message for what it only
// points to. It points to each string that is longer than what is left of a block.
class SliceOutput final : public google::protobuf::io::ZeroCopyOutputStream {
 public:
  SliceOutput(const Owner& message, size_t size) : message_(message), buffer_(size) {
    PreferHugePages(Data(), size);
  }

  bool Next(void** data, int* size) override {
    if (end_ == buffer_.size() || !PassesCheckpoint()) return false;
    *data = Data() + end_;
    *size = static_cast<int>(std::min<size_t>(buffer_.size() - end_, kPacedBlockBytes));
    end_ += *size;
    return true;
  }
  void BackUp(int count) override { end_ -= count; }
  int64_t ByteCount() const override { return static_cast<int64_t>(end_ + aliased_bytes_); }

  bool AllowsAliasing() const override { return true; }
  bool WriteAliasedRaw(const void* data, int size) override {
    EndSlice();
    slices_.emplace_back(
        const_cast<void*>(data), size, [](void* owner) { delete static_cast<Owner*>(owner); },
        new Owner(message_));
    aliased_bytes_ += size;
    return true;
  }

  grpc::ByteBuffer Finish() {
    EndSlice();
    // An empty message is one empty slice.
    if (slices_.empty()) slices_.emplace_back();
    return {slices_.data(), slices_.size()};
  }

 private:
  uint8_t* Data() { return const_cast<uint8_t*>(buffer_.begin()); }
  void EndSlice() {
    if (start_ != end_) slices_.push_back(buffer_.sub(start_, end_));
    start_ = end_;
  }

  const Owner& message_;
  const grpc::Slice buffer_;
  size_t start_ = 0, end_ = 0;  // Of the part of the buffer that is written but in no slice yet.
  size_t aliased_bytes_ = 0;
  std::vector<grpc::Slice> slices_;
};

}  // namespace

grpc::ByteBuffer BytesOfReply(const std::shared_ptr<const google::protobuf::Message>& reply) {
  const size_t size = reply->ByteSizeLong();
  if (size > INT_MAX) Field().Refuse("makes a reply of more than 2 GiB");
  SliceOutput slices(reply, size);
  if (size > 0) {
    google::protobuf::io::CodedOutputStream out(&slices);
    out.EnableAliasing(true);
    reply->SerializeWithCachedSizes(&out);
  }
  Checkpoint();
  return slices.Finish();
}

}  // namespace frustum::server

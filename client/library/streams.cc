#include "client/library/streams.h"

#include "client/library/png_joiner.h"
#include "client/library/replicas.h"

namespace frustum {
namespace {

constexpr uint32_t kNoEnd = UINT32_MAX;

Share ShareOf(const v1::Range& range) {
  return {range.first(), range.has_count()
                             ? range.first() + std::min(range.count(), kNoEnd - range.first())
                             : kNoEnd};
}

v1::Range RangeOf(Share share) {
  v1::Range range;
  range.set_first(share.first);
  range.set_count(share.end - share.first);
  return range;
}

// `open(context, share, first_index)` starts an RPC for at least that share. It sets `first_index`
// if the replies' numbers count from something else than 0.
template <class Response, class Open>
Status FetchShare(AssetStore& assets, const google::protobuf::Message& request, Share share,
                  const Bounds& bounds, const Open& open,
                  const typename Spread<Response>::Sink& sink) {
  bool stopped = false;
  const Status status = assets.CallWith(
      request, bounds,
      [&](grpc::ClientContext& context) {
        uint32_t first_index = 0;
        const std::unique_ptr<grpc::ClientReader<Response>> reader =
            open(context, share, first_index);
        for (Response reply; reader->Read(&reply);) {
          reply.set_index(first_index + reply.index());
          if (stopped || reply.index() != share.first) continue;
          ++share.first;
          if (!sink(reply)) {
            stopped = true;
            context.TryCancel();
          }
        }
        const grpc::Status end = reader->Finish();
        return stopped || share.first == share.end ? grpc::Status::OK : end;
      },
      &share.first);
  return stopped ? Status{grpc::CANCELLED, "the caller stopped the stream"} : status;
}

// The first reply comes alone. It shows that the request is valid, how large a reply is and,
// through `count_of`, how many there are.
template <class Response, class CountOf>
Status FetchAmong(Share all, int replicas, const Bounds& bounds,
                  const typename Spread<Response>::Fetch& fetch, const CountOf& count_of,
                  const typename Spread<Response>::Sink& sink) {
  constexpr size_t kBytesOfShare = size_t{4} << 20;
  constexpr size_t kMostRepliesInShare = 8;
  if (replicas == 1 || all.end - all.first < 2) return fetch(all, bounds, sink);
  size_t reply_bytes = 0;
  Status status = fetch({all.first, all.first + 1}, bounds, [&](Response& reply) {
    reply_bytes = reply.ByteSizeLong();
    all.end = std::min<uint32_t>(all.end, count_of(reply));
    return sink(reply);
  });
  if (!status.ok() || reply_bytes == 0) return status;
  ++all.first;
  const int calls = 2 * replicas;
  const size_t size = std::clamp<size_t>(
      std::min<size_t>(kBytesOfShare / reply_bytes, (all.end - all.first) / (4 * calls)), 1,
      kMostRepliesInShare);
  return Spread<Response>(all, static_cast<uint32_t>(size), calls, fetch).Run(bounds, sink);
}

// Whenever more replicas answer than before, what is left of a `shared` job is dealt out anew.
template <class Response, class CountOf>
Status FetchAll(const Streamer& streamer, Share all, bool shared,
                const typename Spread<Response>::Fetch& fetch, const CountOf& count_of,
                const typename Spread<Response>::Sink& sink) {
  const ReplicaWatch watch(streamer.caller, streamer.replicas);
  while (true) {
    const int replicas = shared ? watch.most() : 1;
    bool outgrown = false;
    Status status =
        FetchAmong<Response>(all, replicas, streamer.bounds, fetch, count_of, [&](Response& reply) {
          const bool is_last = ++all.first >= std::min<uint32_t>(all.end, count_of(reply));
          if (!sink(reply)) return false;
          outgrown = shared && !is_last && watch.most() > replicas;
          return !outgrown;
        });
    if (!outgrown) return status;
  }
}

// Sending a large scene again for each share would cost more than sharing saves.
template <class Request>
bool IsWorthSharing(const Request& request) {
  constexpr size_t kLargestSharedScene = size_t{4} << 20;
  return request.scene().ByteSizeLong() + request.update().ByteSizeLong() <= kLargestSharedScene;
}

// Whether every output has a format that the server writes strip by strip.
bool ComesInStrips(const v1::Outputs& outputs) {
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  v1::Outputs::GetReflection()->ListFields(outputs, &fields);
  return std::ranges::all_of(fields, [&](const google::protobuf::FieldDescriptor* field) {
    constexpr std::array kStripFormats = {v1::IMAGE_FORMAT_UNSPECIFIED, v1::IMAGE_FORMAT_RAW,
                                          v1::IMAGE_FORMAT_NPY, v1::IMAGE_FORMAT_PNG,
                                          v1::IMAGE_FORMAT_PPM};
    if (field->message_type() != v1::Encoding::descriptor()) return false;
    const auto& encoding =
        static_cast<const v1::Encoding&>(v1::Outputs::GetReflection()->GetMessage(outputs, field));
    return std::ranges::count(kStripFormats, encoding.format()) != 0;
  });
}

}  // namespace

Status Streamer::Frames(const v1::RenderFramesRequest& request,
                        const Spread<v1::RenderFramesResponse>::Sink& sink) const {
  using Response = v1::RenderFramesResponse;
  const Share all = ShareOf(request.frames());
  const uint32_t count =
      request.has_turntable() ? request.turntable().frame_count() : request.cameras_size();
  v1::RenderFramesRequest without_cameras = request;
  without_cameras.clear_cameras();
  // The first call has all cameras, to be checked. Each of the others has only its own and, for
  // flow, the one after them.
  const auto open = [&](grpc::ClientContext& context, Share share, uint32_t& first_index) {
    const bool sliced = share.first != all.first && share.first < count && !request.has_turntable();
    v1::RenderFramesRequest part = sliced ? without_cameras : request;
    if (sliced) {
      const uint32_t own = std::min(share.end, count) - share.first;
      const uint32_t sent =
          std::min(own + (request.outputs().has_flow() ? 1 : 0), count - share.first);
      *part.mutable_frames() = RangeOf({0, own});
      part.mutable_cameras()->Add(request.cameras().begin() + share.first,
                                  request.cameras().begin() + share.first + sent);
      first_index = share.first;
    } else {
      *part.mutable_frames() = RangeOf(share);
    }
    return v1::RenderService::Stub(caller.channel()).RenderFrames(&context, part);
  };
  const auto fetch = [&](Share share, const Bounds& within, const Spread<Response>::Sink& to) {
    return FetchShare<Response>(assets, request, share, within, open, to);
  };
  return FetchAll<Response>(
      *this, all, IsWorthSharing(request), fetch, [&](const Response&) { return count; }, sink);
}

// A file that comes whole is drawn again from its start if its call breaks off.
Status Streamer::Strips(const v1::RenderStripsRequest& request,
                        const Spread<v1::RenderStripsResponse>::Sink& sink) const {
  using Response = v1::RenderStripsResponse;
  const bool divisible = ComesInStrips(request.outputs());
  const auto open = [&](grpc::ClientContext& context, Share share, uint32_t& /*first_index*/) {
    v1::RenderStripsRequest part = request;
    if (divisible) *part.mutable_strips() = RangeOf(share);
    return v1::RenderService::Stub(caller.channel()).RenderStrips(&context, part);
  };
  const auto fetch = [&](Share share, const Bounds& within, const Spread<Response>::Sink& to) {
    return FetchShare<Response>(assets, request, share, within, open, to);
  };
  PngJoiner joiner;
  return FetchAll<Response>(
      *this, ShareOf(request.strips()), divisible && IsWorthSharing(request), fetch,
      [](const Response& reply) { return reply.strip_count(); },
      [&](Response& reply) {
        if (!request.has_strips()) joiner.Mend(reply);
        return sink(reply);
      });
}

}  // namespace frustum

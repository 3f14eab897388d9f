#include "server/mapping/packed_array.h"

namespace frustum::server {

PackedArray::PackedArray(std::string_view bytes, const Shape& shape, const Field& field,
                         FrameInBatch frame)
    : bytes_(bytes), item_bytes_(shape.item_bytes), item_(shape.item), field_(field) {
  const size_t size = shape.count * shape.item_bytes;
  if (bytes.empty() || bytes.size() == size) return;
  if (bytes.size() != size * frame.count) {
    field.Refuse("has {} bytes, but needs {} for each {}: {} for {}{}", bytes.size(),
                 shape.item_bytes, shape.item, size, shape.count,
                 frame.count == 1
                     ? ""
                     : fmt::format(", or {} for all {} frames", size * frame.count, frame.count));
  }
  bytes_ = bytes.substr(size * frame.index, size);
  frame_ = frame;
}

PackedArray::PackedArray(std::string_view bytes, size_t item_bytes, const char* item,
                         const Field& field)
    : bytes_(bytes), item_bytes_(item_bytes), item_(item), field_(field) {
  if (bytes.size() % item_bytes != 0)
    field.Refuse("has {} bytes, but needs {} for each {}", bytes.size(), item_bytes, item);
}

std::string PackedArray::NameOf(size_t number) const {
  return is_stacked() ? fmt::format("{} {} in frame {}", item_, number, frame_.index)
                      : fmt::format("{} {}", item_, number);
}

void PackedArray::RefuseNumber(double value, size_t number) const {
  field_.Refuse("has {} for {}; each number must be finite, and at most {} in size",
                std::isnan(value) ? "NaN" : fmt::format("{}", value), NameOf(number),
                kLargestNumber);
}

}  // namespace frustum::server

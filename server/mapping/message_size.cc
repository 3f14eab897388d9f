#include "server/mapping/message_size.h"

#include <google/protobuf/io/coded_stream.h>

namespace frustum::server {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::io::CodedInputStream;

// The fixed cost of a string or an unknown field, with the allocator's own bytes and its place in a
// list.
constexpr size_t kBytesOfAnyObject = 64;

size_t BytesOfRun(const FieldDescriptor* field, size_t length) {
  if (field == nullptr || !field->is_packable()) return kBytesOfAnyObject + length;
  // A list grows by doubling, and a number of one byte may become one of four.
  const bool fixed =
      field->type() == FieldDescriptor::TYPE_FLOAT || field->type() == FieldDescriptor::TYPE_DOUBLE;
  return (fixed ? 2 : 6) * length;
}

// Adds what parsing a message's fields takes to `bytes`. Returns false for bytes that are damaged,
// nested too deep, or have groups, which proto3 does not.
bool AddFields(CodedInputStream& in, const Descriptor& type, size_t& bytes) {
  enum WireType { kVarint = 0, kFixed64 = 1, kLengthDelimited = 2, kFixed32 = 5 };
  bytes += kBytesOfAnyObject + 16 * type.field_count();
  while (const uint32_t tag = in.ReadTag()) {
    const FieldDescriptor* field = type.FindFieldByNumber(static_cast<int>(tag >> 3));
    const uint32_t wire_type = tag & 7;
    bytes += 2 * sizeof(double);
    if (int length = 0; wire_type == kLengthDelimited && in.ReadVarintSizeAsInt(&length)) {
      if (field == nullptr || field->message_type() == nullptr) {
        if (!in.Skip(length)) return false;
        bytes += BytesOfRun(field, length);
        continue;
      }
      const auto [limit, depth_left] = in.IncrementRecursionDepthAndPushLimit(length);
      if (depth_left < 0 || !AddFields(in, *field->message_type(), bytes) ||
          !in.DecrementRecursionDepthAndPopLimit(limit))
        return false;
    } else if (uint64_t value = 0; wire_type == kVarint) {
      if (!in.ReadVarint64(&value)) return false;
    } else if (wire_type == kFixed64 || wire_type == kFixed32) {
      if (!in.Skip(wire_type == kFixed64 ? 8 : 4)) return false;
    } else {
      return false;
    }
  }
  return in.ConsumedEntireMessage();
}

}  // namespace

std::optional<size_t> ParsedBytes(google::protobuf::io::ZeroCopyInputStream& bytes,
                                  const Descriptor& type) {
  CodedInputStream in(&bytes);
  size_t sum = 0;
  return AddFields(in, type, sum) ? std::optional(sum) : std::nullopt;
}

}  // namespace frustum::server

#pragma once

#include <google/protobuf/io/zero_copy_stream.h>
#include <google/protobuf/message.h>

#include "server/context/job_context.h"
#include "server/mapping/paced_stream.h"

namespace frustum::server {

// About the most memory that parsing these bytes as a message of this type takes: two bytes can
// stand for a hundred. Empty if they are not a message.
std::optional<size_t> ParsedBytes(google::protobuf::io::ZeroCopyInputStream& bytes,
                                  const google::protobuf::Descriptor& type);

// Holds the memory that ParsedBytes estimates, parses the message, and returns how much it holds.
// `open()` gives a new stream of the bytes each time.
template <class Open>
size_t ParseWithinBudget(const Open& open, const Field& field, JobContext& context,
                         google::protobuf::Message& message) {
  const auto read = [&](const auto& reader) {
    const auto source = open();
    PacedInput paced(*source);
    const auto result = reader(paced);
    context.ThrowIfStopped();
    return result;
  };
  const std::optional<size_t> bytes =
      read([&](PacedInput& in) { return ParsedBytes(in, *message.GetDescriptor()); });
  context.Hold(bytes.value_or(0));
  if (!bytes || !read([&](PacedInput& in) { return message.ParseFromZeroCopyStream(&in); })) {
    field.Refuse("is not a serialized {}, or nests messages more than 100 deep",
                 message.GetTypeName());
  }
  return bytes.value_or(0);
}

}  // namespace frustum::server

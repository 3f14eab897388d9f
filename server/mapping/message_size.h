#pragma once

#include <google/protobuf/io/zero_copy_stream.h>
#include <google/protobuf/message.h>

#include "server/context/job_context.h"
#include "server/mapping/paced_stream.h"
#include "server/mapping/well_formed.h"

namespace frustum::server {

// What one quick pass over a serialized message tells.
struct Survey {
  // About the most memory that parsing it takes: two bytes can stand for a hundred.
  size_t parsed_bytes = 0;
  // If set, CheckWellFormed, whose reflection is much slower, would find nothing.
  bool is_well_formed = true;
};

// Empty if the bytes are not a message.
std::optional<Survey> SurveyMessage(google::protobuf::io::ZeroCopyInputStream& bytes,
                                    const google::protobuf::Descriptor& type);

// Holds the memory that a survey estimates, parses the message, refuses it unless it is
// well-formed, and returns how much it holds. `open()` gives a new stream of the bytes each time.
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
  const std::optional<Survey> survey =
      read([&](PacedInput& in) { return SurveyMessage(in, *message.GetDescriptor()); });
  if (survey) context.Hold(survey->parsed_bytes);
  if (!survey || !read([&](PacedInput& in) { return message.ParseFromZeroCopyStream(&in); })) {
    field.Refuse("is not a serialized {}, or nests messages more than 100 deep",
                 message.GetTypeName());
  }
  if (!survey->is_well_formed) CheckWellFormed(message);
  return survey->parsed_bytes;
}

}  // namespace frustum::server

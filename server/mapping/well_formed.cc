#include "server/mapping/well_formed.h"

#include <google/protobuf/descriptor.h>
#include <google/protobuf/unknown_field_set.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/work/checkpoint.h"
#include "server/request_error.h"

namespace frustum::server {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// A step of the walk. The path is spelt out only for an error.
struct Place {
  const Place* parent;
  const FieldDescriptor* field;
  int index;
};

Field PathOf(const Place* place) {
  if (place == nullptr) return {};
  const Field path = PathOf(place->parent) / place->field->name();
  return place->field->is_repeated() ? path[place->index] : path;
}

void CheckNumber(double value, const Place& place) {
  if (std::abs(value) <= kLargestNumber) return;
  if (std::isnan(value)) PathOf(&place).Refuse("is NaN; it must be a finite number");
  if (std::isinf(value)) PathOf(&place).Refuse("is infinite; it must be a finite number");
  PathOf(&place).Refuse("({}) is too large; the limit is {}", value, kLargestNumber);
}

template <typename T>
void CheckNumbers(const Message& message, Place place) {
  // GetRepeatedField is deprecated, but its replacement makes two virtual calls for each number.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  const auto& values = message.GetReflection()->GetRepeatedField<T>(message, place.field);
#pragma GCC diagnostic pop
  const auto bad = std::ranges::find_if_not(
      values, [](double value) { return std::abs(value) <= kLargestNumber; });
  place.index = static_cast<int>(bad - values.begin());
  if (bad != values.end()) CheckNumber(*bad, place);
}

void CheckEnum(int value, const Place& place) {
  if (place.field->enum_type()->FindValueByNumber(value) != nullptr) return;
  PathOf(&place).Refuse("({}) is not a {} that this server knows", value,
                        place.field->enum_type()->name());
}

void CheckMessage(const Message& message, const Place* parent);

void CheckRepeated(const Message& message, Place place) {
  const auto& reflection = *message.GetReflection();
  const FieldDescriptor::CppType type = place.field->cpp_type();
  if (type == FieldDescriptor::CPPTYPE_FLOAT) return CheckNumbers<float>(message, place);
  if (type == FieldDescriptor::CPPTYPE_DOUBLE) return CheckNumbers<double>(message, place);
  if (type != FieldDescriptor::CPPTYPE_MESSAGE && type != FieldDescriptor::CPPTYPE_ENUM) return;
  for (; place.index < reflection.FieldSize(message, place.field); ++place.index) {
    if (type == FieldDescriptor::CPPTYPE_ENUM) {
      CheckEnum(reflection.GetRepeatedEnumValue(message, place.field, place.index), place);
    } else {
      CheckMessage(reflection.GetRepeatedMessage(message, place.field, place.index), &place);
    }
  }
}

void CheckMessage(const Message& message, const Place* parent) {
  Checkpoint();
  const auto& reflection = *message.GetReflection();
  if (const auto& unknown = reflection.GetUnknownFields(message); !unknown.empty()) {
    PathOf(parent).Refuse("has a field number {} that this server does not know",
                          unknown.field(0).number());
  }
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    const Place place = {parent, field, 0};
    if (field->is_repeated()) {
      CheckRepeated(message, place);
    } else if (field->cpp_type() == FieldDescriptor::CPPTYPE_MESSAGE) {
      CheckMessage(reflection.GetMessage(message, field), &place);
    } else if (field->cpp_type() == FieldDescriptor::CPPTYPE_DOUBLE) {
      CheckNumber(reflection.GetDouble(message, field), place);
    } else if (field->cpp_type() == FieldDescriptor::CPPTYPE_ENUM) {
      CheckEnum(reflection.GetEnumValue(message, field), place);
    }
  }
}

}  // namespace

void CheckWellFormed(const Message& request) { CheckMessage(request, nullptr); }

}  // namespace frustum::server

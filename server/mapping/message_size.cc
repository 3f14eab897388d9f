#include "server/mapping/message_size.h"

#include <climits>
#include <cmath>
#include <map>
#include <mutex>

#include "server/mapping/wire_reader.h"

namespace frustum::server {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;

// The fixed cost of a string or an unknown field, with the allocator's own bytes and its place in a
// list.
constexpr size_t kBytesOfAnyObject = 64;

enum WireType { kVarint = 0, kFixed64 = 1, kLengthDelimited = 2, kFixed32 = 5 };

// What a survey needs to know of a message type. Asking the descriptors for each field would take
// longer than parsing it.
struct Schema {
  enum class Kind { kUnknown, kInteger, kEnum, kFloat, kDouble, kString, kMessage };

  struct Member {
    Kind kind = Kind::kUnknown;
    bool is_repeated = false;
    const Schema* message = nullptr;
    const google::protobuf::EnumDescriptor* values = nullptr;
  };

  static const Schema& Of(const Descriptor& type);

  Member MemberAt(uint32_t number) const {
    return number < members.size() ? members[number] : Member();
  }

  size_t bytes = 0;
  std::vector<Member> members;  // By field number.
};

using Kind = Schema::Kind;

// Types that the contract does not use count as unknown, which leaves them to CheckWellFormed.
Kind KindOf(const FieldDescriptor& field) {
  switch (field.type()) {
    case FieldDescriptor::TYPE_BOOL:
    case FieldDescriptor::TYPE_INT32:
    case FieldDescriptor::TYPE_INT64:
    case FieldDescriptor::TYPE_SINT32:
    case FieldDescriptor::TYPE_SINT64:
    case FieldDescriptor::TYPE_UINT32:
    case FieldDescriptor::TYPE_UINT64:
      return Kind::kInteger;
    case FieldDescriptor::TYPE_ENUM:
      return Kind::kEnum;
    case FieldDescriptor::TYPE_FLOAT:
      return Kind::kFloat;
    case FieldDescriptor::TYPE_DOUBLE:
      return Kind::kDouble;
    case FieldDescriptor::TYPE_BYTES:
    case FieldDescriptor::TYPE_STRING:
      return Kind::kString;
    case FieldDescriptor::TYPE_MESSAGE:
      return Kind::kMessage;
    default:
      return Kind::kUnknown;
  }
}

const Schema& FindOrAddSchema(const Descriptor& type, std::map<const Descriptor*, Schema>& known) {
  const auto [entry, is_new] = known.try_emplace(&type);
  Schema& schema = entry->second;
  if (!is_new) return schema;
  schema.bytes = kBytesOfAnyObject + size_t{16} * type.field_count();
  for (int i = 0; i < type.field_count(); ++i) {
    const FieldDescriptor& field = *type.field(i);
    const Descriptor* message = field.message_type();
    schema.members.resize(std::max<size_t>(schema.members.size(), field.number() + 1));
    schema.members[field.number()] = {
        KindOf(field), field.is_repeated(),
        message != nullptr ? &FindOrAddSchema(*message, known) : nullptr, field.enum_type()};
  }
  return schema;
}

const Schema& Schema::Of(const Descriptor& type) {
  static std::mutex mutex;
  static std::map<const Descriptor*, Schema> known;
  const std::scoped_lock lock(mutex);
  return FindOrAddSchema(type, known);
}

// Each function returns false for bytes that are damaged, nested too deep, or have groups, which
// proto3 does not.
class Surveyor {
 public:
  explicit Surveyor(google::protobuf::io::ZeroCopyInputStream& bytes) : in_(bytes) {}

  bool ReadAll(const Schema& schema) {
    survey_.parsed_bytes += schema.bytes;
    while (in_.HasMore()) {
      if (!ReadField(schema, 0)) return false;
    }
    return true;
  }

  const Survey& survey() const { return survey_; }

 private:
  static constexpr int kDeepest = 100;  // As in protobuf's parser.

  static bool IsUsual(double value) { return std::abs(value) <= kLargestNumber; }

  void Expect(bool condition) { survey_.is_well_formed &= condition; }

  // Calls `read_item` until it has read so many bytes.
  template <class ReadItem>
  bool ReadItems(uint64_t length, const ReadItem& read_item) {
    const uint64_t end = in_.position() + length;
    while (in_.position() < end) {
      if (!read_item()) return false;
    }
    return in_.position() == end;
  }

  // The parser takes a value of the wrong wire type for an unknown field.
  bool ReadField(const Schema& schema, int depth) {
    uint64_t tag = 0;
    if (!in_.ReadVarint(tag) || tag > UINT32_MAX) return false;
    survey_.parsed_bytes += 2 * sizeof(double);
    const Schema::Member member = schema.MemberAt(static_cast<uint32_t>(tag >> 3));
    switch (uint64_t length = 0; tag & 7) {
      case kVarint:
        return ReadVarint(member);
      case kFixed64:
        Expect(member.kind == Kind::kDouble);
        return ReadNumber<double>();
      case kFixed32:
        Expect(member.kind == Kind::kFloat);
        return ReadNumber<float>();
      case kLengthDelimited:
        return in_.ReadVarint(length) && length <= INT_MAX && ReadRun(member, length, depth);
      default:
        return false;
    }
  }

  bool ReadVarint(const Schema::Member& member) {
    uint64_t value = 0;
    if (!in_.ReadVarint(value)) return false;
    Expect(member.kind == Kind::kInteger ||
           (member.kind == Kind::kEnum &&
            member.values->FindValueByNumber(static_cast<int>(value)) != nullptr));
    return true;
  }

  template <class Number>
  bool ReadNumber() {
    Number value = 0;
    if (!in_.ReadFixed(value)) return false;
    Expect(IsUsual(value));
    return true;
  }

  bool ReadRun(const Schema::Member& member, uint64_t length, int depth) {
    if (member.kind == Kind::kMessage) {
      survey_.parsed_bytes += member.message->bytes;
      return depth < kDeepest &&
             ReadItems(length, [&] { return ReadField(*member.message, depth + 1); });
    }
    if (member.kind == Kind::kString || !member.is_repeated) {
      Expect(member.kind == Kind::kString);
      survey_.parsed_bytes += kBytesOfAnyObject + length;
      return in_.Skip(length);
    }
    // A list grows by doubling, and a number of one byte may become one of four.
    const bool is_fixed = member.kind == Kind::kFloat || member.kind == Kind::kDouble;
    survey_.parsed_bytes += (is_fixed ? size_t{2} : size_t{6}) * length;
    if (member.kind == Kind::kFloat) return ReadNumbers<float>(length);
    if (member.kind == Kind::kDouble) return ReadNumbers<double>(length);
    if (member.kind == Kind::kEnum) return ReadItems(length, [&] { return ReadVarint(member); });
    Expect(member.kind == Kind::kInteger);
    return in_.Skip(length);
  }

  template <class Number>
  bool ReadNumbers(uint64_t length) {
    if (length % sizeof(Number) != 0) return false;
    std::array<Number, 512> block;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    for (size_t left = length / sizeof(Number); left > 0;) {
      const size_t count = std::min(left, block.size());
      if (!in_.Read(reinterpret_cast<uint8_t*>(block.data()), count * sizeof(Number))) return false;
      Expect(std::all_of(block.begin(), block.begin() + count,
                         [](double value) { return IsUsual(value); }));
      left -= count;
    }
    return true;
  }

  WireReader in_;
  Survey survey_;
};

}  // namespace

std::optional<Survey> SurveyMessage(google::protobuf::io::ZeroCopyInputStream& bytes,
                                    const Descriptor& type) {
  Surveyor surveyor(bytes);
  if (!surveyor.ReadAll(Schema::Of(type))) return std::nullopt;
  return surveyor.survey();
}

}  // namespace frustum::server

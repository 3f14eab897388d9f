#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <algorithm>

#include "client/formats/document/document.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

// Builds the tree from RapidJSON's events.
class JsonTreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonTreeBuilder> {
 public:
  JsonTreeBuilder(const std::string& text, const rapidjson::MemoryStream& stream)
      : text_(text), stream_(stream) {}

  bool Null() { return Add(Start(Value::Kind::kNull)); }
  bool Bool(bool value) { return Scalar(value ? "true" : "false"); }
  bool RawNumber(const char* text, rapidjson::SizeType length, bool /*copy*/) {
    return Scalar({text, length});
  }
  bool String(const char* text, rapidjson::SizeType length, bool /*copy*/) {
    return Scalar({text, length});
  }
  bool Key(const char* text, rapidjson::SizeType length, bool /*copy*/) {
    key_.assign(text, length);
    key_line_ = LineAt(stream_.Tell());
    return true;
  }
  bool StartObject() { return Open(Value::Kind::kMap); }
  bool StartArray() { return Open(Value::Kind::kList); }
  bool EndObject(rapidjson::SizeType /*count*/) { return Close(); }
  bool EndArray(rapidjson::SizeType /*count*/) { return Close(); }

  int LineAt(size_t offset) {
    for (; counted_ < std::min(offset, text_.size()); ++counted_)
      line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

  Value root;

 private:
  Value Start(Value::Kind kind) {
    if (!open_.empty() && open_.back().kind == Value::Kind::kMap) return {kind, key_line_, key_};
    return {kind, LineAt(stream_.Tell())};
  }

  bool Scalar(std::string_view text) {
    Value value = Start(Value::Kind::kScalar);
    value.text = text;
    return Add(std::move(value));
  }

  bool Open(Value::Kind kind) {
    open_.push_back(Start(kind));
    return open_.size() <= kMaxNesting;
  }

  bool Close() {
    Value value = std::move(open_.back());
    open_.pop_back();
    return Add(std::move(value));
  }

  bool Add(Value value) {
    (open_.empty() ? root : open_.back().items.emplace_back()) = std::move(value);
    return true;
  }

  const std::string& text_;
  const rapidjson::MemoryStream& stream_;
  size_t counted_ = 0;
  int line_ = 1;
  std::vector<Value> open_;
  std::string key_;
  int key_line_ = 1;
};

}  // namespace

Value ParseJson(const std::string& text, const std::string& name) {
  // NaN is let through, as Python writes it, so that the error can name its field.
  constexpr unsigned kFlags = rapidjson::kParseValidateEncodingFlag |
                              rapidjson::kParseNumbersAsStringsFlag |
                              rapidjson::kParseNanAndInfFlag | rapidjson::kParseCommentsFlag |
                              rapidjson::kParseTrailingCommasFlag;
  rapidjson::MemoryStream stream(text.data(), text.size());
  JsonTreeBuilder builder(text, stream);
  // The parser would take it for the end.
  if (const size_t zero = text.find('\0'); zero != std::string::npos) {
    BadInput("{}:{}: this is not UTF-8 text; save the file as UTF-8", name, builder.LineAt(zero));
  }
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<kFlags>(stream, builder);
  if (result.Code() == rapidjson::kParseErrorTermination) {
    BadInput("{}:{}: lists and maps are nested more than {} deep", name,
             builder.LineAt(result.Offset()), kMaxNesting);
  }
  if (result.IsError()) {
    std::string_view reason = rapidjson::GetParseError_En(result.Code());
    if (reason.ends_with('.')) reason.remove_suffix(1);
    const int line = builder.LineAt(result.Offset());
    BadInput("{}:{}: this is not valid JSON: {}{}", name, line, reason, HiddenCause(text, line));
  }
  return std::move(builder.root);
}

}  // namespace frustum::client

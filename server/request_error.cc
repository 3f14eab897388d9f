#include "server/request_error.h"

#include <charconv>

namespace frustum::server {

void Field::Append(std::string_view text) {
  if (size_ + text.size() <= short_path_.size()) {
    text.copy(short_path_.data() + size_, text.size());
  } else {
    if (long_path_.empty()) long_path_ = path();
    long_path_ += text;
  }
  size_ += text.size();
}

Field Field::operator/(std::string_view name) const {
  Field member = *this;
  if (size_ != 0) member.Append(".");
  member.Append(name);
  return member;
}

Field Field::operator[](int index) const {
  std::array<char, 16> text = {'['};
  char* end = std::to_chars(&text[1], &text.back(), index).ptr;
  *end++ = ']';
  Field item = *this;
  item.Append({text.data(), end});
  return item;
}

void Field::Throw(const std::string& reason) const {
  throw RequestError(grpc::INVALID_ARGUMENT,
                     fmt::format("{} {}", size_ == 0 ? "the request" : path(), reason),
                     std::string(path()));
}

}  // namespace frustum::server

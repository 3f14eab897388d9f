#include "server/request_error.h"

#include <charconv>

namespace frustum::server {

void Field::AppendLong(std::string_view text) {
  long_path_ = std::make_shared<const std::string>(std::string(path()).append(text));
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

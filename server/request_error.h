// How a request is refused. Anything in the server may throw these; rpc/outcome.cc alone catches
// them.
#pragma once

#include <fmt/core.h>
#include <grpcpp/support/status_code_enum.h>

#include <array>
#include <memory>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace frustum::server {

class RequestError : public std::runtime_error {
 public:
  RequestError(grpc::StatusCode status_code, const std::string& message,
               std::string field_path = {})
      : std::runtime_error(message), code(status_code), field(std::move(field_path)) {}

  static RequestError Retryable(grpc::StatusCode status_code, const std::string& message) {
    RequestError error(status_code, message);
    error.retryable = true;
    return error;
  }

  grpc::StatusCode code;
  bool retryable = false;
  std::string field;
  std::vector<std::string> missing_assets;
};

inline void ThrowIfStopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw RequestError(grpc::CANCELLED, "the call was cancelled");
}

// The path of a field in a request, such as "scene.nodes[2].mesh". One is made for nearly every
// field that is checked, so a path of a usual length allocates nothing.
class Field {
 public:
  Field() = default;
  explicit Field(std::string_view path) { Append(path); }

  Field operator/(std::string_view name) const {
    Field member = *this;
    if (size_ != 0) member.Append(".");
    member.Append(name);
    return member;
  }
  Field operator[](int index) const;

  std::string_view path() const {
    return size_ <= short_path_.size() ? std::string_view(short_path_.data(), size_) : *long_path_;
  }

  // Throws INVALID_ARGUMENT. The reason continues a sentence that starts with the path.
  template <typename... Args>
  [[noreturn]] void Refuse(fmt::format_string<Args...> reason, Args&&... args) const {
    Throw(fmt::format(reason, std::forward<Args>(args)...));
  }

 private:
  [[noreturn]] void Throw(const std::string& reason) const;
  void Append(std::string_view text) {
    if (size_ + text.size() <= short_path_.size()) {
      text.copy(short_path_.data() + size_, text.size());
    } else {
      AppendLong(text);
    }
    size_ += text.size();
  }
  void AppendLong(std::string_view text);

  size_t size_ = 0;
  std::array<char, 64> short_path_{};
  std::shared_ptr<const std::string> long_path_;  // Null if the path fits the array.
};

}  // namespace frustum::server

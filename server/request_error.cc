#include "server/request_error.h"

namespace frustum::server {

Field Field::operator/(std::string_view name) const {
  return Field(path_.empty() ? std::string(name) : fmt::format("{}.{}", path_, name));
}

Field Field::operator[](int index) const { return Field(fmt::format("{}[{}]", path_, index)); }

void Field::Throw(const std::string& reason) const {
  throw RequestError(grpc::INVALID_ARGUMENT, (path_.empty() ? "the request" : path_) + " " + reason,
                     path_);
}

}  // namespace frustum::server

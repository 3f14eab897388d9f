#pragma once

#include <memory>
#include <optional>

#include "client/web/http/message.h"
#include "client/web/http/spool.h"

namespace frustum::client::web {

// Reads one HTTP/1 request from bytes as they come, with Boost.Beast's parser.
class RequestReader {
 public:
  enum class Stage {
    kHead,
    kHeadDone,  // It goes no further until ExpectBody is called.
    kBody,
    kDone,
  };

  explicit RequestReader(std::atomic<int64_t>& disk_room);
  RequestReader(const RequestReader&) = delete;
  RequestReader& operator=(const RequestReader&) = delete;
  ~RequestReader();

  // Returns how many of the bytes it has used. The rest must be given again, with any that follow.
  // Throws an HttpError.
  size_t Read(std::string_view bytes);

  // Throws an HttpError if the body is said to be larger. Read does if it turns out so.
  void ExpectBody(size_t most_bytes);

  Stage stage() const;

  // These need the head. The request's `body` is left empty.
  Request& request();
  bool KeepsAlive() const;
  bool WaitsForLeaveToSend() const;
  // Whether nothing of the request is still to be read.
  bool IsWhole() const;

  Spool& body();

 private:
  class Parser;
  std::unique_ptr<Parser> parser_;
};

}  // namespace frustum::client::web

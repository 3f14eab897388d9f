// Requests and replies, as a route sees them.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "system/descriptor.h"

namespace frustum::client::web {

// Names and their values, in the order in which they came.
using Fields = std::vector<std::pair<std::string, std::string>>;

// Ends a request with {"error": {"status", "message", "field"}}. The message goes to the caller,
// and so must not name a path of this machine.
class HttpError : public std::runtime_error {
 public:
  HttpError(int http_status, const std::string& message, std::string field_at_fault = {},
            Fields reply_headers = {})
      : std::runtime_error(message),
        status(http_status),
        field(std::move(field_at_fault)),
        headers(std::move(reply_headers)) {}

  int status;
  std::string field;  // A parameter, a part, a header or a field of the body. May be empty.
  Fields headers;
};

struct Request {
  // The first with that name. A header's name is given in lower case.
  std::optional<std::string> Parameter(std::string_view name) const;
  std::optional<std::string> Header(std::string_view name) const;

  // Throws an HttpError that names any parameter but these, or one that is given twice.
  void AllowParameters(const std::vector<std::string>& names) const;

  // Throws an HttpError if it `is_abandoned`.
  void CheckStillWanted() const;

  std::string method, path;
  Fields query;    // Decoded.
  Fields headers;  // With names in lower case.
  // It lasts until the route returns.
  std::string_view body;
  // The caller's IP address, or that of its proxy.
  std::string address;
  // Whether nobody waits for the reply any longer. Long work should ask now and then.
  std::function<bool()> is_abandoned = [] { return false; };
};

struct Reply {
  int status = 200;
  std::string content_type;
  std::string body;
  // Values must be printable ASCII. One of these replaces a default header of the same name.
  Fields headers;
  // A file to send in place of `body`.
  std::shared_ptr<const Descriptor> file;
};

Reply JsonReply(std::string json);
Reply HtmlReply(std::string html);
Reply ErrorReply(const HttpError& error);

// By a name's extension. Default: application/octet-stream.
std::string ContentTypeOf(const std::string& file_name);

// A value for Content-Disposition that offers the reply under any name.
std::string AttachmentCalled(std::string_view file_name);

// Printable ASCII for a header's value: all other bytes, and "%", are percent-encoded.
std::string HeaderText(std::string_view text);

}  // namespace frustum::client::web

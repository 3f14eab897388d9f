#include "client/web/http/request_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>
#include <boost/beast/http/basic_parser.hpp>

#include "client/formats/files/failure.h"
#include "client/web/http/query.h"
#include "client/web/limits.h"

namespace frustum::client::web {

namespace http = boost::beast::http;

class RequestReader::Parser final : public http::basic_parser<true> {
 public:
  explicit Parser(std::atomic<int64_t>& disk_room) : body(disk_room) {
    header_limit(kLargestHead);
    body_limit(UINT64_MAX);
  }

  [[noreturn]] void RefuseSize() const {
    throw HttpError(413,
                    most_bytes >= 1 << 20
                        ? fmt::format("the body is larger than {} MiB", most_bytes >> 20)
                        : fmt::format("the body is larger than {} bytes", most_bytes),
                    "Content-Length");
  }

  // What the parser itself lets pass, but could be read in two ways or not at all.
  void CheckHead() const {
    for (const char* name : {"Host", "Origin", "Content-Type", "Transfer-Encoding"}) {
      if (std::ranges::count(request.headers, absl::AsciiStrToLower(name),
                             &Fields::value_type::first) > 1)
        throw HttpError(400, fmt::format("the header {} is given twice", name), name);
    }
    if (version > 10 && !request.Header("host"))
      throw HttpError(400, "HTTP/1.1 needs a Host header", "Host");
    if (!absl::EqualsIgnoreCase(request.Header("transfer-encoding").value_or("chunked"), "chunked"))
      throw HttpError(400, "the only Transfer-Encoding is chunked", "Transfer-Encoding");
    if (request.Header("content-encoding").value_or("identity") != "identity")
      throw HttpError(415, "the body must not be compressed; send a zip as a file instead",
                      "Content-Encoding");
  }

  void ReadTarget() {
    const size_t mark = std::min(target.find('?'), target.size());
    const std::optional<std::string> path = PercentDecoded(target.substr(0, mark));
    if (!path || !target.starts_with('/'))
      throw HttpError(400, "the request's target is not a path");
    request.path = *path;
    request.query = ParseQuery(std::string_view(target).substr(std::min(mark + 1, target.size())));
  }

  Request request;
  Spool body;
  Stage stage = Stage::kHead;
  std::string target;
  int version = 0;
  size_t head_bytes = 0, most_bytes = 0;

 private:
  using Text = boost::beast::string_view;
  using Error = boost::beast::error_code;

  void on_request_impl(http::verb /*verb*/, Text method, Text given_target, int given_version,
                       Error& /*error*/) override {
    request.method = method;
    target = given_target;
    version = given_version;
  }
  // Fields after a chunked body come here too, and must not pass for headers.
  void on_field_impl(http::field /*field*/, Text name, Text value, Error& /*error*/) override {
    if (stage == Stage::kHead)
      request.headers.emplace_back(absl::AsciiStrToLower(std::string(name)), value);
  }
  size_t on_body_impl(Text bytes, Error& /*error*/) override {
    if (bytes.size() > most_bytes - body.size()) RefuseSize();
    body.Append({bytes.data(), bytes.size()});
    return bytes.size();
  }
  void on_chunk_header_impl(uint64_t size, Text /*extensions*/, Error& /*error*/) override {
    if (size > most_bytes - body.size()) RefuseSize();
  }
  size_t on_chunk_body_impl(uint64_t /*remaining*/, Text bytes, Error& error) override {
    return on_body_impl(bytes, error);
  }
  void on_response_impl(int /*code*/, Text /*reason*/, int /*version*/, Error& /*error*/) override {
  }
  void on_header_impl(Error& /*error*/) override {}
  void on_body_init_impl(const boost::optional<uint64_t>& /*size*/, Error& /*error*/) override {}
  void on_finish_impl(Error& /*error*/) override {}
};

RequestReader::RequestReader(std::atomic<int64_t>& disk_room)
    : parser_(std::make_unique<Parser>(disk_room)) {}

RequestReader::~RequestReader() = default;

size_t RequestReader::Read(std::string_view bytes) {
  Parser& parser = *parser_;
  size_t used = 0;
  while (used < bytes.size() && (parser.stage == Stage::kHead || parser.stage == Stage::kBody)) {
    const bool in_head = parser.stage == Stage::kHead;
    boost::beast::error_code error;
    const size_t count =
        parser.put(boost::asio::const_buffer(&bytes[used], bytes.size() - used), error);
    used += count;
    if (in_head) parser.head_bytes += count;
    const bool needs_more = error == http::error::need_more;
    if (error == http::error::header_limit || parser.head_bytes > kLargestHead ||
        (needs_more && bytes.size() - used > kLargestHead))
      throw HttpError(431, fmt::format("the request's line and headers are longer than {} KiB",
                                       kLargestHead >> 10));
    if (needs_more) break;
    if (error) throw HttpError(400, "this is not an HTTP/1.1 request: " + error.message());
    if (in_head && parser.is_header_done()) {
      parser.stage = Stage::kHeadDone;
      parser.CheckHead();
      parser.ReadTarget();
    } else if (parser.is_done()) {
      parser.stage = Stage::kDone;
    }
  }
  return used;
}

void RequestReader::ExpectBody(size_t most_bytes) {
  parser_->most_bytes = most_bytes;
  if (parser_->content_length().value_or(0) > most_bytes) parser_->RefuseSize();
  parser_->stage = parser_->is_done() ? Stage::kDone : Stage::kBody;
}

RequestReader::Stage RequestReader::stage() const { return parser_->stage; }
Request& RequestReader::request() { return parser_->request; }
Spool& RequestReader::body() { return parser_->body; }
bool RequestReader::IsWhole() const { return parser_->is_done(); }
bool RequestReader::KeepsAlive() const { return parser_->version > 10 && parser_->keep_alive(); }

bool RequestReader::WaitsForLeaveToSend() const {
  return parser_->version > 10 && !parser_->is_done() &&
         absl::EqualsIgnoreCase(parser_->request.Header("expect").value_or(""), "100-continue");
}

}  // namespace frustum::client::web

#include "client/web/http/message.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <map>

#include "client/formats/document/json_writer.h"
#include "client/formats/document/spelling.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/utf8.h"

namespace frustum::client::web {
namespace {

std::optional<std::string> FirstCalled(std::string_view name, const Fields& fields) {
  const auto found = std::ranges::find(fields, name, &Fields::value_type::first);
  return found == fields.end() ? std::nullopt : std::optional(found->second);
}

std::string PercentEncoded(std::string_view text, bool (*is_plain)(unsigned char)) {
  std::string encoded;
  for (const unsigned char c : text)
    encoded += is_plain(c) ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  return encoded;
}

}  // namespace

std::optional<std::string> Request::Parameter(std::string_view name) const {
  return FirstCalled(name, query);
}

std::optional<std::string> Request::Header(std::string_view name) const {
  return FirstCalled(name, headers);
}

void Request::AllowParameters(const std::vector<std::string>& names) const {
  for (const auto& [name, value] : query) {
    if (std::ranges::count(names, name) == 0)
      throw HttpError(400,
                      fmt::format("{} is not a parameter of {}; {}", Quoted(name), path,
                                  names.empty() ? "it has none" : Suggest(name, names)),
                      name);
    if (std::ranges::count(query, name, &Fields::value_type::first) > 1)
      throw HttpError(400, name + " is given twice", name);
  }
}

void Request::CheckStillWanted() const {
  if (is_abandoned())
    throw HttpError(
        503, "the request was given up, since its sender has closed its side of the connection");
}

Reply JsonReply(std::string json) {
  return {.content_type = "application/json", .body = std::move(json)};
}

Reply HtmlReply(std::string html) {
  return {.content_type = ContentTypeOf("page.html"), .body = std::move(html)};
}

Reply ErrorReply(const HttpError& error) {
  Reply reply =
      JsonReply(fmt::format(R"({{"error":{{"status":{},"message":{},"field":{}}}}})", error.status,
                            JsonString(error.what()), JsonString(error.field)) +
                "\n");
  reply.status = error.status;
  reply.headers = error.headers;
  if ((error.status == 429 || error.status == 503) && !FirstCalled("Retry-After", reply.headers))
    reply.headers.emplace_back("Retry-After", "2");
  return reply;
}

std::string ContentTypeOf(const std::string& file_name) {
  static const std::map<std::string, std::string> kTypes = {
      {".bmp", "image/bmp"},
      {".css", "text/css; charset=utf-8"},
      {".exr", "image/x-exr"},
      {".gif", "image/gif"},
      {".html", "text/html; charset=utf-8"},
      {".jpeg", "image/jpeg"},
      {".jpg", "image/jpeg"},
      {".js", "text/javascript; charset=utf-8"},
      {".json", "application/json"},
      {".png", "image/png"},
      {".ppm", "image/x-portable-pixmap"},
      {".svg", "image/svg+xml"},
      {".tga", "image/x-tga"},
      {".tif", "image/tiff"},
      {".tiff", "image/tiff"},
      {".webp", "image/webp"},
      {".yaml", "application/yaml"},
      {".zip", "application/zip"}};
  const auto found = kTypes.find(ExtensionOf(file_name));
  return found == kTypes.end() ? "application/octet-stream" : found->second;
}

// RFC 6266.
std::string AttachmentCalled(std::string_view file_name) {
  const auto is_plain = [](unsigned char c) {
    return absl::ascii_isalnum(c) || c == '.' || c == '-' || c == '_';
  };
  std::string plain(file_name);
  std::ranges::replace_if(plain, std::not_fn(is_plain), '_');
  return fmt::format("attachment; filename=\"{}\"{}", plain,
                     plain == file_name
                         ? ""
                         : "; filename*=UTF-8''" + PercentEncoded(ValidUtf8(file_name), is_plain));
}

std::string HeaderText(std::string_view text) {
  return PercentEncoded(text, [](unsigned char c) { return absl::ascii_isprint(c) && c != '%'; });
}

}  // namespace frustum::client::web

#include "client/web/http/reply_head.h"

#include <absl/strings/ascii.h>
#include <fmt/chrono.h>

#include <algorithm>
#include <boost/beast/http/status.hpp>

namespace frustum::client::web {

std::string ContentPolicy(const std::string& script, const std::string& style) {
  const auto with_self = [](const std::string& more) {
    return more.empty() ? "'self'" : "'self' " + more;
  };
  return fmt::format(
      "default-src 'none'; script-src {}; style-src {}; img-src 'self' blob: data:; "
      "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
      with_self(script), with_self(style));
}

std::string HeadOf(const Reply& reply, uint64_t body_bytes, bool keeps_alive) {
  namespace http = boost::beast::http;
  static const Fields kDefaults = {{"Cache-Control", "no-store"},
                                   {"Content-Security-Policy", ContentPolicy()},
                                   {"Cross-Origin-Opener-Policy", "same-origin"},
                                   {"Cross-Origin-Resource-Policy", "same-origin"},
                                   {"Referrer-Policy", "same-origin"},
                                   {"X-Content-Type-Options", "nosniff"},
                                   {"X-Frame-Options", "DENY"}};
  std::string head =
      fmt::format("HTTP/1.1 {} {}\r\nDate: {:%a, %d %b %Y %T} GMT\r\n", reply.status,
                  std::string(http::obsolete_reason(http::int_to_status(reply.status))),
                  fmt::gmtime(std::time(nullptr)));
  const auto add = [&](const std::string& name, const std::string& value) {
    // The end of a line in a value would start a header of the user's choosing.
    const bool is_plain = std::ranges::all_of(value, absl::ascii_isprint);
    head += name + ": " + (is_plain ? value : HeaderText(value)) + "\r\n";
  };
  if (!reply.content_type.empty()) add("Content-Type", reply.content_type);
  if (reply.status != 204 && reply.status != 304) add("Content-Length", std::to_string(body_bytes));
  if (!keeps_alive) add("Connection", "close");
  for (const auto& [name, value] : reply.headers) add(name, value);
  // A browser puts the headers of a 304 in the place of those that it has kept.
  for (const auto& [name, value] : reply.status == 304 ? Fields() : kDefaults) {
    if (std::ranges::count(reply.headers, name, &Fields::value_type::first) == 0) add(name, value);
  }
  return head + "\r\n";
}

}  // namespace frustum::client::web

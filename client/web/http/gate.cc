#include "client/web/http/gate.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>
#include <arpa/inet.h>
#include <openssl/crypto.h>

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/web/http/query.h"
#include "credentials/token_file.h"
#include "frustum/contract.h"

namespace frustum::client::web {
namespace {

constexpr const char* kCookieStart = "frustum_pass=";

// Browsers send a cookie to every port of a host, so it does not hold the token itself, which may
// open other doors too.
std::string PassOf(std::string_view token) {
  return AssetName("frustum serve " + std::string(WithoutBlanks(token)));
}

bool IsAddress(const std::string& host) {
  in6_addr address{};
  return inet_pton(AF_INET, host.c_str(), &address) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

bool IsLoopbackHost(const std::string& host) {
  return host == "localhost" || host == "::1" || (host.starts_with("127.") && IsAddress(host));
}

}  // namespace

std::string HostOf(std::string_view authority) {
  const size_t colon = authority.rfind(':');
  if (colon != std::string_view::npos &&
      authority.find_first_not_of("0123456789", colon + 1) == std::string_view::npos)
    authority = authority.substr(0, colon);
  if (authority.starts_with('[') && authority.ends_with(']'))
    authority = authority.substr(1, authority.size() - 2);
  if (authority.ends_with('.')) authority.remove_suffix(1);
  return absl::AsciiStrToLower(std::string(authority));
}

Gate::Gate(GateOptions options) : options_(std::move(options)) {
  for (const std::string& token : options_.tokens) passes_.push_back(PassOf(token));
}

bool Gate::IsNamed(const std::string& host) const {
  return std::ranges::count(options_.hosts, host) +
             std::ranges::count(options_.proxies, host, HostOf) !=
         0;
}

void Gate::CheckSource(const Request& request) const {
  // Only HTTP/1.0 can lack a Host, and no browser speaks that.
  const std::string authority = request.Header("host").value_or("localhost");
  if (const std::string host = HostOf(authority);
      !IsLoopbackHost(host) && !IsNamed(host) && !(options_.any_address && IsAddress(host)))
    throw HttpError(403,
                    fmt::format("this server does not go by the name {}; whoever runs it can add "
                                "a name with --allow-host",
                                Quoted(host)),
                    "Host");

  const std::optional<std::string> origin = request.Header("origin");
  bool is_foreign = false;
  if (origin) {
    const size_t scheme_end = origin->find("://");
    const std::string source =
        scheme_end == std::string::npos ? "" : origin->substr(scheme_end + 3);
    // A proxy may put its own idea of this server into Host, or leave out the port.
    const bool by_proxy = std::ranges::count(options_.proxies, source) != 0 &&
                          (HostOf(source) != HostOf(authority) || HostOf(authority) == authority);
    is_foreign = source.empty() || !(absl::EqualsIgnoreCase(source, authority) || by_proxy);
  }
  // Browsers name no origin for a picture or a script in another site's page. A link is welcome.
  const std::string site = request.Header("sec-fetch-site").value_or("none");
  const bool is_link = request.method == "GET" && request.Header("sec-fetch-mode") == "navigate";
  if (is_foreign || (site != "none" && site != "same-origin" && !is_link))
    throw HttpError(403, "the pages of other sites may not call this server", "Origin");
}

// The time that this takes says nothing of how much is right.
bool Gate::IsPass(std::string_view pass) const {
  return std::ranges::count_if(passes_, [&](const std::string& right) {
           return right.size() == pass.size() &&
                  CRYPTO_memcmp(right.data(), pass.data(), pass.size()) == 0;
         }) != 0;
}

bool Gate::IsSignedIn(const Request& request) const {
  constexpr const char* kBearer = "bearer ";
  if (passes_.empty()) return true;
  if (const std::string given = request.Header("authorization").value_or("");
      absl::StartsWithIgnoreCase(given, kBearer))
    return IsPass(PassOf(given.substr(std::strlen(kBearer))));
  const std::string cookies = request.Header("cookie").value_or("");
  const std::vector<std::string> each = absl::StrSplit(cookies, ';');
  return std::ranges::any_of(each, [&](const std::string& text) {
    const std::string_view cookie = WithoutBlanks(text);
    return cookie.starts_with(kCookieStart) && IsPass(cookie.substr(std::strlen(kCookieStart)));
  });
}

Reply Gate::SignIn(const Request& request) const {
  const Request form = {.query = ParseQuery(request.body)};
  const std::string pass = PassOf(form.Parameter("token").value_or(""));
  if (passes_.empty()) return {.status = 204};
  if (!IsPass(pass))
    throw HttpError(401, "that is not the token", "token", {{"WWW-Authenticate", "Bearer"}});
  const bool is_secure = request.Header("origin").value_or("").starts_with("https:");
  // Lax, so that a link from a course's page opens signed in. CheckSource refuses all else.
  return {
      .status = 204,
      .headers = {{"Set-Cookie", fmt::format("{}{}; Path=/; HttpOnly; SameSite=Lax{}", kCookieStart,
                                             pass, is_secure ? "; Secure" : "")}}};
}

HttpError Gate::TokenError() {
  return {401,
          "this server needs its token, as \"Authorization: Bearer TOKEN\"; in a browser, load the "
          "page again",
          "Authorization",
          {{"WWW-Authenticate", "Bearer"}}};
}

}  // namespace frustum::client::web

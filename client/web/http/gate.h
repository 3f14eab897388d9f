// Who may ask: by the name that they use for the server, the page that they come from, and a token.
#pragma once

#include <string>
#include <vector>

#include "client/web/http/message.h"

namespace frustum::client::web {

struct GateOptions {
  // Names for this server, beside localhost and loopback addresses. They have no port.
  std::vector<std::string> hosts;
  // Those of proxies, as NAME or NAME:PORT in lower case, as in a browser's address bar.
  std::vector<std::string> proxies;
  // Whether any IP address may stand for it. Unlike a name, an address cannot be bound anew to it.
  bool any_address = false;
  // With none, no token is asked for.
  std::vector<std::string> tokens;
};

class Gate {
 public:
  explicit Gate(GateOptions options);

  // Throws an HttpError if the Host is not this server's, as after DNS rebinding, or if another
  // site's page has had a browser send the request.
  void CheckSource(const Request& request) const;

  // Whether it has a token as a bearer or by its cookie, or needs none.
  bool IsSignedIn(const Request& request) const;

  // Takes a form with a `token`, and gives a browser its cookie. Throws an HttpError.
  Reply SignIn(const Request& request) const;

  static HttpError TokenError();

 private:
  bool IsNamed(const std::string& host) const;
  bool IsPass(std::string_view pass) const;

  GateOptions options_;
  std::vector<std::string> passes_;  // For each token, what a cookie has in its place.
};

// "Example.org:80" as "example.org", and "[::1]:80" as "::1".
std::string HostOf(std::string_view authority);

}  // namespace frustum::client::web

#pragma once

#include <optional>
#include <string>

namespace frustum::client {

// How to reach a server. An empty string is a flag that was not given.
struct ServerFlags {
  std::string address;  // Empty for a private one.
  std::string token, token_file;
  bool tls = false;
  std::string tls_ca, tls_cert, tls_key, tls_server_name;
  std::optional<double> retry_seconds;
  // Not a flag: a confined process can open no second connection, and need not try.
  bool reconnects = true;
};

}  // namespace frustum::client

#pragma once

#include <string>

#include "server/config.h"
#include "server/rpc/server.h"

namespace frustum::server {

// Keeps a running server's tokens and certificates up to date with their files.
class Reloader {
 public:
  // `config` is what the server was started with.
  Reloader(const ServerConfig& config, Server& server)
      : sources_(config.sources), tls_(config.tls), server_(server) {}

  // Reads the files again, and logs what came of it. Bad files leave the old settings in force.
  // Tokens and TLS are taken apart, so that a bad certificate cannot keep a revoked token valid.
  void Reload();

  // Logs a warning, once, when the certificate in use is outside its dates.
  void CheckDates();

 private:
  void ReloadTokens();
  void ReloadTls();

  const SecuritySources sources_;
  TlsPem tls_;
  Server& server_;
  std::string last_complaint_;
};

}  // namespace frustum::server

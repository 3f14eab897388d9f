#pragma once

#include <string>
#include <vector>

#include "server/context/resources.h"
#include "server/log.h"

namespace frustum::server {

// The contents of the TLS files. All are empty without TLS.
struct TlsPem {
  std::string certificate, key, client_ca;
};

// Where tokens and certificates come from. An empty string is a flag that was not given.
struct SecuritySources {
  std::string certificate_file, key_file, client_ca_file, token_file, token;
};

// See `frustumd --help`.
struct ServerConfig {
  std::string listen = "127.0.0.1:50051";
  std::string metrics_listen;
  std::string direct_socket;
  std::string kernels;  // An instruction set, or empty for the fastest.
  int threads = 1;
  int max_calls = 128;
  double max_seconds = 600;
  double stall_seconds = 30;
  double drain_seconds = 25;
  ResourceConfig resources;

  SecuritySources sources;
  // What the sources held at the start.
  TlsPem tls;
  std::vector<std::string> tokens;

  LogLevel log_level = LogLevel::kInfo;
  LogFormat log_format = LogFormat::kJson;
};

}  // namespace frustum::server

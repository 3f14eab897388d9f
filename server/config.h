#pragma once

#include <string>
#include <vector>

#include "server/context/resources.h"
#include "server/log.h"

namespace frustum::server {

// See `frustumd --help`.
struct ServerConfig {
  std::string listen = "127.0.0.1:50051";
  std::string metrics_listen;
  int threads = 1;
  int max_calls = 128;
  double max_seconds = 600;
  double stall_seconds = 30;
  double drain_seconds = 25;
  ResourceConfig resources;

  // The contents of the TLS files, in PEM, or empty.
  std::string tls_certificate, tls_key, tls_client_ca;
  std::vector<std::string> tokens;

  LogLevel log_level = LogLevel::kInfo;
  LogFormat log_format = LogFormat::kJson;
};

}  // namespace frustum::server

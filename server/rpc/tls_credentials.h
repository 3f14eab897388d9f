#pragma once

#include <grpc/grpc_security.h>
#include <grpcpp/security/server_credentials.h>

#include <mutex>
#include <optional>

#include "server/config.h"

namespace frustum::server {

// TLS for one listening port, with certificates that can be replaced while it listens. It must
// outlive the server.
//
// gRPC's C++ API can only watch files by itself, and would take up whatever it found in them. Its C
// API asks before each handshake whether there is anything new.
class TlsCredentials final : public grpc::ServerCredentials {
 public:
  explicit TlsCredentials(const TlsPem& tls)
      : wants_client_certificates_(!tls.client_ca.empty()), pending_(tls) {}

  // Takes effect with the next connection. Requires client authorities if the first had them.
  void Replace(const TlsPem& tls);

 private:
  void SetAuthMetadataProcessor(
      const std::shared_ptr<grpc::AuthMetadataProcessor>& processor) override;
  int AddPortToServer(const std::string& address, grpc_server* server) override;
  grpc_ssl_certificate_config_reload_status TakePending(
      grpc_ssl_server_certificate_config** config);

  const bool wants_client_certificates_;
  std::mutex mutex_;
  std::optional<TlsPem> pending_;
};

}  // namespace frustum::server

#include "server/rpc/tls_credentials.h"

#include <grpc/grpc.h>

#include <stdexcept>

#include "system/precondition.h"

namespace frustum::server {

void TlsCredentials::Replace(const TlsPem& tls) {
  FRUSTUM_REQUIRE(tls.client_ca.empty() != wants_client_certificates_);
  const std::scoped_lock lock(mutex_);
  pending_ = tls;
}

void TlsCredentials::SetAuthMetadataProcessor(
    const std::shared_ptr<grpc::AuthMetadataProcessor>& /*processor*/) {
  throw std::logic_error("the dispatcher checks tokens, and these credentials take no processor");
}

int TlsCredentials::AddPortToServer(const std::string& address, grpc_server* server) {
  grpc_server_credentials* credentials = grpc_ssl_server_credentials_create_with_options(
      grpc_ssl_server_credentials_create_options_using_config_fetcher(
          wants_client_certificates_ ? GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY
                                     : GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE,
          [](void* self, grpc_ssl_server_certificate_config** config) {
            return static_cast<TlsCredentials*>(self)->TakePending(config);
          },
          this));
  const int port = grpc_server_add_http2_port(server, address.c_str(), credentials);
  grpc_server_credentials_release(credentials);
  return port;
}

grpc_ssl_certificate_config_reload_status TlsCredentials::TakePending(
    grpc_ssl_server_certificate_config** config) {
  const std::scoped_lock lock(mutex_);
  if (!pending_) return GRPC_SSL_CERTIFICATE_CONFIG_RELOAD_UNCHANGED;
  const grpc_ssl_pem_key_cert_pair identity = {pending_->key.c_str(),
                                               pending_->certificate.c_str()};
  // gRPC asserts that there are authorities even where it asks no client for a certificate, and so
  // never consults them. The server's own chain then fills their place.
  const std::string& authorities =
      wants_client_certificates_ ? pending_->client_ca : pending_->certificate;
  *config = grpc_ssl_server_certificate_config_create(authorities.c_str(), &identity, 1);
  pending_.reset();
  return GRPC_SSL_CERTIFICATE_CONFIG_RELOAD_NEW;
}

}  // namespace frustum::server

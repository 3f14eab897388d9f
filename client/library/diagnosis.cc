#include "client/library/diagnosis.h"

#include <grpcpp/security/tls_credentials_options.h>

#include <mutex>

#include "client/library/channel.h"
#include "credentials/certificate.h"
#include "credentials/token_file.h"

namespace frustum {
namespace {

namespace experimental = grpc::experimental;
using Deadline = std::chrono::system_clock::time_point;

bool Mentions(const std::string& message, const char* words) {
  return message.find(words) != std::string::npos;
}

struct SeenChain {
  std::mutex mutex;
  std::string pem;
};

// Notes the certificates that a server shows and refuses them, so that nothing is ever sent to it.
class ChainWitness final : public experimental::ExternalCertificateVerifier {
 public:
  explicit ChainWitness(std::shared_ptr<SeenChain> seen) : seen_(std::move(seen)) {}

  bool Verify(experimental::TlsCustomVerificationCheckRequest* request,
              std::function<void(grpc::Status)> /*callback*/, grpc::Status* verdict) override {
    const grpc::string_ref chain = request->peer_cert_full_chain();
    const std::scoped_lock lock(seen_->mutex);
    seen_->pem.assign(chain.begin(), chain.end());
    *verdict = {grpc::UNAUTHENTICATED, "this connection was only to see the certificate"};
    return true;
  }

  void Cancel(experimental::TlsCustomVerificationCheckRequest* /*request*/) override {}

 private:
  const std::shared_ptr<SeenChain> seen_;
};

// In PEM, or empty if no handshake gets that far.
std::string ChainShownAt(const std::string& address, const ClientOptions& options,
                         Deadline deadline) {
  const auto seen = std::make_shared<SeenChain>();
  experimental::TlsChannelCredentialsOptions tls;
  tls.set_verify_server_certs(false);
  tls.set_certificate_verifier(
      experimental::ExternalCertificateVerifier::Create<ChainWitness>(seen));
  if (!options.tls_ca.empty()) {
    tls.set_certificate_provider(
        std::make_shared<experimental::StaticDataCertificateProvider>(options.tls_ca));
    tls.watch_root_certs();
  }
  const auto channel = OpenChannel(address, options, experimental::TlsCredentials(tls));
  deadline = std::min(deadline, std::chrono::system_clock::now() + std::chrono::seconds(2));
  for (auto state = channel->GetState(/*try_to_connect=*/true);
       state < GRPC_CHANNEL_READY && channel->WaitForStateChange(state, deadline);)
    state = channel->GetState(/*try_to_connect=*/true);
  const std::scoped_lock lock(seen->mutex);
  return seen->pem;
}

// A server does not say why it refuses a client.
std::string WhyItHangsUp(const ClientOptions& options) {
  if (!UsesTls(options)) return "as a server does that wants TLS";
  if (options.tls_certificate.empty())
    return "as a server does that wants a client certificate, or that has no TLS";
  const std::string dates = ComplaintAboutDates(options.tls_certificate);
  if (!dates.empty()) return "and this client's TLS is out of date: " + dates;
  return "as a server does that does not trust this client's certificate, or that has no TLS";
}

}  // namespace

Status CheckOptions(const ClientOptions& options) {
  // gRPC aborts on metadata that is not printable, and on half of an identity.
  if (!options.token.empty() && !IsToken(options.token))
    return {grpc::UNAUTHENTICATED, "the token has a space, or a character that is not ASCII"};
  if (!options.tls_certificate.empty() || !options.tls_key.empty()) {
    const std::string complaint = ComplaintAboutIdentity(options.tls_certificate, options.tls_key);
    if (!complaint.empty()) return {grpc::UNAUTHENTICATED, "in this client's TLS, " + complaint};
  }
  if (!options.tls_ca.empty()) {
    const std::string complaint = ComplaintAboutCertificates(options.tls_ca);
    if (!complaint.empty())
      return {grpc::UNAUTHENTICATED, "among this client's authorities, " + complaint};
  }
  return {};
}

bool MeansSilence(const std::string& message) {
  return Mentions(message, "keepalive watchdog timeout") ||
         Mentions(message, "recvmsg:Connection timed out");
}

std::optional<std::string> Diagnose(const std::string& message, const std::string& address,
                                    const ClientOptions& options, Deadline deadline) {
  if (MeansSilence(message)) return "the server at " + address + " has stopped answering";
  if (!Mentions(message, "failed to connect") && !Mentions(message, "connections to all"))
    return std::nullopt;
  if (Mentions(message, "before receiving SETTINGS") || Mentions(message, "Handshake timed out"))
    return address + " takes connections but does not answer, as a server does that is frozen";

  const std::string tls_fails = "TLS fails with " + address + ": ";
  if (Mentions(message, "certificate verify failed")) {
    const std::string chain = ChainShownAt(address, options, deadline);
    const std::string complaint = chain.empty() ? "" : ComplaintAboutTrust(chain, options.tls_ca);
    if (!complaint.empty()) return tls_fails + complaint;
  }
  if (Mentions(message, "wrong version number")) return tls_fails + "the server does not speak TLS";
  for (const char* start : {"Ssl handshake", "Peer name"}) {
    if (Mentions(message, start)) return tls_fails + message.substr(message.find(start));
  }
  for (const char* words : {"Socket closed", "Connection reset", "Broken pipe"}) {
    if (Mentions(message, words)) return address + " hangs up, " + WhyItHangsUp(options);
  }
  return std::nullopt;
}

}  // namespace frustum

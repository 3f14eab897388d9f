#include "credentials/certificate.h"

#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>

#include <array>
#include <ctime>
#include <memory>
#include <vector>

namespace frustum {
namespace {

// gRPC would take what is left in a thread's queue of errors for a failure of its own.
struct OpenSslFree {
  void operator()(BIO* bio) const {
    BIO_free(bio);
    ERR_clear_error();
  }
  void operator()(X509* certificate) const {
    X509_free(certificate);
    ERR_clear_error();
  }
  void operator()(EVP_PKEY* key) const { EVP_PKEY_free(key); }
  void operator()(SSL_CTX* context) const { SSL_CTX_free(context); }
  void operator()(X509_STORE* store) const { X509_STORE_free(store); }
  void operator()(X509_STORE_CTX* check) const { X509_STORE_CTX_free(check); }
  void operator()(STACK_OF(X509) * borrowed) const { sk_X509_free(borrowed); }
};

template <class T>
using Owned = std::unique_ptr<T, OpenSslFree>;

Owned<BIO> ReaderOf(const std::string& text) {
  return Owned<BIO>(BIO_new_mem_buf(text.data(), static_cast<int>(text.size())));
}

// Without it, OpenSSL would ask for a passphrase on the terminal.
int NoPassphrase(char* /*buffer*/, int /*size*/, int /*writing*/, void* /*data*/) { return -1; }

// None if one of them is damaged.
std::vector<Owned<X509>> ReadCertificates(const std::string& pem) {
  std::vector<Owned<X509>> certificates;
  const Owned<BIO> reader = ReaderOf(pem);
  while (X509* next = PEM_read_bio_X509_AUX(reader.get(), nullptr, NoPassphrase, nullptr))
    certificates.emplace_back(next);
  if (ERR_GET_REASON(ERR_peek_last_error()) != PEM_R_NO_START_LINE) certificates.clear();
  return certificates;
}

std::string DateOf(const ASN1_TIME* time) {
  std::tm parts{};
  ASN1_TIME_to_tm(time, &parts);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%d %H:%M:%S UTC", &parts)};
}

std::string ComplaintAboutDatesOf(const X509* certificate, bool is_first) {
  const std::string subject = is_first ? "the certificate" : "the certificate of an authority";
  if (const ASN1_TIME* end = X509_get0_notAfter(certificate); X509_cmp_current_time(end) < 0)
    return subject + " expired on " + DateOf(end);
  if (const ASN1_TIME* start = X509_get0_notBefore(certificate); X509_cmp_current_time(start) > 0)
    return subject + " is not valid until " + DateOf(start);
  return {};
}

}  // namespace

std::string ComplaintAboutCertificates(const std::string& certificates) {
  return ReadCertificates(certificates).empty() ? "a certificate is missing or damaged" : "";
}

std::string ComplaintAboutIdentity(const std::string& chain, const std::string& key) {
  const std::vector<Owned<X509>> certificates = ReadCertificates(chain);
  if (certificates.empty()) return ComplaintAboutCertificates(chain);
  const Owned<EVP_PKEY> private_key(
      PEM_read_bio_PrivateKey(ReaderOf(key).get(), nullptr, NoPassphrase, nullptr));
  if (!private_key) {
    return key.find("ENCRYPTED") != std::string::npos
               ? "the key has a passphrase, which \"openssl pkey\" can take off"
               : "the private key is missing or damaged";
  }
  if (X509_check_private_key(certificates[0].get(), private_key.get()) != 1)
    return "the key does not belong to the certificate";
  // The system's policy may refuse a short key or an old hash.
  const Owned<SSL_CTX> context(SSL_CTX_new(TLS_method()));
  bool usable = SSL_CTX_use_certificate(context.get(), certificates[0].get()) == 1;
  for (size_t i = 1; usable && i < certificates.size(); ++i)
    usable = SSL_CTX_add1_chain_cert(context.get(), certificates[i].get()) == 1;
  if (usable) return {};
  const char* reason = ERR_reason_error_string(ERR_peek_last_error());
  return std::string("OpenSSL refuses the certificate: ") + (reason != nullptr ? reason : "");
}

std::string ComplaintAboutDates(const std::string& chain) {
  const std::vector<Owned<X509>> certificates = ReadCertificates(chain);
  for (size_t i = 0; i < certificates.size(); ++i) {
    std::string complaint = ComplaintAboutDatesOf(certificates[i].get(), i == 0);
    if (!complaint.empty()) return complaint;
  }
  return {};
}

std::string ComplaintAboutTrust(const std::string& chain, const std::string& authorities) {
  const std::vector<Owned<X509>> certificates = ReadCertificates(chain);
  if (certificates.empty()) return ComplaintAboutCertificates(chain);
  const Owned<X509_STORE> trusted(X509_STORE_new());
  if (authorities.empty()) X509_STORE_set_default_paths(trusted.get());
  for (const Owned<X509>& authority : ReadCertificates(authorities))
    X509_STORE_add_cert(trusted.get(), authority.get());
  const Owned<STACK_OF(X509)> offered(sk_X509_new_null());
  for (const Owned<X509>& certificate : certificates)
    sk_X509_push(offered.get(), certificate.get());

  const Owned<X509_STORE_CTX> check(X509_STORE_CTX_new());
  X509_STORE_CTX_init(check.get(), trusted.get(), certificates[0].get(), offered.get());
  X509_STORE_CTX_set_default(check.get(), "ssl_server");
  if (X509_verify_cert(check.get()) == 1) return {};
  const int error = X509_STORE_CTX_get_error(check.get());
  if (error == X509_V_ERR_CERT_HAS_EXPIRED || error == X509_V_ERR_CERT_NOT_YET_VALID) {
    return ComplaintAboutDatesOf(X509_STORE_CTX_get_current_cert(check.get()),
                                 X509_STORE_CTX_get_error_depth(check.get()) == 0);
  }
  return std::string("the authorities that this client trusts do not vouch for the certificate (") +
         X509_verify_cert_error_string(error) + ")";
}

}  // namespace frustum
